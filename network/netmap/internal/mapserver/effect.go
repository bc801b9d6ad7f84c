package mapserver

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
)

const mostNamed = 3 // of the roads that enter the forest

// A change is what one edit did.
type change struct {
	edit           *network.Edit
	id, name       string // of what it edited
	closed, opened []*link
	corners        orb.MultiPoint // around those of its edges that have positions
	edge           network.EdgeID // one of them
	delta          float64
	components     int // how many more there are
	forestEdges    int // likewise
	entered        []string
}

// changeOf describes the latest edit of a network, and has a graph follow it.
func changeOf(n *network.Network, r network.Result, g *graph) change {
	c := change{id: r.ID, delta: r.Delta, forestEdges: len(r.Entered) - len(r.Left)}
	changes, lostEdges := n.LastChanges(), map[string]bool{}
	see := func(e network.Edge) {
		c.name, c.edge, c.corners = e.Name(), e.ID, cornersOf(append(c.corners, e.Span.LineString()...))
	}
	// An edit that both adds and removes edges has only split or extended the latter.
	for _, e := range n.LastRemoved() {
		g.remove(linkOf(e))
		lostEdges[e.ID.Feature] = true
		if len(changes.Added) == 0 {
			c.closed = append(c.closed, linkOf(e))
			see(e)
		}
	}
	for _, id := range changes.Added {
		e, _ := n.Edge(id)
		g.add(linkOf(e))
		if !lostEdges[id.Feature] {
			c.opened = append(c.opened, linkOf(e))
			see(e)
		}
	}
	for _, id := range changes.Reweighted {
		e, _ := n.Edge(id)
		see(e)
	}
	for i := 0; len(changes.Added) == 0 && i < len(r.Entered); i++ {
		e, _ := n.Edge(r.Entered[i])
		c.entered = withName(c.entered, cmp.Or(e.Name(), e.ID.String()))
	}
	return c
}

func cornersOf(points orb.MultiPoint) orb.MultiPoint {
	if len(points) == 0 {
		return nil
	}
	bound := points.Bound()
	return orb.MultiPoint{bound.Min, bound.Max}
}

// withName keeps one name more than a page shows, so that it can say that there are others.
func withName(names []string, name string) []string {
	if len(names) > mostNamed || slices.Contains(names, name) {
		return names
	}
	return append(names, name)
}

// An effect is what a step did. page/history.js words it.
type effect struct {
	Delta  float64 `json:"delta"`
	Closed extent  `json:"closed,omitzero"`
	Opened extent  `json:"opened,omitzero"`  // new or reopened
	Missed bool    `json:"missed,omitempty"` // its areas closed nothing
	// CutJunctions and CutLength are negative for what it connected.
	CutJunctions int      `json:"cut_junctions,omitempty"`
	CutLength    float64  `json:"cut_length,omitempty"`
	Entered      []string `json:"entered,omitempty"`

	Corners orb.MultiPoint `json:"corners,omitempty"`
	Edge    string         `json:"edge,omitempty"` // to select, if the step is one edit of one road
}

type extent struct {
	Edges  int     `json:"edges"`
	Length float64 `json:"length"`
}

func extentOf(links []*link) extent {
	sum := extent{Edges: len(links)}
	for _, l := range links {
		sum.Length += l.length
	}
	return sum
}

// effectOf sums up the latest edits that stand.
func (h *history) effectOf(changes []change) (e effect) {
	var closed, opened []*link
	forestEdges, components, inserts := 0, 0, false
	for _, c := range changes {
		e.Delta, e.Corners = e.Delta+c.delta, cornersOf(append(e.Corners, c.corners...))
		forestEdges, components, inserts = forestEdges+c.forestEdges, components+c.components, inserts || c.edit.Op == network.OpInsert
		for _, name := range c.entered {
			e.Entered = withName(e.Entered, name)
		}
		closed, opened = append(closed, c.closed...), append(opened, c.opened...)
	}
	if c := changes[0]; c.edit.Op == network.OpClose && len(closed) == 0 {
		area := c.edit.Area.Bound()
		e.Missed, e.Corners = true, orb.MultiPoint{area.Min, area.Max}
	} else if len(changes) == 1 && c.edit.Op != network.OpClose && c.edge.Number > 0 {
		e.Edge = c.edge.String()
	}
	e.Closed, e.Opened = extentOf(closed), extentOf(opened)
	switch {
	case len(opened) == 0 && forestEdges < 0:
		cut := h.graph.beyond(closed)
		e.CutJunctions, e.CutLength = cut.Junctions, cut.Length
	case len(closed) == 0 && (components < 0 || !inserts && forestEdges > 0):
		cut := h.graph.beyond(opened)
		e.CutJunctions, e.CutLength = -cut.Junctions, -cut.Length
		if inserts {
			e.CutJunctions += cut.bare // a new road's own
		}
	}
	return e
}

// titleOf words a step.
func (h *history) titleOf(s *step) string {
	c := &s.changes[0]
	road := wording.Named(c.name, c.id)
	switch {
	case s.title != "" && c.edit.Op == network.OpClose:
		return "Close the areas of " + s.title // a hazard layer
	case s.title != "":
		return s.title
	case len(s.changes) > 1:
		return wording.Counted(len(s.changes), "edit")
	case c.edit.Op == network.OpInsert:
		return "Add " + road
	case c.edit.Op == network.OpReweight:
		return fmt.Sprintf("Set the cost of %s to %s %s", road, wording.Amount(*c.edit.Weight), h.network.Summary().UnitName)
	case c.edit.Op == network.OpReopen:
		return "Reopen " + road
	case c.edit.Op != network.OpClose:
		return "Close " + road
	}
	title := "Close an area"
	if c.id != "" {
		title = "Close the area " + c.id
	}
	for i, condition := range c.edit.Where.Conditions() {
		title += []string{" where ", " and "}[min(i, 1)] + condition
	}
	return title
}
