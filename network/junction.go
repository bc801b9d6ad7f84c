package network

import (
	"cmp"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/ds/slab"
	"github.com/planemsf/planemsf/network/internal/levels"
	"github.com/planemsf/planemsf/network/internal/spatial"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// A junction is a position at which edges end. Line ends that lie within the
// tolerance of each other keep a junction each, so that no line moves, and all
// follow one leader. Only a leader's number is in use as a vertex of the graph.
type junction struct {
	at     orb.Point
	leader int32 // most often itself
	degree int32 // a leader's counts its followers' too; -1 in a free junction
}

// junctionFacts is all that it takes to make a junction.
type junctionFacts struct {
	position topology.Position
	leader   int32 // or none
	node     node
}

func (n *Network) vertex(junction int32) int { return int(n.junctions.Items[junction].leader) }

// vertices returns those of the graph at an edge's first and last position.
func (n *Network) vertices(e *edge) (u, v int) {
	if n.followers == 0 {
		return int(e.Ends[0]), int(e.Ends[1])
	}
	return n.vertex(e.Ends[0]), n.vertex(e.Ends[1])
}

func (n *Network) degree(junction int32) int {
	return int(n.junctions.Items[n.vertex(junction)].degree)
}

func (n *Network) junctionCount() int { return n.junctions.Len() - n.followers }

// countEnds counts an edge into (+1) or out of (-1) its junctions.
func (n *Network) countEnds(e *edge, direction int32) {
	for _, id := range e.Ends {
		j := &n.junctions.Items[id]
		if j.degree += direction; j.leader != id {
			n.junctions.Items[j.leader].degree += direction
		}
	}
	if n.lines.Items[e.Line].unplaced() {
		n.nodes.unplaced += int(direction)
	}
}

// addJunction makes a junction, as yet with no edge.
func (n *Network) addJunction(facts junctionFacts) int32 {
	id := n.storeJunction(facts)
	n.journal.steps.push(step{kind: junctionAdded, id: id})
	if !n.rules.ByNodes() {
		n.setUse(facts.position, topology.AtJunction(id))
	}
	return id
}

func (n *Network) storeJunction(facts junctionFacts) int32 {
	id := n.junctions.Add(junction{at: facts.position.Point, leader: facts.leader})
	if facts.leader == none {
		n.junctions.Items[id].leader = id
	} else {
		n.followers++
	}
	if int(id) == n.graph.Vertices() {
		n.graph.AddVertex()
	}
	if n.census != nil {
		n.census.Count(facts.position.Point, +1)
	}
	if facts.position.Level != (levels.Level{}) {
		n.raised[id] = facts.position.Level
	}
	if n.rules.ByNodes() {
		n.nodes.list = slab.Cover(n.nodes.list, int(id), node{})
		n.nodes.list[id], n.nodes.junctions[facts.node.id] = facts.node, id
	}
	return id
}

func (n *Network) positionOf(id int32) topology.Position {
	return topology.Position{Point: n.junctions.Items[id].at, Level: n.raised[id]}
}

// dropIfBare frees a junction if it has no edge, and then its leader if that has none.
func (n *Network) dropIfBare(id int32) {
	j := n.junctions.Items[id]
	if j.degree != 0 {
		return
	}
	facts := junctionFacts{position: n.positionOf(id), leader: j.leader}
	if j.leader == id {
		facts.leader = none
	}
	if !n.rules.ByNodes() {
		n.setUse(facts.position, topology.Use{})
	} else {
		facts.node = n.nodes.list[id]
	}
	n.journal.steps.push(step{kind: junctionDropped})
	n.journal.junctions.push(facts)
	n.freeJunction(id)
	n.dropIfBare(j.leader)
}

func (n *Network) freeJunction(id int32) {
	j := &n.junctions.Items[id]
	if n.census != nil {
		n.census.Count(j.at, -1)
	}
	if j.leader != id {
		n.followers--
	}
	if n.rules.ByNodes() {
		delete(n.nodes.junctions, n.nodes.list[id].id)
		n.nodes.list[id] = node{}
	}
	delete(n.raised, id)
	*j = junction{degree: -1}
	n.junctions.Free(id)
}

// leaderNear returns the leader of the nearest line end within a distance of p, or
// none. The ends of the lines being inserted count too.
func (n *Network) leaderNear(p topology.Position, distance float64) int32 {
	if n.noise > 0 && !n.needCensus(distance).MayBeNear(p.Point) { // without noise the distance may vary
		return none
	}
	nearest, least := int32(none), topology.WithSlack(distance)
	consider := func(id int32) bool {
		j := &n.junctions.Items[id]
		d := n.metric.Distance(p.Point, j.at)
		nearer := nearest == none && d <= least || nearest != none && cmp.Or(cmp.Compare(d, least), n.metric.Compare(j.at, n.junctions.Items[nearest].at)) < 0
		if nearer && n.raised[id] == p.Level {
			nearest, least = id, d
		}
		return true
	}
	corridor := spatial.NewCorridor(n.metric, p.Point, p.Point, least)
	n.pending.ends.SearchAlong(&corridor, consider)
	n.needSegments().Near(p.Point, p.Point, least, func(s spatial.Segment) bool {
		l := &n.lines.Items[s.Path]
		points := l.points()
		for end := range 2 {
			if int(s.Index) != end*(len(points)-2) {
				continue
			}
			if e := &n.edges[l.edgeAtEnd(end)]; e.EndsLine(end, points) {
				consider(e.Ends[end])
			}
		}
		return true
	})
	if nearest == none {
		return none
	}
	return n.junctions.Items[nearest].leader
}

func (n *Network) needCensus(distance float64) *topology.Census {
	if n.census == nil {
		n.census = topology.NewCensus(n.metric, distance, n.junctions.Len()*9/8) // with room for inserts
		for _, j := range n.junctions.Items {
			if j.degree >= 0 {
				n.census.Count(j.at, +1)
			}
		}
	}
	return n.census
}
