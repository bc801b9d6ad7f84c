package network

import (
	"fmt"
	"math"
	"slices"

	"github.com/planemsf/planemsf/internal/ds/exactsum"
	"github.com/planemsf/planemsf/internal/graph/oracle"
	"github.com/planemsf/planemsf/network/internal/embedding"
	"github.com/planemsf/planemsf/network/internal/fault"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// Verify computes the forest afresh with gonum's Kruskal and compares it edge
// for edge, and then the total, in O(n log n). A difference is an [ErrMismatch].
func (n *Network) Verify() error {
	order := n.edgesInOrder()
	edges := make([]oracle.Edge, len(order))
	for i, index := range order {
		e := &n.edges[index]
		u, v := n.vertices(e)
		edges[i] = oracle.Edge{U: u, V: v, Weight: n.weightOf(e)}
	}
	var total exactsum.Sum
	for i, chosen := range oracle.Forest(n.junctions.Limit(), edges) {
		if ours := n.inForest(&n.edges[order[i]]); ours != chosen {
			return fault.Mismatch("edge %q: in the forest is %t, but %t by gonum's Kruskal", n.edgeID(&n.edges[order[i]]), ours, chosen)
		}
		if chosen {
			total.Add(edges[i].Weight)
		}
	}
	if total.Value() != n.Weight() {
		return fault.Mismatch("the forest weighs %v, but %v by gonum's Kruskal", n.Weight(), total.Value())
	}
	return nil
}

// Check verifies every invariant of the network and of the structures under it,
// the slow way, in O(n log n) on a typical map. It is meant for tests.
// A fault is an [ErrMismatch].
func (n *Network) Check() error {
	n.needTrees()
	if err := n.graph.Check(); err != nil {
		return fmt.Errorf("%w: %w", ErrMismatch, err)
	}
	checkLines := func() error { return n.lines.Check(n.graph.Edges()) }
	for _, check := range []func() error{n.checkEdges, n.checkJunctions, checkLines, n.checkPositions} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

func (n *Network) checkEdges() error {
	order := n.edgesInOrder()
	if len(order) != n.graph.Edges() {
		return fault.Mismatch("%d edges, but %d in the graph", len(order), n.graph.Edges())
	}
	for _, index := range order {
		e := &n.edges[index]
		l := &n.lines.Items[e.Line]
		u, v := n.graph.Ends(e.handle)
		from, to := n.vertices(e)
		flaw := ""
		switch fresh := n.measure(e.Piece); {
		case e.handle.Index() != int(index) || from != u || to != v || e.rank != n.graph.Rank(e.handle):
			flaw = "differs from its edge in the graph"
		case !n.endsAtJunction(e, 0) || !n.endsAtJunction(e, 1):
			flaw = "does not end at its junctions"
		case math.Abs(e.length-fresh.length) > 1e-9*fresh.length || e.headings != fresh.headings || e.lineRank != l.Rank:
			flaw = "has stale measurements"
		case n.lines.IDs.Source(l.Source.ID) != l.Source || l.Source.Edge(e.number) != index:
			flaw = "is not found by its id"
		case !n.lines.Lists(index, e.Piece):
			flaw = "is not found along its line"
		case n.geometry.Compare(n.lines.EndOf(e.Piece, 0), n.lines.EndOf(e.Piece, 1)) >= 0:
			flaw = "runs against its line"
		case n.rules.JoinsInner() && !n.ownsInnerPositions(e):
			flaw = "passes through a junction, or a position that another line owns"
		}
		if flaw != "" {
			return fault.Mismatch("edge %q %s", n.edgeID(e), flaw)
		}
	}
	return nil
}

func (n *Network) endsAtJunction(e *edge, end int) bool {
	if n.rules.ByNodes() {
		return n.lines.Items[e.Line].Nodes()[end] == n.junctions.NodeID(e.Ends[end])
	}
	at := topology.Split{Line: e.Line, Offset: e.Offsets[end], At: n.geometry.Tips(e.Piece)[3*end]}
	return n.canonical(n.geometry.Position(at)) == n.canonical(n.junctions.Position(e.Ends[end]))
}

// innerUse returns what lies at a line's i-th position, on the level that it joins on between its ends.
func (n *Network) innerUse(id int32, i int) topology.Use {
	return n.positions.Get(n.lines.Items[id].Inner(i))
}

func (n *Network) ownsInnerPositions(e *edge) bool {
	points := n.lines.Items[e.Line].Points()
	for i := int(max(e.Offsets[0], 0))/2 + 1; i < min(int(e.Offsets[1]+1)/2, len(points)-1); i++ {
		owner, at, owned := n.innerUse(e.Line, i).Line()
		if !owned {
			return false
		}
		found := false
		for twin, position := range n.lines.TwinsAt(owner, at) {
			found = found || twin == e.Line && position == i
		}
		if !found {
			return false
		}
	}
	return true
}

func (n *Network) checkJunctions() error {
	var ends [][2]int32
	for _, i := range n.edgesInOrder() {
		ends = append(ends, n.edges[i].Ends)
	}
	if err := n.junctions.Check(slices.Values(ends), n.positions); err != nil {
		return err
	}
	for id := range n.junctions.All {
		if !n.inMapOrder(int(id)) {
			return fault.Mismatch("the edges at %v are not in their order on the map", n.junctions.At(id))
		}
	}
	unused := n.junctions.Limit() - n.junctions.Vertices()
	if components := n.graph.Components() - unused; components != n.components() {
		return fault.Mismatch("%d components, but %d in the graph", n.components(), components)
	}
	return nil
}

// inMapOrder reports whether the bearings around a junction go round just once.
func (n *Network) inMapOrder(id int) bool {
	var bearings []embedding.Bearing
	for d := range n.graph.Rotation(id) {
		bearings = append(bearings, n.dartBearing(d))
	}
	descents := 0
	for i, b := range bearings {
		if b.Compare(bearings[(i+1)%len(bearings)]) > 0 {
			descents++
		}
	}
	return descents <= 1
}

// checkPositions verifies that nothing but junctions and live lines hold a position.
func (n *Network) checkPositions() error {
	held := 0
	if !n.rules.ByNodes() {
		held = len(slices.Collect(n.junctions.All))
	}
	for id := range n.lines.Items {
		for i := range n.lines.Items[id].Points() {
			if n.innerUse(int32(id), i) == topology.OnLine(int32(id), i) {
				held++
			}
		}
	}
	if held != n.positions.Len() {
		return fault.Mismatch("%d positions are held, but %d are indexed", held, n.positions.Len())
	}
	return nil
}
