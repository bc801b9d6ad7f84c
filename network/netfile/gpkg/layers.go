package gpkg

import (
	"database/sql"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
	"github.com/planemsf/planemsf/network/netfile/internal/textfile"
)

// A layer is a table or a view that the GeoPackage lists.
type layer struct {
	name         string
	geometry     string // the name of that column, or ""
	geometryType string
	srsID        int64

	isView  bool
	columns []column
	key     int    // the column that is the row's id, or -1
	root    uint32 // the first page of a table whose records hold just its columns, or else 0
}

type column struct {
	name, sqlType string
	holdsJSON     bool // its text stands for lists and objects, such as Overture's levels
}

// A querier is a database or a transaction.
type querier interface {
	Query(query string, args ...any) (*sql.Rows, error)
	QueryRow(query string, args ...any) *sql.Row
}

// each runs a query, and calls visit once the columns of a row are in the targets.
func each(db querier, query string, args, targets []any, visit func() error) error {
	rows, err := db.Query(query, args...)
	if err != nil {
		return err
	}
	for err == nil && rows.Next() {
		if err = rows.Scan(targets...); err == nil {
			err = visit()
		}
	}
	if err != nil {
		_ = rows.Close()
		return err
	}
	return rows.Err()
}

func listLayers(tx *sql.Tx) (layers []layer, err error) {
	var hasContents, hasGeometry, hasViews bool
	err = tx.QueryRow(`SELECT total(name LIKE 'gpkg_contents') > 0, total(name LIKE 'gpkg_geometry_columns') > 0,
		total(type = 'view' AND lower(name) IN ('gpkg_contents', 'gpkg_geometry_columns', 'gpkg_spatial_ref_sys', 'gpkg_data_columns')) > 0
		FROM sqlite_master`).Scan(&hasContents, &hasGeometry, &hasViews)
	switch {
	case err != nil:
		return nil, err
	case !hasContents:
		return nil, textfile.NeedsGDAL("an SQLite database other than a GeoPackage")
	case hasViews && mayRecurse(tx):
		return nil, errMayRecurse
	}
	query := `SELECT table_name, '', '', 0 FROM gpkg_contents WHERE data_type IN ('attributes', 'aspatial')`
	if hasGeometry {
		query = `SELECT table_name, column_name, upper(geometry_type_name), srs_id FROM gpkg_geometry_columns UNION ALL ` + query
	}
	const mostLayers = 10_000
	var l layer
	err = each(tx, query+" LIMIT ?", []any{mostLayers}, []any{&l.name, &l.geometry, &l.geometryType, &l.srsID}, func() error {
		layers = append(layers, l)
		return nil
	})
	if err == nil && layers == nil {
		err = errors.New("the GeoPackage has no layer of features")
	}
	return layers, err
}

var errMayRecurse = errors.New("it is a view that may be recursive, and so never end; save it as a table in a GIS")

// mayRecurse reports whether any view could be endless, and with it any view that uses that one.
func mayRecurse(db querier) (found bool) {
	err := db.QueryRow(`SELECT count(*) > 0 FROM sqlite_master WHERE type = 'view' AND lower(sql) GLOB '*[^a-z0-9_]with[^a-z0-9_]*union*'`).Scan(&found)
	return found || err != nil
}

// describe finds a layer's columns, and how its rows are stored.
func (l *layer) describe(tx *sql.Tx) error {
	var c column
	var inKey, isPlain bool
	_ = tx.QueryRow(`SELECT 1 FROM sqlite_master WHERE type = 'view' AND name = ? COLLATE NOCASE`, l.name).Scan(&l.isView) // A table has no such row.
	if l.isView && mayRecurse(tx) {
		return errMayRecurse
	}
	allPlain, keys := true, 0
	l.columns, l.key = nil, -1
	// A column that is computed, or that was added with a default, may be missing from a record.
	err := each(tx, `SELECT name, upper(type), pk > 0, hidden = 0 AND dflt_value IS NULL FROM pragma_table_xinfo(?) WHERE hidden != 1`,
		[]any{l.name}, []any{&c.name, &c.sqlType, &inKey, &isPlain}, func() error {
			if inKey {
				keys, l.key = keys+1, len(l.columns)
			}
			l.columns, allPlain = append(l.columns, c), allPlain && isPlain
			return nil
		})
	switch {
	case err != nil:
		return err
	case l.columns == nil:
		return errors.New("the layer is listed, but its table is missing")
	case l.geometry != "" && l.geometryColumn() < 0:
		return fmt.Errorf("the table has no column %q, which should hold its geometry", l.geometry)
	case keys != 1 || l.columns[l.key].sqlType != "INTEGER":
		l.key = -1
	}
	// Most files do not have this table.
	_ = each(tx, `SELECT column_name FROM gpkg_data_columns WHERE table_name = ? AND mime_type = ? LIMIT ?`,
		[]any{l.name, jsonMIME, len(l.columns)}, []any{&c.name}, func() error {
			if i := slices.IndexFunc(l.columns, func(other column) bool { return other.name == c.name }); i >= 0 {
				l.columns[i].holdsJSON = true
			}
			return nil
		})
	if l.key < 0 || !allPlain {
		return nil
	}
	// A key with an index of its own is not the id that the B-tree sorts by.
	return each(tx, `SELECT rootpage FROM sqlite_master WHERE type = 'table' AND name = ?1 COLLATE NOCASE
		AND NOT EXISTS (SELECT 1 FROM pragma_index_list(?1) WHERE origin = 'pk')`, []any{l.name}, []any{&l.root}, func() error { return nil })
}

