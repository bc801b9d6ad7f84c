package shrinking

import (
	"fmt"

	"github.com/planemsf/planemsf/connectivity/unionfind"
)

// Check verifies the darts, and that the labels are the components.
// O(n + m α(n)) expected.
func (g *Graph) Check() error {
	components := unionfind.New(g.Vertices())
	for u, darts := range g.vertices {
		for place := darts.first; place < darts.end; place++ {
			d, v := g.darts[place], int(g.heads[place])
			if e, ok := g.pairs.Get(u, v); !ok || e != d/2 || g.copies[e] == 0 {
				return fmt.Errorf("vertex %d has a dart to %d but no edge", u, v)
			}
			if twin := g.places[d^1]; g.places[d] != place || twin >= g.vertices[v].end || int(g.heads[twin]) != u {
				return fmt.Errorf("the dart from %d to %d is misplaced or has no twin", u, v)
			}
			if !g.Connected(u, v) {
				return fmt.Errorf("the neighbours %d and %d have different labels", u, v)
			}
			components.Union(u, v)
		}
	}
	if components.Components() != g.Components() {
		return fmt.Errorf("%d components have %d labels", components.Components(), g.Components())
	}
	for v := range g.Vertices() {
		if size := components.ComponentSize(v); size != g.ComponentSize(v) {
			return fmt.Errorf("the component of %d has %d vertices, not %d", v, size, g.ComponentSize(v))
		}
	}
	return nil
}
