package netfile

import (
	"fmt"
	"io"

	"github.com/planemsf/planemsf/network"
)

// Read builds the network of one file, in any format that this package or an
// imported one below it reads. A [Loader] takes several files.
func Read(r io.Reader, opts network.Options) (*network.Network, Notes, error) {
	l := NewLoader(opts)
	l.keepsText = true
	notes, err := l.Read(r)
	if err != nil {
		return nil, notes, err
	}
	n, err := l.Build()
	return n, notes, err
}

// ReadFile builds the network of a file, as [Read] does. The path may have the settings
// that [Open] takes. Errors name the file.
func ReadFile(path string, opts network.Options) (*network.Network, Notes, error) {
	f, err := Open(path)
	if err != nil {
		return nil, Notes{}, err
	}
	defer func() { _ = f.Close() }()
	f.Name = "" // so that no error names it twice
	n, notes, err := Read(f, opts)
	if err != nil {
		err = fmt.Errorf("%s: %w", path, err)
	}
	return n, notes, err
}
