package gpkg

import (
	"cmp"
	"database/sql"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"

	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"

	"github.com/planemsf/planemsf/internal/scratch"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
)

// lastChange is fixed, so that the same result gives the same bytes.
const lastChange = "1970-01-01T00:00:00.000Z"

// write makes the database in a temporary folder, since SQLite cannot write to a stream.
func write(w io.Writer, tables []format.Table) error {
	var d database
	defer d.close()
	path, err := d.keep("", strings.NewReader(""))
	if err != nil {
		return err
	}
	if d.DB, err = connect(path, "_pragma=journal_mode(off)&_pragma=synchronous(off)&_pragma=cache_size(-16000)"); err != nil {
		return err
	}
	if d.pages, err = os.Open(path); err != nil {
		return scratch.Blame(err)
	}
	if err = fill(d.DB, tables); err == nil {
		err = d.seal()
	}
	switch codeOf(err) {
	case sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR, sqlite3.SQLITE_CANTOPEN:
		return scratch.Blame(err)
	}
	if err == nil {
		_, err = io.Copy(w, d.pages)
	}
	return err
}

// codeOf returns SQLite's primary result code, or 0 if the error is not SQLite's.
func codeOf(err error) int {
	if fault, ok := errors.AsType[*sqlite.Error](err); ok {
		return fault.Code() & 0xff
	}
	return 0
}

func fill(db *sql.DB, tables []format.Table) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer func() { _ = tx.Rollback() }()
	if _, err := tx.Exec(schema); err != nil {
		return err
	}
	names := format.Namer{}
	for i, table := range tables {
		w := tableWriter{tx: tx, name: names.Unique(table.Name), inserts: map[string]*sql.Stmt{}}
		if w.survey, err = surveyOf(table); err != nil {
			return err
		}
		w.addSystem(table.CRS, i)
		if w.write(table); w.err != nil {
			return fmt.Errorf("layer %q: %w", w.name, w.err)
		}
	}
	return tx.Commit()
}

// A tableWriter writes one layer. After a fault it does nothing, and err is set.
type tableWriter struct {
	*survey
	tx  *sql.Tx
	err error

	name, key, geometry string
	columnNames         []string
	srsID               int
	inserts             map[string]*sql.Stmt // by the columns that they fill
}

func (w *tableWriter) exec(query string, args ...any) {
	if w.err == nil {
		_, w.err = w.tx.Exec(query, args...)
	}
}

// addSystem sets srsID.
func (w *tableWriter) addSystem(crs []byte, table int) {
	const firstOwnID = 1_000_000 // above the codes of EPSG and Esri
	definition := cmp.Or(geodesy.Definition(crs), wrapPROJ(crs))
	code := cmp.Or(geodesy.Code(crs), geodesy.Code(geodesy.Member(definition)))
	if metric, _ := geodesy.Named(crs); code == "" && metric == geodesy.LonLat && definition == "" {
		code = "EPSG:4326"
	}
	organization, digits, hasCode := strings.Cut(code, ":")
	switch w.srsID, _ = strconv.Atoi(digits); {
	case !hasCode && definition == "":
		w.srsID = -1
		return
	case !hasCode:
		organization, w.srsID = "NONE", firstOwnID+table
	}
	w.exec(`INSERT OR IGNORE INTO gpkg_spatial_ref_sys VALUES (?1, ?2, ?3, ?2, ?4, NULL)`,
		strings.Trim(geodesy.Label(crs), `"`), w.srsID, organization, cmp.Or(definition, undefined))
}

// wrapPROJ returns the WKT in which GDAL keeps a projection that is given as a PROJ string, or "".
func wrapPROJ(crs []byte) string {
	name, _ := props.ID(props.Find(props.Find(crs, "properties"), "name"))
	if !strings.Contains(name, "+proj=") || strings.Contains(name, `"`) {
		return ""
	}
	return fmt.Sprintf(`PROJCS["unknown",%s,PROJECTION["custom_proj4"],UNIT["unknown",%v],EXTENSION["PROJ4","%s"]]`,
		wgs84, cmp.Or(geodesy.UnitOf(crs).Metres, 1), name)
}

func (w *tableWriter) write(table format.Table) {
	// The properties keep their names, and the key and the geometry give way.
	names := format.Namer{}
	w.columnNames = names.UniqueAll(w.names)
	w.key, w.geometry = names.Unique(keyName), names.Unique("geom")
	columns := []string{quote(w.key) + " INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL"}
	if w.isSpatial() {
		columns = append(columns, quote(w.geometry)+" "+w.geometryType)
	}
	for i, name := range w.columnNames {
		columns = append(columns, quote(name)+" "+w.kinds[i].sqlType())
	}
	w.exec("CREATE TABLE " + quote(w.name) + " (" + strings.Join(columns, ", ") + ")")
	w.describe()
	index := "rtree_" + w.name + "_" + w.geometry
	if w.isSpatial() {
		w.exec("CREATE VIRTUAL TABLE " + quote(index) + " USING rtree(id, minx, maxx, miny, maxy)")
	}
	w.insertAll(table, index)
	if w.isSpatial() {
		// These come last, because they call functions that only a GIS defines.
		w.exec(indexTriggers(w.name, w.key, w.geometry, index))
	}
}

// describe lists the layer in the tables of the standard.
func (w *tableWriter) describe() {
	const contents = `INSERT INTO gpkg_contents VALUES (?1, ?2, ?1, '', ?3, ?4, ?5, ?6, ?7, ?8)`
	extent := make([]any, 4)
	if w.placed > 0 {
		extent = []any{w.extent.Min[0], w.extent.Min[1], w.extent.Max[0], w.extent.Max[1]}
	}
	if w.isSpatial() {
		w.exec(contents, w.name, "features", lastChange, extent[0], extent[1], extent[2], extent[3], w.srsID)
		w.exec(`INSERT INTO gpkg_geometry_columns VALUES (?, ?, ?, ?, ?, ?)`,
			w.name, w.geometry, w.geometryType, w.srsID, w.presence(3), w.presence(4))
		w.exec(`INSERT INTO gpkg_extensions VALUES (?, ?, 'gpkg_rtree_index', 'http://www.geopackage.org/spec120/#extension_rtree', 'write-only')`,
			w.name, w.geometry)
	} else {
		w.exec(contents, w.name, "attributes", lastChange, nil, nil, nil, nil, nil)
	}
	for i, name := range w.columnNames {
		if w.kinds[i] == jsonKind {
			w.exec(jsonSchema)
			w.exec(`INSERT INTO gpkg_data_columns (table_name, column_name, mime_type) VALUES (?, ?, ?)`, w.name, name, jsonMIME)
		}
	}
}
