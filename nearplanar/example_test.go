package nearplanar_test

import (
	"fmt"
	"log"

	"github.com/planemsf/planemsf/nearplanar"
)

// A block of four streets, and two diagonals of which one is an overpass.
func Example() {
	g, edges, err := nearplanar.Build(
		[]nearplanar.EdgeSpec{
			{U: 0, V: 1, Weight: 1}, {U: 1, V: 2, Weight: 5}, {U: 2, V: 3, Weight: 1}, {U: 3, V: 0, Weight: 6},
			{U: 0, V: 2, Weight: 2},
			{U: 1, V: 3, Weight: 3}, // in no rotation
		},
		[][]int{{0, 8, 7}, {2, 1}, {4, 9, 3}, {6, 5}},
	)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("weight", g.Weight(), "off-plane edges", g.OffPlaneEdges())

	change, err := g.Delete(edges[4])
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("weight", g.Weight(), "the overpass entered:", change.Entered == edges[5])
	// Output:
	// weight 4 off-plane edges 1
	// weight 5 the overpass entered: true
}

// Two streets, and an overpass that crosses both.
func ExampleRotations() {
	points := [][2]float64{{1, 0}, {1, 2}, {2, 0}, {2, 2}, {0, 1}, {3, 1}}
	specs := []nearplanar.EdgeSpec{{U: 0, V: 1, Weight: 2}, {U: 2, V: 3, Weight: 2}, {U: 4, V: 5, Weight: 3}}
	g, edges, err := nearplanar.Build(specs, nearplanar.Rotations(points, specs))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.OffPlane(edges[0]), g.OffPlane(edges[1]), g.OffPlane(edges[2]))
	// Output: false false true
}
