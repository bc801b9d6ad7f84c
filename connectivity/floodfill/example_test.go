package floodfill_test

import (
	"fmt"
	"log"

	"github.com/planemsf/planemsf/connectivity/floodfill"
)

// A pipe bursts in a network that is fed at vertex 0.
func Example() {
	pipes, err := floodfill.Build(5, [][2]int{{0, 1}, {1, 2}, {2, 3}, {2, 4}})
	if err != nil {
		log.Fatal(err)
	}
	if err := pipes.Delete(1, 2); err != nil {
		log.Fatal(err)
	}
	fmt.Println("4 has water:", pipes.Connected(0, 4))
	fmt.Println("houses cut off:", pipes.ComponentSize(4))
	// Output:
	// 4 has water: false
	// houses cut off: 3
}
