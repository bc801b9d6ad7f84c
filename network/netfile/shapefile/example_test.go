package shapefile_test

import (
	"fmt"
	"log"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	_ "github.com/planemsf/planemsf/network/netfile/shapefile"
)

// The ids and names come from the .dbf beside the .shp, and the unit from the .prj.
func Example() {
	n, _, err := netfile.ReadFile("testdata/roads.shp", network.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for e := range n.Edges() {
		fmt.Printf("%s %s %v\n", e.ID, e.Properties, e.InForest)
	}
	fmt.Println(n.Weight(), n.Summary().LengthUnit)
	// Output:
	// a#1 {"id":"a","name":"Ash Lane"} true
	// b#1 {"id":"b","name":"Birch Road"} true
	// c#1 {"id":"c","name":"Cedar Way"} false
	// 700 US ft
}
