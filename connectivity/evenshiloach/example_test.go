package evenshiloach_test

import (
	"fmt"
	"log"

	"github.com/planemsf/planemsf/connectivity/evenshiloach"
)

// A flood closes the roads of a ring one by one.
func Example() {
	g, err := evenshiloach.Build(4, [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 0}})
	if err != nil {
		log.Fatal(err)
	}
	for _, road := range [][2]int{{0, 1}, {2, 3}} {
		if err := g.Delete(road[0], road[1]); err != nil {
			log.Fatal(err)
		}
		fmt.Println(g.Connected(0, 1), g.ComponentSize(0))
	}
	// Output:
	// true 4
	// false 2
}
