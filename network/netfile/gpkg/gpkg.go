// Package gpkg lets package netfile read and write GeoPackage files. Import it
// for that effect, which links SQLite, in pure Go:
//
//	import _ "github.com/planemsf/planemsf/network/netfile/gpkg"
//
// Source.Layer picks a layer, and is needed only where several suit. Reading
// changes nothing on disk, and sees what a program that has the file open has
// committed. Curves are flattened. A file that is written has typed columns, the
// CRS and a spatial index, and the same result gives the same bytes. An older
// file is replaced only if no other program has written to it, or has it open.
package gpkg

import (
	"bytes"

	"github.com/planemsf/planemsf/network/netfile/internal/format"
)

func init() {
	format.Register(format.Format{
		Matches: func(start []byte) bool { return bytes.HasPrefix(start, []byte(magic)) }, Read: read,
		Extension: ".gpkg", Write: write, CheckWrite: checkWrite,
	})
}
