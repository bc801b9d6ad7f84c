package planar_test

import (
	"fmt"
	"log"

	"github.com/planemsf/planemsf/planar"
)

// A triangle, built edge by edge. An end at an isolated vertex takes the zero Dart.
func Example() {
	graph := planar.New(3)
	first, _, err := graph.Insert(0, planar.Dart{}, 1, planar.Dart{}, 4)
	if err != nil {
		log.Fatal(err)
	}
	second, _, err := graph.Insert(1, first.Head(), 2, planar.Dart{}, 2)
	if err != nil {
		log.Fatal(err)
	}
	_, change, err := graph.Insert(2, second.Head(), 0, first.Tail(), 3)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("weight", graph.Weight(), "first left:", change.Left == first)

	if change, err = graph.Delete(second); err != nil {
		log.Fatal(err)
	}
	fmt.Println("weight", graph.Weight(), "first entered:", change.Entered == first)
	// Output:
	// weight 5 first left: true
	// weight 7 first entered: true
}

// A square with one diagonal, built from coordinates.
func ExampleRotations() {
	points := [][2]float64{{0, 0}, {1, 0}, {1, 1}, {0, 1}}
	edges := []planar.EdgeSpec{
		{U: 0, V: 1, Weight: 1}, {U: 1, V: 2, Weight: 5}, {U: 2, V: 3, Weight: 1}, {U: 3, V: 0, Weight: 6},
		{U: 0, V: 2, Weight: 2},
	}
	graph, _, err := planar.Build(edges, planar.Rotations(points, edges))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("weight", graph.Weight(), "faces", graph.Faces())
	// Output: weight 4 faces 3
}
