package gpkg_test

import (
	"bytes"
	"fmt"
	"log"
	"strings"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	_ "github.com/planemsf/planemsf/network/netfile/gpkg"
)

// The forest of a table of roads is written as a GeoPackage, and read back.
func Example() {
	const roads = `id,WKT
a,"LINESTRING (0 0,3 0)"
b,"LINESTRING (3 0,3 4)"
c,"LINESTRING (3 4,0 0)"`
	n, _, err := netfile.Read(strings.NewReader(roads), network.Options{CRS: network.Planar})
	if err != nil {
		log.Fatal(err)
	}

	// For a file on disk, netfile.WriteFile picks the format by the same extension.
	var file bytes.Buffer
	if err := netfile.Write(&file, ".gpkg", netfile.Forest(n)); err != nil {
		log.Fatal(err)
	}

	forest, _, err := netfile.Read(&netfile.Source{Reader: &file, Layer: "roads"}, network.Options{CRS: network.Planar})
	if err != nil {
		log.Fatal(err)
	}
	for e := range forest.Edges() {
		fmt.Println(e.ID, e.Span.LineString(), e.Weight)
	}
	// Output:
	// a#1 [[0 0] [3 0]] 3
	// b#1 [[3 0] [3 4]] 4
}
