package inspect_test

import (
	"fmt"
	"log"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/inspect"
)

// The second road stops 2 short of the first, and the third crosses it with no junction.
func Example() {
	n, err := network.FromGeometries([]orb.Geometry{
		orb.LineString{{0, 0}, {100, 0}},
		orb.LineString{{30, 2}, {30, 50}},
		orb.LineString{{70, -50}, {70, 50}},
	}, network.Options{CRS: network.Planar})
	if err != nil {
		log.Fatal(err)
	}
	report := inspect.Faults(n, 5)
	for _, gap := range report.Links() {
		fmt.Println(gap.Edge, "ends", gap.Distance, "from", gap.Other, "at", gap.At)
	}
	for _, crossing := range report.Crossings {
		fmt.Println(crossing.Edge, "crosses", crossing.Other, "at", crossing.At)
	}
	// Output:
	// row-2#1 ends 2 from row-1#1 at [30 2]
	// row-3#1 crosses row-1#1 at [70 0]
}
