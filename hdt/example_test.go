package hdt_test

import (
	"fmt"
	"log"

	"github.com/planemsf/planemsf/hdt"
)

// A ring of four survives one cut, but not two.
func Example() {
	g, err := hdt.Build(4, [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 0}})
	if err != nil {
		log.Fatal(err)
	}
	for _, cut := range [][2]int{{0, 1}, {2, 3}} {
		if err := g.Delete(cut[0], cut[1]); err != nil {
			log.Fatal(err)
		}
		fmt.Println(g.Connected(0, 1), g.ComponentSize(0), g.Components())
	}
	// Output:
	// true 4 1
	// false 2 2
}
