package plan

import (
	"cmp"
	"slices"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan/internal/sensitivity"
)

// Criticality says what hangs on each edge of a network.
type Criticality struct {
	// Edges has every edge, in the order made.
	Edges []Assessment
	// Bridges counts the edges whose loss would split a component.
	Bridges int

	crs []byte
}

// An Assessment is an edge, and what [network.Network.WhatIf] says of it.
type Assessment struct {
	Edge   network.Edge
	Impact network.Impact
}

// Critical assesses every edge at once, in O(m log m) for m edges.
func Critical(n *network.Network) *Criticality {
	c := &Criticality{Edges: make([]Assessment, 0, n.Summary().Edges), crs: n.CRSMember()}
	graph, junctions := make([]sensitivity.Edge, 0, cap(c.Edges)), int64(0)
	for e := range n.Edges() {
		c.Edges = append(c.Edges, Assessment{Edge: e})
		graph = append(graph, sensitivity.Edge{U: int32(e.From), V: int32(e.To), Weight: e.Weight, InForest: e.InForest})
		junctions = max(junctions, e.From+1, e.To+1)
	}
	for i, answer := range sensitivity.Analyze(int(junctions), graph) {
		impact := &c.Edges[i].Impact
		impact.InForest = graph[i].InForest
		switch rival := answer.Rival; {
		case rival == sensitivity.None && impact.InForest:
			impact.Bridge, impact.CutOff = true, int(answer.CutOff)
			c.Bridges++
		case rival == sensitivity.None:
			impact.Loop = true
		case impact.InForest:
			impact.Replacement, impact.ExtraCost = c.Edges[rival].Edge.ID, graph[rival].Weight-graph[i].Weight
		default:
			impact.EntersBelow = graph[rival].Weight
		}
	}
	return c
}

// WorstBridges returns up to limit bridges, those that cut off the most junctions
// first. A feature is listed once, by its worst edge, since the edges of one road
// tend to be alike. Ties go to the edge made first. O(m log m).
func (c *Criticality) WorstBridges(limit int) []Assessment {
	return c.worst(limit, func(i *network.Impact) (float64, bool) { return float64(i.CutOff), i.Bridge })
}

// WorstReplacements is like [Criticality.WorstBridges] for the other edges of the
// forest, those with the highest extra cost first.
func (c *Criticality) WorstReplacements(limit int) []Assessment {
	return c.worst(limit, func(i *network.Impact) (float64, bool) { return i.ExtraCost, i.InForest && !i.Bridge })
}

func (c *Criticality) worst(limit int, harmOf func(*network.Impact) (harm float64, counts bool)) (worst []Assessment) {
	type ranked struct {
		harm float64
		edge int
	}
	var ranking []ranked
	for i := range c.Edges {
		if harm, counts := harmOf(&c.Edges[i].Impact); counts {
			ranking = append(ranking, ranked{harm, i})
		}
	}
	slices.SortFunc(ranking, func(a, b ranked) int { return cmp.Or(cmp.Compare(b.harm, a.harm), a.edge-b.edge) })
	listed := map[string]bool{}
	for _, r := range ranking {
		if len(worst) >= limit {
			break
		}
		if a := c.Edges[r.edge]; !listed[a.Edge.ID.Feature] {
			listed[a.Edge.ID.Feature], worst = true, append(worst, a)
		}
	}
	return worst
}

// Layer returns every edge as [netfile.EdgeRow] writes it. A forest edge also gets
// msf_bridge, and either msf_cut_off or msf_replacement and msf_extra_cost. Any
// other edge but a loop gets msf_enters_below. Ranging over it takes O(m).
func (c *Criticality) Layer() netfile.Layer {
	return layerOf(c.crs, c.Edges, func(a *Assessment) netfile.Row {
		row := netfile.EdgeRow(a.Edge)
		switch impact := &a.Impact; {
		case impact.Bridge:
			addField(&row, "msf_bridge", true)
			addField(&row, "msf_cut_off", impact.CutOff)
		case impact.InForest:
			addField(&row, "msf_bridge", false)
			addField(&row, "msf_replacement", impact.Replacement.String())
			addField(&row, "msf_extra_cost", impact.ExtraCost)
		case !impact.Loop:
			addField(&row, "msf_enters_below", impact.EntersBelow)
		}
		return row
	})
}
