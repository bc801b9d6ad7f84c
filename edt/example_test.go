package edt_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/planemsf/planemsf/edt"
)

// Three edges meet at a hub, which is then split.
func Example() {
	f := edt.New(nil)
	for _, w := range []float64{5, 9, 2} {
		e := f.AddEdge()
		if err := errors.Join(f.SetWeight(e, w), f.Link(e)); err != nil {
			log.Fatal(err)
		}
	}
	if err := errors.Join(f.Merge(0, 2), f.Merge(2, 4)); err != nil {
		log.Fatal(err)
	}
	heaviest, _ := f.PathMax(3, 5)
	fmt.Println("around the hub:", 0, f.Next(0), f.Prev(0), "heaviest:", heaviest)

	if err := f.Split(0, 2); err != nil {
		log.Fatal(err)
	}
	fmt.Println("connected:", f.Connected(1, 5), f.Connected(1, 3))
	// Output:
	// around the hub: 0 2 4 heaviest: 1
	// connected: true false
}
