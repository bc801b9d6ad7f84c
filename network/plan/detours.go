package plan

import (
	"fmt"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/shortest"
	"github.com/planemsf/planemsf/network/plan/internal/detour"
)

// Detours is what holds for all the detours of a network.
type Detours struct {
	// Longest is 0 if no edge has a detour.
	Longest float64
	// Unit is that of length or, if [network.Network.RoutesByWeight], of weight.
	Unit string
}

func (c *Criticality) findDetours(n *network.Network) error {
	summary, byWeight := n.Summary(), n.RoutesByWeight()
	c.Detours = &Detours{Unit: summary.LengthUnit}
	if byWeight {
		c.Detours.Unit = summary.UnitName
	}
	edges := make([]shortest.Edge, len(c.Edges))
	for i := range c.Edges {
		e := &c.Edges[i].Edge
		edges[i] = shortest.Edge{U: int32(e.From), V: int32(e.To), Length: e.Length}
		if byWeight {
			edges[i].Length = e.Weight
		}
		if edges[i].Length < 0 {
			return fmt.Errorf("%w: edge %q weighs %v, and detours by weight need costs of 0 or more", network.ErrNegativeWeight, e.ID, e.Weight)
		}
	}
	answers, _ := detour.All(c.junctions, edges)
	for i, answer := range answers {
		if a := &c.Edges[i]; answer.Chain != shortest.None {
			a.Detour, a.HasDetour, a.chain = answer.Length, true, answer.Chain
			c.Detours.Longest = max(c.Detours.Longest, a.Detour)
		}
	}
	return nil
}