// findViewKey picks the column that stands for the key which a view cannot declare. The
// standard says the first, and GDAL also heeds OGC_FID. A join can repeat a number
// or leave one out, so the values have to bear that out.
func (l *layer) findViewKey(tx *sql.Tx) error {
	named := func(name string) int {
		return slices.IndexFunc(l.columns, func(c column) bool { return strings.EqualFold(c.name, name) })
	}
	for _, i := range slices.Compact([]int{named("ogc_fid"), 0, named(keyName)}) {
		if i < 0 || i == l.geometryColumn() {
			continue
		}
		var isKey bool
		query := fmt.Sprintf("SELECT count(*) = count(DISTINCT %[1]s) AND total(typeof(%[1]s) != 'integer') = 0 FROM %[2]s", quote(l.columns[i].name), quote(l.name))
		if err := tx.QueryRow(query).Scan(&isKey); err != nil || isKey {
			l.key = i
			return err
		}
	}
	return nil
}

func (l *layer) geometryColumn() int {
	return slices.IndexFunc(l.columns, func(c column) bool { return l.geometry != "" && strings.EqualFold(c.name, l.geometry) })
}

// content says what a layer holds. Its faults show if it is the one read.
func (l *layer) content(tx *sql.Tx) (content format.Content) {
	isSound := l.describe(tx) == nil
	if isSound && slices.ContainsFunc(l.columns, func(c column) bool { return format.IsEditColumn(c.name) }) {
		content = format.HasEdits
	}
	switch kind := l.geometryType; {
	case l.geometry == "":
		return content
	case strings.Contains(kind, "POINT"):
		return content | format.HasPoints
	case strings.Contains(kind, "POLYGON"), strings.Contains(kind, "SURFACE"):
		return content | format.HasPolygons
	case strings.Contains(kind, "STRING"), strings.Contains(kind, "CURVE"):
		return content | format.HasLines
	case !isSound:
		return content
	}
	// The layer may hold anything, so its first rows have to tell.
	var blob []byte
	query := fmt.Sprintf("SELECT %[1]s FROM %[2]s WHERE %[1]s NOTNULL LIMIT 1000", quote(l.geometry), quote(l.name))
	_ = each(tx, query, nil, []any{&blob}, func() error {
		g, err := decodeGeometry(blob)
		for kind, count := range map[format.Content]int{format.HasLines: len(g.Lines), format.HasPoints: g.PointCount, format.HasPolygons: g.PolygonCount} {
			if count > 0 {
				content |= kind
			}
		}
		return err
	})
	return content
}

// The standard keeps these numbers for systems of which only the kind is known. GDAL gives
// the geographic one to any layer with no system, so that says nothing.
const undefinedCartesian, undefinedGeographic = -1, 0

// crs returns the layer's crs member, or nil if its system is undefined.
func (l *layer) crs(tx *sql.Tx) ([]byte, error) {
	if l.geometry == "" || l.srsID == undefinedGeographic || l.srsID == undefinedCartesian {
		return nil, nil
	}
	var organization, code, definition string
	err := tx.QueryRow(`SELECT upper(organization), organization_coordsys_id, definition FROM gpkg_spatial_ref_sys WHERE srs_id = ?`,
		l.srsID).Scan(&organization, &code, &definition)
	if errors.Is(err, sql.ErrNoRows) {
		return nil, fmt.Errorf("the file does not define its system of coordinates, number %d; name it: ogr2ogr -a_srs CRS NEW.gpkg FILE", l.srsID)
	} else if err != nil {
		return nil, err
	}
	if definition == undefined {
		// An extension has this column for what the first version of WKT cannot say.
		_ = tx.QueryRow(`SELECT definition_12_063 FROM gpkg_spatial_ref_sys WHERE srs_id = ?`, l.srsID).Scan(&definition)
	}
	var byCode []byte
	if organization == "EPSG" || organization == "ESRI" {
		byCode = format.CRSNamed(organization + ":" + code)
	}
	// A GIS can look up any code of EPSG, but needs the definition of any other system.
	if definition == undefined || strings.Contains(definition, `"Undefined SRS"`) || organization == "EPSG" && geodesy.Known(byCode) {
		return byCode, nil
	}
	return format.CRSNamed(definition), nil
}
