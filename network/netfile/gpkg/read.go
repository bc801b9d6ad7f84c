package gpkg

import (
	"errors"
	"fmt"

	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"

	"github.com/planemsf/planemsf/network/netfile/internal/format"
	"github.com/planemsf/planemsf/network/netfile/internal/textfile"
	"github.com/planemsf/planemsf/network/netfile/internal/wkb"
)

func read(in *format.Input) error {
	d, err := open(in.Path, in.Reader)
	if err != nil {
		return err
	}
	defer d.close()
	// One transaction keeps a writer from changing the file halfway.
	tx, err := d.Begin()
	if err != nil {
		return explain(err)
	}
	defer func() { _ = tx.Rollback() }()
	layers, err := listLayers(tx)
	if err != nil {
		return explain(err)
	}
	choices := make([]format.Layer, len(layers))
	for i := range layers {
		if choices[i].Name = layers[i].name; len(layers) > 1 {
			choices[i].Content = layers[i].content(tx)
		}
	}
	i, err := in.Pick(choices)
	if err != nil {
		return err
	}
	if d.unseenLog {
		in.Warn("the GeoPackage is in WAL mode, so rows that a program still keeps in its -wal file were not seen; give the file itself by its name")
	}
	r := rowReader{layer: &layers[i], in: in, fileBytes: d.size}
	if err := r.readAll(d, tx); r.stopped != nil {
		return r.stopped
	} else if err != nil {
		return fmt.Errorf("layer %q: %w", r.name, explain(err))
	}
	if r.guessedEncoding.Load() {
		in.Warn("some text is not UTF-8, and was read as Windows-1252; " + textfile.ErrEncoding.Error())
	}
	return in.Emit(&format.Record{EndsLayer: true, CRS: r.member})
}

// explain words the errors of SQLite that a user can do something about.
func explain(err error) error {
	fault, ok := errors.AsType[*sqlite.Error](err)
	if !ok {
		return err
	}
	switch fault.Code() & 0xff {
	case sqlite3.SQLITE_BUSY:
		return errors.New("another program is writing the file; save its edits, and try again")
	case sqlite3.SQLITE_READONLY:
		return errors.New("a program stopped while it was writing the file; open it once in a GIS, which mends that")
	case sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB:
		return fmt.Errorf("the file is damaged: %w", err)
	}
	return err
}

var errDamagedGeometry = errors.New("the geometry is damaged or cut short")

// envelopeBytes is the size of each kind of box in a geometry's header.
var envelopeBytes = []int{0, 32, 48, 48, 64}

// decodeGeometry reads a GeoPackage's header of a geometry, and the WKB after it.
func decodeGeometry(blob []byte) (g format.Geometry, err error) {
	const fixedBytes, isEmpty, isExtended = 8, 1 << 4, 1 << 5
	if len(blob) < fixedBytes || string(blob[:2]) != "GP" {
		return g, errDamagedGeometry
	}
	flags := blob[3]
	switch envelope := int(flags >> 1 & 7); {
	case flags&isExtended != 0:
		return g, errors.New("the geometry is of a type that is not in the GeoPackage standard")
	case envelope >= len(envelopeBytes) || len(blob) < fixedBytes+envelopeBytes[envelope]:
		return g, errDamagedGeometry
	case flags&isEmpty == 0:
		g, _, err = wkb.Decode(blob[fixedBytes+envelopeBytes[envelope]:])
	}
	return g, err
}
