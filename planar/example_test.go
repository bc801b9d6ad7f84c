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
