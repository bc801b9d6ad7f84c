package network

import (
	"fmt"
	"math"
	"slices"

	"github.com/planemsf/planemsf/internal/ds/exactsum"
	"github.com/planemsf/planemsf/internal/graph/oracle"
	"github.com/planemsf/planemsf/network/internal/embedding"
	"github.com/planemsf/planemsf/network/internal/spatial"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// Verify computes the forest afresh with gonum's Kruskal and compares it edge
// for edge, and then the total, in O(n log n). A difference is an [ErrMismatch].
func (n *Network) Verify() error {
	order := n.edgesInOrder()
	edges := make([]oracle.Edge, len(order))
	for i, e := range order {
		u, v := n.vertices(e)
		edges[i] = oracle.Edge{U: u, V: v, Weight: n.weightOf(e)}
	}
	var total exactsum.Sum
	for i, chosen := range oracle.Forest(len(n.junctions.Items), edges) {
		if ours := n.inForest(order[i]); ours != chosen {
			return mismatch("edge %q: in the forest is %t, but %t by gonum's Kruskal", n.edgeID(order[i]), ours, chosen)
		}
		if chosen {
			total.Add(edges[i].Weight)
		}
	}
	if total.Value() != n.Weight() {
		return mismatch("the forest weighs %v, but %v by gonum's Kruskal", n.Weight(), total.Value())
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
	for _, check := range []func() error{n.checkEdges, n.checkJunctions, n.checkLines, n.checkSources, n.checkAliases, n.checkPositions, n.checkSegments} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

func mismatch(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrMismatch, fmt.Sprintf(format, args...))
}

func (n *Network) checkEdges() error {
	order := n.edgesInOrder()
	if len(order) != n.graph.Edges() {
		return mismatch("%d edges, but %d in the graph", len(order), n.graph.Edges())
	}
	for _, e := range order {
		l, index := &n.lines.Items[e.Line], int32(e.handle.Index())
		u, v := n.graph.Ends(e.handle)
		from, to := n.vertices(e)
		start, _ := l.edges.At(n.firstFrom(n.endOf(e, 0)))
		fault := ""
		switch fresh := n.measure(e.Piece); {
		case e != &n.edges[index] || from != u || to != v || e.rank != n.graph.Rank(e.handle):
			fault = "differs from its edge in the graph"
		case !n.endsAtJunction(e, 0) || !n.endsAtJunction(e, 1):
			fault = "does not end at its junctions"
		case math.Abs(e.length-fresh.length) > 1e-9*fresh.length || e.headings != fresh.headings || e.lineRank != l.rank:
			fault = "has stale measurements"
		case n.source(l.source.id) != l.source || l.source.edge(e.number) != index:
			fault = "is not found by its id"
		case start != edgeStart{e.Offsets[0], index}:
			fault = "is not found along its line"
		case n.geometry.Compare(n.endOf(e, 0), n.endOf(e, 1)) >= 0:
			fault = "runs against its line"
		case n.rules.JoinsInner() && !n.ownsInnerPositions(e):
			fault = "passes through a junction, or a position that another line owns"
		}
		if fault != "" {
			return mismatch("edge %q %s", n.edgeID(e), fault)
		}
	}
	return nil
}

func (n *Network) endsAtJunction(e *edge, end int) bool {
	if n.rules.ByNodes() {
		return n.lines.Items[e.Line].rare.nodes[end] == n.nodes.list[e.Ends[end]].id
	}
	at := topology.Split{Line: e.Line, Offset: e.Offsets[end], At: n.geometry.Tips(e.Piece)[3*end]}
	return n.canonical(n.geometry.Position(at)) == n.canonical(n.positionOf(e.Ends[end]))
}

// innerUse returns what lies at a line's i-th position, on the level that it joins on between its ends.
func (n *Network) innerUse(id int32, i int) topology.Use {
	l := &n.lines.Items[id]
	return n.positions.Get(topology.Position{Point: l.points()[i], Level: l.profile().JoinsInside()})
}

func (n *Network) ownsInnerPositions(e *edge) bool {
	points := n.lines.Items[e.Line].points()
	for i := int(max(e.Offsets[0], 0))/2 + 1; i < min(int(e.Offsets[1]+1)/2, len(points)-1); i++ {
		owner, at, owned := n.innerUse(e.Line, i).Line()
		if !owned {
			return false
		}
		found := false
		for twin, position := range n.twinsAt(owner, at) {
			found = found || twin == e.Line && position == i
		}
		if !found {
			return false
		}
	}
	return true
}

func (n *Network) checkJunctions() error {
	degrees := make([]int32, len(n.junctions.Items))
	for _, e := range n.edgesInOrder() {
		for _, id := range e.Ends {
			if degrees[id]++; n.vertex(id) != int(id) {
				degrees[n.vertex(id)]++
			}
		}
	}
	for _, id := range n.junctions.Freed() {
		degrees[id]--
	}
	for id, j := range n.junctions.Items {
		switch {
		case j.degree != degrees[id] || j.degree == 0:
			return mismatch("junction %d has degree %d, but counts %d", id, degrees[id], j.degree)
		case j.degree < 0:
		case n.vertex(j.leader) != int(j.leader):
			return mismatch("junction %d follows one that follows another", id)
		case n.rules.ByNodes() && n.nodes.junctions[n.nodes.list[id].id] != int32(id):
			return mismatch("junction %d is not found by its id", id)
		case !n.rules.ByNodes() && n.positions.Get(n.positionOf(int32(id))) != topology.AtJunction(int32(id)):
			return mismatch("junction %d is not found at %v", id, j.at)
		case !n.inMapOrder(id):
			return mismatch("the edges at %v are not in their order on the map", j.at)
		}
	}
	if components := n.graph.Components() - len(n.junctions.Freed()) - n.followers; components != n.components() {
		return mismatch("%d components, but %d in the graph", n.components(), components)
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

func (n *Network) checkLines() error {
	free, edges := 0, 0
	for id := range n.lines.Items {
		l := &n.lines.Items[id]
		if l.free() {
			free++
			continue
		}
		for range l.edges.All() {
			edges++
		}
		if l.edges.Empty() {
			return mismatch("a line of %q has no edge", l.source.id)
		}
		next, twins := &n.lines.Items[l.nextTwin], topology.NewTwinTest(n.metric, l.points())
		if int(next.previousTwin) != id || !twins.Matches(l.nextTwin, next.points()) {
			return mismatch("a line of %q is in a broken ring of twins", l.source.id)
		}
	}
	if edges != n.graph.Edges() {
		return mismatch("the lines have %d edges, but the graph has %d", edges, n.graph.Edges())
	}
	if free != len(n.lines.Freed()) {
		return mismatch("%d lines are free, but %d are listed", free, len(n.lines.Freed()))
	}
	return nil
}

func (n *Network) checkSources() error {
	total := 0
	for s := range n.sources.All() {
		id := s.id
		live := 0
		for range s.edges.All() {
			live++
		}
		if live == 0 || n.source(id) != s {
			return mismatch("feature %q has no edge, or is listed under another id", id)
		}
		total += live
	}
	if total != n.graph.Edges() {
		return mismatch("the features have %d edges, but the graph has %d", total, n.graph.Edges())
	}
	return nil
}

func (n *Network) checkAliases() error {
	held := 0
	for id := range n.lines.Items {
		held += len(n.lines.Items[id].aliases())
	}
	for a, lines := range n.aliases {
		for _, id := range lines {
			if held--; !slices.Contains(n.lines.Items[id].aliases(), a) {
				return mismatch("line %d is listed under %q, which is not its alias", id, a.text)
			}
		}
	}
	if held != 0 {
		return mismatch("%d aliases are not listed", held)
	}
	return nil
}

// checkPositions verifies that nothing but junctions and live lines hold a position.
func (n *Network) checkPositions() error {
	held := n.junctions.Len() - len(n.nodes.junctions)
	for id := range n.lines.Items {
		for i := range n.lines.Items[id].points() {
			if n.innerUse(int32(id), i) == topology.OnLine(int32(id), i) {
				held++
			}
		}
	}
	if held != n.positions.Len() {
		return mismatch("%d positions are held, but %d are indexed", held, n.positions.Len())
	}
	return nil
}

// checkSegments verifies that the index of segments, if there is one, has every line.
func (n *Network) checkSegments() error {
	for id := range int32(len(n.lines.Items)) {
		l, found := &n.lines.Items[id], false
		if n.segments == nil || l.drawn() == nil {
			continue
		}
		n.segments.Near(l.points()[0], l.points()[0], 0, func(s spatial.Segment) bool {
			found = s.Path == id
			return !found
		})
		if !found {
			return mismatch("a line of %q is not among the segments", l.source.id)
		}
	}
	return nil
}
