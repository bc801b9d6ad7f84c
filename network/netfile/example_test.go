package netfile_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

func Example() {
	roads := `{"type":"Feature","id":"a","geometry":{"type":"LineString","coordinates":[[0,0],[3,0]]}}
{"type":"Feature","id":"b","geometry":{"type":"LineString","coordinates":[[3,0],[3,4]]}}
{"type":"Feature","id":"c","geometry":{"type":"LineString","coordinates":[[3,4],[0,0]]}}`
	n, _, err := netfile.Read(strings.NewReader(roads), network.Options{CRS: network.Planar})
	if err != nil {
		log.Fatal(err)
	}

	edits := netfile.NewEditReader(strings.NewReader(`{"op":"delete","id":"a"}`))
	for edit, err := range edits.All() {
		if err != nil {
			log.Fatal(err)
		}
		result, err := n.Apply(edit)
		if err != nil {
			log.Fatalf("line %d: %v", edits.Line(), err)
		}
		fmt.Println(result.Entered, "replaces", result.Left)
	}
	if err := edits.Err(); err != nil {
		log.Fatal(err)
	}

	if err := netfile.Write(os.Stdout, netfile.CSV, netfile.Forest(n)); err != nil {
		log.Fatal(err)
	}
	// Output:
	// [c#1] replaces [a#1]
	// WKT,msf_edge,msf_source,msf_weight,msf_in_forest,msf_component
	// "LINESTRING (3 0,3 4)",b#1,b,4,true,1
	// "LINESTRING (3 4,0 0)",c#1,c,5,true,1
}

func ExampleReadFile() {
	n, _, err := netfile.ReadFile("../../testdata/town.geojson", network.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := n.Delete("town-bridge")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Entered, "replaces", result.Left)
	// Output: [mill-bridge#1] replaces [town-bridge#1]
}
