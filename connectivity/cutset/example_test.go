package cutset_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/planemsf/planemsf/connectivity/cutset"
)

// A triangle outlasts the loss of one edge, but not of two.
func Example() {
	g, err := cutset.NewSeeded(3, 2013, 1e-9)
	if err != nil {
		log.Fatal(err)
	}
	if err := errors.Join(g.Insert(0, 1), g.Insert(1, 2), g.Insert(2, 0)); err != nil {
		log.Fatal(err)
	}
	for _, v := range []int{1, 2} {
		if err := g.Delete(0, v); err != nil {
			log.Fatal(err)
		}
		fmt.Println(g.Connected(0, 1), g.Components())
	}
	// Output:
	// true 1
	// false 2
}
