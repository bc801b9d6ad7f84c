package unionfind_test

import (
	"fmt"
	"log"

	"github.com/planemsf/planemsf/connectivity/unionfind"
)

// Roads open one by one, and none closes.
func Example() {
	g := unionfind.New(4)
	for _, road := range [][2]int{{0, 1}, {2, 3}, {1, 2}} {
		if err := g.Insert(road[0], road[1]); err != nil {
			log.Fatal(err)
		}
		fmt.Println(g.Components(), g.Connected(0, 3))
	}
	// Output:
	// 3 false
	// 2 false
	// 1 true
}
