package gpkg

import "strings"

// schema makes the tables that version 1.2 of the standard requires. Validators
// compare each column's type and default with the standard's.
const schema = `
PRAGMA application_id = 0x47504B47;
PRAGMA user_version = 10200;
CREATE TABLE gpkg_spatial_ref_sys (
	srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
	organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
CREATE TABLE gpkg_contents (
	table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE, description TEXT DEFAULT '',
	last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
	min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys (srs_id));
CREATE TABLE gpkg_geometry_columns (
	table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents (table_name), column_name TEXT NOT NULL,
	geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys (srs_id),
	z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name));
CREATE TABLE gpkg_extensions (
	table_name TEXT, column_name TEXT, extension_name TEXT NOT NULL, definition TEXT NOT NULL, scope TEXT NOT NULL,
	UNIQUE (table_name, column_name, extension_name));
INSERT INTO gpkg_spatial_ref_sys VALUES
	('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
	('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL),
	('WGS 84', 4326, 'EPSG', 4326, '` + wgs84 + `', NULL);
`

// jsonSchema makes the tables of the extension by which GDAL marks a column of JSON.
const jsonSchema = `
CREATE TABLE IF NOT EXISTS gpkg_data_columns (
	table_name TEXT NOT NULL, column_name TEXT NOT NULL, name TEXT, title TEXT, description TEXT, mime_type TEXT,
	constraint_name TEXT, PRIMARY KEY (table_name, column_name), UNIQUE (table_name, name));
CREATE TABLE IF NOT EXISTS gpkg_data_column_constraints (
	constraint_name TEXT NOT NULL, constraint_type TEXT NOT NULL, value TEXT, min NUMERIC, min_is_inclusive BOOLEAN,
	max NUMERIC, max_is_inclusive BOOLEAN, description TEXT, UNIQUE (constraint_name, constraint_type, value));
INSERT INTO gpkg_extensions
	SELECT name, NULL, 'gpkg_schema', 'http://www.geopackage.org/spec120/#extension_schema', 'read-write' FROM sqlite_master
	WHERE name IN ('gpkg_data_columns', 'gpkg_data_column_constraints') AND name NOT IN (SELECT table_name FROM gpkg_extensions);
`

const (
	jsonMIME  = "application/json"
	undefined = "undefined" // the definition of a system that has none
	keyName   = "fid"
)

const wgs84 = `GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],` +
	`PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]`

// indexTriggers returns those that keep a spatial index right when a GIS edits
// the table. The standard fixes their names and effects.
func indexTriggers(table, key, geometry, index string) string {
	const (
		present = `(NEW.$geom NOTNULL AND NOT ST_IsEmpty(NEW.$geom))`
		absent  = `(NEW.$geom ISNULL OR ST_IsEmpty(NEW.$geom))`
		remove  = `DELETE FROM $index WHERE id = OLD.$key;`
		add     = `INSERT OR REPLACE INTO $index VALUES ` +
			`(NEW.$key, ST_MinX(NEW.$geom), ST_MaxX(NEW.$geom), ST_MinY(NEW.$geom), ST_MaxY(NEW.$geom));`
	)
	names := strings.NewReplacer("$key", quote(key), "$geom", quote(geometry), "$index", quote(index))
	var text strings.Builder
	for _, t := range []struct{ name, event, condition, action string }{
		{"insert", "INSERT", present, add},
		{"update1", "UPDATE OF $geom", "OLD.$key = NEW.$key AND " + present, add},
		{"update2", "UPDATE OF $geom", "OLD.$key = NEW.$key AND " + absent, remove},
		{"update3", "UPDATE", "OLD.$key != NEW.$key AND " + present, remove + add},
		{"update4", "UPDATE", "OLD.$key != NEW.$key AND " + absent, "DELETE FROM $index WHERE id IN (OLD.$key, NEW.$key);"},
		{"delete", "DELETE", "OLD.$geom NOTNULL", remove},
	} {
		text.WriteString("CREATE TRIGGER " + quote(index+"_"+t.name) + " AFTER " + names.Replace(t.event) + " ON " + quote(table))
		text.WriteString(names.Replace(" WHEN " + t.condition + " BEGIN " + t.action + " END;\n"))
	}
	return text.String()
}
