package gpkg

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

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
		choices[i].Name = layers[i].name
		if len(layers) > 1 || in.Layer != "" && !strings.EqualFold(in.Layer, layers[i].name) { // so it may be listed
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

var missingPart = regexp.MustCompile(`(?:no such|unknown) (function|module): (\w+)`)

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
	if missing := missingPart.FindStringSubmatch(err.Error()); missing != nil {
		return fmt.Errorf("it needs the SQL %s %s, which is not known here; save it as a table: ogr2ogr NEW.gpkg FILE LAYER", missing[1], missing[2])
	}
	return err
}

var errDamagedGeometry = errors.New("the geometry is damaged or cut short")

// envelopeBytes is the size of each kind of box in a geometry's header.
var envelopeBytes = []int{0, 32, 48, 48, 64}

// A geometry's header has some fixed bytes, of which the fourth holds these flags, and then maybe a box.
const fixedBytes, envelopeBits, isEmpty, isExtended = 8, 7 << 1, 1 << 4, 1 << 5

// afterHeader returns the WKB of a geometry, or false if its header is not whole.
func afterHeader(blob []byte) ([]byte, bool) {
	if len(blob) < fixedBytes || string(blob[:2]) != "GP" {
		return nil, false
	}
	envelope := int(blob[3] & envelopeBits >> 1)
	if envelope >= len(envelopeBytes) || len(blob) < fixedBytes+envelopeBytes[envelope] {
		return nil, false
	}
	return blob[fixedBytes+envelopeBytes[envelope]:], true
}

func decodeGeometry(blob []byte) (g format.Geometry, err error) {
	switch data, ok := afterHeader(blob); {
	case !ok:
		return g, errDamagedGeometry
	case blob[3]&isExtended != 0:
		return g, errors.New("the geometry is of a type that is not in the GeoPackage standard")
	case blob[3]&isEmpty == 0:
		g, _, err = wkb.Decode(data)
	}
	return g, err
}
