// Command epsg writes the table of coordinate systems that package
// network/internal/proj embeds, from the database of a current PROJ:
//
//	go run ./tools/epsg DIR/share/proj/proj.db network/internal/proj/epsg.zip
//
// The table is a zip archive, so that a look-up unpacks only a small part. Its
// members are lines of fields that tabs separate, and that package describes them.
package main

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"database/sql"
	"fmt"
	"io"
	"log"
	"maps"
	"os"
	"slices"
	"strconv"

	_ "modernc.org/sqlite"
)

const credit = `These definitions derive from the EPSG Geodetic Parameter Dataset %s, which IOGP owns and publishes at
https://epsg.org under its terms of use, and from Esri's projection engine data of %s (Apache License 2.0),
both as PROJ %s holds them. They are a selection in another form, and so are not the EPSG Dataset itself.
`

func main() {
	log.SetFlags(0)
	if len(os.Args) != 3 {
		log.Fatal("usage: epsg PROJ.DB TABLE.ZIP")
	}
	db, err := sql.Open("sqlite", "file:"+os.Args[1]+"?mode=ro")
	check(err)
	source, members := database{db}, table{}
	versions := source.byKey("SELECT key, value FROM metadata")
	members.add("CREDIT", credit, versions["EPSG.VERSION"]["value"], versions["ESRI.VERSION"]["value"], versions["PROJ.VERSION"]["value"])
	addSystems(source, members)
	addDatums(source, members)
	check(os.WriteFile(os.Args[2], members.zipped(), 0o644))
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// A table holds the text of each member of the archive.
type table map[string][]byte

func (t table) add(member, format string, args ...any) {
	t[member] = fmt.Appendf(t[member], format, args...)
}

func (t table) zipped() []byte {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, flate.BestCompression) })
	for _, name := range slices.Sorted(maps.Keys(t)) {
		w, err := archive.Create(name)
		check(err)
		_, err = w.Write(t[name])
		check(err)
	}
	check(archive.Close())
	return out.Bytes()
}

type database struct{ *sql.DB }

// A row holds its values by column, with "" for NULL.
type row map[string]string

func (r row) number(column string) float64 {
	x, _ := strconv.ParseFloat(r[column], 64)
	return x
}

// ref returns the key of what the columns PREFIX_auth_name and PREFIX_code refer to.
func (r row) ref(prefix string) string { return r[prefix+"_auth_name"] + ":" + r[prefix+"_code"] }

func (db database) rows(query string) (all []row) {
	rows, err := db.Query(query)
	check(err)
	columns, err := rows.Columns()
	check(err)
	values := make([]any, len(columns))
	for i := range values {
		values[i] = new(sql.NullString)
	}
	for rows.Next() {
		check(rows.Scan(values...))
		r := row{}
		for i, column := range columns {
			r[column] = values[i].(*sql.NullString).String
		}
		all = append(all, r)
	}
	check(rows.Err())
	return all
}

// byKey returns rows by their column "key".
func (db database) byKey(query string) map[string]row {
	keyed := map[string]row{}
	for _, r := range db.rows(query) {
		keyed[r["key"]] = r
	}
	return keyed
}

// all returns the rows of a table by keys such as EPSG:9001.
func (db database) all(name string) map[string]row {
	return db.byKey("SELECT auth_name || ':' || code AS key, * FROM " + name)
}

// digits rounds away the noise of a change of units.
func digits(x float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 14, 64), 64)
	return strconv.FormatFloat(rounded+0, 'f', -1, 64)
}
