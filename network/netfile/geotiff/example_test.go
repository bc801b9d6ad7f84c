package geotiff_test

import (
	"fmt"
	"log"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	_ "github.com/planemsf/planemsf/network/netfile/geotiff"
)

// Three cells hold 0.9, 0 and 0.1 m of water, and two of the three roads touch the first.
func Example() {
	n, _, err := netfile.ReadFile("testdata/roads.geojson", network.Options{})
	if err != nil {
		log.Fatal(err)
	}
	flood, err := netfile.Open("testdata/depth.tif|where=value>0.5")
	if err != nil {
		log.Fatal(err)
	}
	closures, _, err := netfile.ReadClosures(flood, n, network.Filter{})
	if _ = flood.Close(); err != nil {
		log.Fatal(err)
	}
	for _, closure := range closures {
		result, err := n.Apply(closure.Edit)
		fmt.Println(closure.Feature.ID, result.Closed, n.Weight(), err)
	}
	// Output: depth.tif 2 90 <nil>
}
