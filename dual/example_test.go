package dual_test

import (
	"fmt"
	"log"

	"github.com/planemsf/planemsf/dual"
)

// Three parallel edges, of which the first is the spanning tree.
func Example() {
	weights := []float64{1, 8, 5}
	// Around the tails the order is 0, 2, 4; around the heads the reverse.
	g, err := dual.Build([]int{2, 5, 4, 1, 0, 3}, func(e int) (float64, bool) { return weights[e], e == 0 })
	if err != nil {
		log.Fatal(err)
	}
	replacement, _ := g.Replacement(0)
	if err := g.Swap(replacement, 0); err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.InTree(0), g.InTree(1), g.InTree(2))
	// Output: false false true
}
