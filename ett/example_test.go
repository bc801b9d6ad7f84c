package ett_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/planemsf/planemsf/ett"
)

// Marks count the people on each side of a cut.
func Example() {
	f := ett.New(3, func(a, b int) int { return a + b })
	edges, err := f.Load([][2]int{{0, 1}, {1, 2}})
	if err = errors.Join(err, f.SetMark(0, 120), f.SetMark(2, 45)); err != nil {
		log.Fatal(err)
	}
	fmt.Println(f.Size(0), "villages,", f.Total(0), "people")

	if err := f.Cut(edges[1]); err != nil {
		log.Fatal(err)
	}
	fmt.Println(f.Size(0), "villages,", f.Total(0), "people")
	// Output:
	// 3 villages, 165 people
	// 2 villages, 120 people
}
