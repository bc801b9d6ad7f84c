package plan

import (
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/shortest"
	"github.com/planemsf/planemsf/network/internal/snapshot"
	"github.com/planemsf/planemsf/network/plan/internal/detour"
)

// Detours is what holds for all the detours of a network.
type Detours struct {
	// Longest is 0 if no edge has a detour.
	Longest float64
	// Unit is that of travel: "min", or the unit of length or of weight. See [network.Route].
	Unit string
}

func (c *Criticality) findDetours(view *network.Snapshot) error {
	roads := snapshot.Of(view)
	travel := roads.Travel()
	if err := refuseNegative(roads, travel.Cost, "detours by weight need"); err != nil {
		return err
	}
	c.Detours = &Detours{Unit: travel.Unit}
	answers, _ := detour.All(roads.Vertices(), roads.Ends, travel.Cost)
	for i, answer := range answers {
		if a := &c.Edges[i]; answer.Chain != shortest.None {
			a.Detour, a.HasDetour, a.chain = answer.Length, true, answer.Chain
			c.Detours.Longest = max(c.Detours.Longest, a.Detour)
		}
	}
	return nil
}
