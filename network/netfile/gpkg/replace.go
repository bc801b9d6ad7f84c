package gpkg

import (
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
)

var errNoGeoPackage = errors.New("it is no GeoPackage, and what it holds would be lost")

// checkWrite refuses to write over a file that is in use, or that holds anything which write did not put there.
func checkWrite(path, target string, gzipped bool) error {
	var d database
	defer d.close()
	// Writing will need the temporary folder.
	if _, err := d.keep("", strings.NewReader("")); err != nil {
		return err
	}
	if err := checkNoLog(path, target); err != nil {
		return err
	}
	f, err := os.Open(target)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	defer func() { _ = f.Close() }()
	if err := checkNotOpen(f); err != nil {
		return err
	}
	if size, _ := sizeOf(target); size == 0 {
		return nil
	}
	if gzipped {
		target, err = d.unpack(f)
	}
	if err == nil {
		err = d.checkOurs(target)
	}
	if err != nil {
		return fmt.Errorf("%w; write to another name, or remove the file first", err)
	}
	return nil
}

func (d *database) unpack(r io.Reader) (path string, err error) {
	unpacked, err := gzip.NewReader(r)
	if err != nil {
		return "", errNoGeoPackage
	}
	if path, err = d.keep("", unpacked); err != nil {
		err = fmt.Errorf("it cannot be unpacked to see what it holds: %w", err)
	}
	return path, err
}
