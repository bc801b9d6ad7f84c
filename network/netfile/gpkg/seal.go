package gpkg

// Neither a name nor a date shows that a layer is still as it was written: SQL
// can change a cell or add a column, and leave both. The bytes of the file do not
// show it either, since QGIS changes the header of a file that it only looks at.
// So a file carries a seal: a checksum of its schema and of all its rows. That is
// the name of an empty index, which no GIS shows, and none copies to another file.

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc64"
	"os"
)

const sealPrefix = "planemsf_checksum_"

// seal is the last change to a new file.
func (d *database) seal() error {
	name, err := d.sealName()
	if err == nil {
		_, err = d.Exec("CREATE INDEX " + name + " ON gpkg_contents (table_name) WHERE 0")
	}
	return err
}

// sealName returns the seal that suits the file as it is now. It leaves out the rows of
// gpkg_contents, whose extents QGIS rounds as it leaves edit mode; foreignTables looks at those rows.
func (d *database) sealName() (string, error) {
	info, err := d.pages.Stat()
	if err != nil {
		return "", err
	}
	sum := crc64.New(crc64.MakeTable(crc64.ECMA))
	var statement, start []byte
	var root uint32
	err = each(d, `SELECT sql, iif(type = 'table' AND name != 'gpkg_contents', rootpage, 0) FROM sqlite_master
		WHERE sql NOTNULL AND NOT (type = 'index' AND name GLOB ?) ORDER BY name`,
		[]any{sealPrefix + "*"}, []any{&statement, &root}, func() error {
			if _, _ = sum.Write(statement); root == 0 {
				return nil
			}
			return walkTable(d.pages, info.Size(), root, func(id int64, record []byte) error {
				start = binary.AppendVarint(start[:0], id)
				_, _ = sum.Write(start)
				_, _ = sum.Write(record)
				return nil
			})
		})
	return fmt.Sprintf("%s%016x", sealPrefix, sum.Sum64()), err
}

// checkOurs says what would be lost with the file at path, which no one may be changing.
func (d *database) checkOurs(path string) (err error) {
	if d.pages, err = os.Open(path); err != nil {
		return err
	}
	var h header
	if _, _ = d.pages.ReadAt(h[:], 0); string(h[:len(magic)]) != magic {
		return errNoGeoPackage
	}
	if d.DB, err = connect(path, "immutable=1&_pragma=trusted_schema(0)&_pragma=cell_size_check(1)"); err != nil {
		return err
	}
	var hasContents, intact bool
	var foreign []string
	err = d.QueryRow(`SELECT count(*) FROM sqlite_master WHERE type = 'table' AND name = 'gpkg_contents' AND rootpage > 0`).Scan(&hasContents)
	if err == nil && hasContents {
		foreign, err = d.foreignTables()
	}
	if err == nil && hasContents && foreign == nil {
		intact, err = d.isIntact(&h)
	}
	switch {
	case err != nil:
		return fmt.Errorf("what it holds cannot be told: %w", err)
	case !hasContents:
		return errNoGeoPackage
	case foreign != nil:
		return fmt.Errorf("%q would be lost, which another program wrote or changed", foreign)
	case !intact:
		return errors.New("another program has changed it, and those changes would be lost")
	}
	return nil
}

// foreignTables names the first few tables and views that are plainly not ours, but none that only serves others.
func (d *database) foreignTables() (names []string, err error) {
	var name string
	err = each(d, `SELECT name FROM sqlite_master WHERE type IN ('table', 'view')
		AND NOT (name GLOB 'gpkg_*' OR name GLOB 'rtree_*' OR name GLOB 'sqlite_*')
		AND NOT (sql GLOB 'CREATE TABLE "*" ("*" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL*'
			AND name IN (SELECT table_name FROM gpkg_contents WHERE last_change = ? AND identifier = table_name AND description = ''))
		LIMIT 10`, []any{lastChange}, []any{&name}, func() error {
		names = append(names, name)
		return nil
	})
	return names, err
}

// isIntact reports whether the file is as it was written.
func (d *database) isIntact(h *header) (bool, error) {
	want, err := d.sealName()
	if err != nil {
		return false, err
	}
	var seal string
	var statements uint32
	err = d.QueryRow(`SELECT ifnull(max(iif(name GLOB ?, name, NULL)), ''),
		4 + 2 * sum(name = 'gpkg_data_columns') + (SELECT count(*) FROM gpkg_contents) + 10 * sum(sql GLOB 'CREATE VIRTUAL TABLE "rtree_*')
		FROM sqlite_master`, sealPrefix+"*").Scan(&seal, &statements)
	if err != nil || seal != "" {
		return seal == want, err
	}
	// The files of release 4cb5a48 have no seal, but SQLite's header counts the changes to
	// the schema. That release made 4 tables, 2 for JSON, 1 for a layer and 10 things for its
	// index. The header also counts transactions: the release took one, and so does each switch to or from WAL mode.
	transactions, schemaChanges := binary.BigEndian.Uint32(h[24:]), binary.BigEndian.Uint32(h[40:])
	return schemaChanges == statements && (transactions%2 == 0) == h.inWALMode(), nil
}
