package network

import (
	"cmp"

	"github.com/planemsf/planemsf/network/internal/junctions"
	"github.com/planemsf/planemsf/network/internal/spatial"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// vertices returns those of the graph at an edge's first and last position.
func (n *Network) vertices(e *edge) (u, v int) {
	ends := n.junctions.Ends(e.Ends)
	return int(ends[0]), int(ends[1])
}

// countEnds counts an edge into (+1) or out of (-1) its junctions.
func (n *Network) countEnds(e *edge, direction int32) {
	n.junctions.CountEnds(e.Ends, direction)
	if n.lines.Items[e.Line].Unplaced() {
		n.unplaced += int(direction)
	}
}

// addJunction makes a junction, as yet with no edge.
func (n *Network) addJunction(facts junctions.Facts) int32 {
	id := n.storeJunction(facts)
	n.history.Record(step{kind: junctionAdded, id: id})
	if !n.rules.ByNodes() {
		n.setUse(facts.Position, topology.AtJunction(id))
	}
	return id
}

func (n *Network) storeJunction(facts junctions.Facts) int32 {
	id := n.junctions.Add(facts)
	if int(id) == n.graph.Vertices() {
		n.graph.AddVertex()
	}
	return id
}

// dropIfBare frees a junction if it has no edge, and then its leader if that has none.
func (n *Network) dropIfBare(id int32) {
	if !n.junctions.IsBare(id) {
		return
	}
	if !n.rules.ByNodes() {
		n.setUse(n.junctions.Position(id), topology.Use{})
	}
	leader := n.junctions.Vertex(id)
	n.history.Record(step{kind: junctionDropped})
	n.journal.junctions.Push(n.junctions.Remove(id))
	n.dropIfBare(leader)
}

// leaderNear returns the leader of the nearest line end within a distance of p, or
// none. The ends of the lines being inserted count too, and of the others those that accept allows, if it is not nil.
func (n *Network) leaderNear(p topology.Position, distance float64, accept func(line int32) bool) int32 {
	if n.noise > 0 && !n.junctions.MayBeNear(p.Point, distance) { // without noise the distance may vary
		return none
	}
	nearest, least := int32(none), topology.WithSlack(distance)
	consider := func(id int32) bool {
		j := n.junctions.Position(id)
		d := n.metric.Distance(p.Point, j.Point)
		nearer := nearest == none && d <= least || nearest != none && cmp.Or(cmp.Compare(d, least), n.metric.Compare(j.Point, n.junctions.At(nearest))) < 0
		if nearer && j.Level == p.Level {
			nearest, least = id, d
		}
		return true
	}
	corridor := spatial.NewCorridor(n.metric, p.Point, p.Point, least)
	n.pending.ends.SearchAlong(&corridor, consider)
	n.lines.Segments().Near(p.Point, p.Point, least, func(s spatial.Segment) bool {
		l := &n.lines.Items[s.Path]
		points := l.Points()
		for end := range 2 {
			if int(s.Index) != end*(len(points)-2) || accept != nil && !accept(s.Path) {
				continue
			}
			if e := &n.edges[l.EdgeAtEnd(end)]; e.EndsLine(end, points) && !l.Profile().IsCut(end) {
				consider(e.Ends[end])
			}
		}
		return true
	})
	if nearest == none {
		return none
	}
	return n.junctions.Vertex(nearest)
}
