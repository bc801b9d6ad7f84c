package network

import (
	"iter"
	"slices"
	"weak"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/snapshot"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// A Snapshot is a network as it was at one moment. Later edits do not touch it, and
// any number of goroutines may read it at once, also while the network is edited.
// Each method answers as the network's method of that name did at that moment.
//
// It holds about 100 bytes an edge, and shares the positions and properties of the
// features. A method that needs an index makes it on its first call, in O(n log n).
type Snapshot struct {
	heldColumns
	summary Summary
	version int64
}

// heldColumns lets the analyses read the columns, through snapshot.Of.
type heldColumns = snapshot.Holder

// Snapshot returns the present state, in O(n), or O(n log n) after an edit. While
// the caller holds one and the network is in that state, it is returned again in O(1).
func (n *Network) Snapshot() *Snapshot {
	if s := n.lastSnapshot.Value(); s != nil && s.version == n.history.Version() {
		return s
	}
	s := &Snapshot{snapshot.Hold(snapshot.New(n.columns())), n.Summary(), n.history.Version()}
	n.lastSnapshot = weak.Make(s)
	return s
}

// columnsOf returns those by edge, and what they share with the network.
func (n *Network) columnsOf(edges []int32) snapshot.Columns {
	c := snapshot.Columns{
		Rules: n.rules, Frame: n.frame, Junctions: &n.junctions, Noise: n.roundingNoise(), BuiltLines: n.lines.Built,
		Ends: make([][2]int32, len(edges)), Weight: make([]float64, len(edges)), Length: make([]float64, len(edges)),
		InForest: make([]bool, len(edges)), Pieces: make([]topology.Piece, len(edges)), Numbers: make([]int32, len(edges)),
	}
	for i, index := range edges {
		e := &n.edges[index]
		c.Ends[i], c.Weight[i], c.Length[i], c.InForest[i] = n.junctions.Ends(e.Ends), n.weightOf(e), e.length, n.inForest(e)
		c.Pieces[i], c.Numbers[i] = e.Piece, e.number
	}
	return c
}

func (n *Network) columns() snapshot.Columns {
	order := n.edgesInOrder()
	c, placeOf := n.columnsOf(order), make([]int32, len(n.edges))
	c.Junctions, c.Lines, c.Unplaced, c.ByLine = n.junctions.Clone(), n.lines.Freeze(), n.unplaced, n.edgesByLine()
	for i, index := range order {
		placeOf[index] = int32(i)
	}
	for i, index := range c.ByLine {
		c.ByLine[i] = placeOf[index]
	}
	c.Removed, c.Areas = n.removed.After(0), slices.Clone(n.removed.Areas)
	if len(c.Removed) > 0 {
		c.Ranks = make([]int64, len(order))
		for i, index := range order {
			c.Ranks[i] = n.edges[index].rank
		}
	}
	return c
}

// Summary returns the totals, in O(1).
func (s *Snapshot) Summary() Summary {
	summary := s.summary
	if summary.Existing != nil {
		summary.Existing, summary.New = new(*summary.Existing), new(*summary.New)
	}
	if summary.LeftOut != nil {
		summary.LeftOut = new(*summary.LeftOut)
	}
	return summary
}

// Edges yields every edge in the order made, in O(1) each.
func (s *Snapshot) Edges() iter.Seq[Edge] {
	return func(yield func(Edge) bool) {
		for i := range s.summary.Edges {
			if !yield(s.EdgeAt(i)) {
				return
			}
		}
	}
}

// EdgeAt returns the i-th of [Snapshot.Edges], from 0, in O(1). It panics unless i is below [Summary.Edges].
func (s *Snapshot) EdgeAt(i int) Edge {
	c := snapshot.Of(s)
	e := describe(c, i)
	e.Component = c.Component(i)
	if c.NeedsNodeIDs() {
		e.nameNodes(c.Junctions)
	}
	return e
}

// Removed returns the edges that deletes and closes have taken, in the order made, but none
// whose id a later road has taken. They are in no component, and an end that is no junction
// any more has a number of its own. The first call takes O(n), and what those closes did.
func (s *Snapshot) Removed() (edges []Edge) {
	whole := snapshot.Of(s).Whole()
	for i := whole.Open; i < whole.Edges(); i++ {
		if edges = append(edges, describe(whole.Snapshot, i)); snapshot.Of(s).NeedsNodeIDs() {
			edges[len(edges)-1].nameNodes(whole.Junctions)
		}
	}
	return edges
}

// Edge returns the edge with this id, if there is one, in O(1) expected.
func (s *Snapshot) Edge(id EdgeID) (Edge, bool) {
	i, ok := snapshot.Of(s).Find(id.Feature, id.Number)
	if !ok {
		return Edge{}, false
	}
	return describe(snapshot.Of(s), i), true
}

func describe(c *snapshot.Snapshot, i int) Edge {
	e := newEdge(c.Line(i), c.Numbers[i], c.Span(i), c.Ends[i], c.Junctions)
	e.Weight, e.Length, e.InForest = c.Weight[i], c.Length[i], c.InForest[i]
	return e
}

// ConnectedAt is [Network.ConnectedAt], in O(log n) on a typical map.
func (s *Snapshot) ConnectedAt(from, to orb.Point) (Connection, error) {
	connection, _, err := s.connection(from, to)
	return connection, err
}

func (s *Snapshot) connection(from, to orb.Point) (Connection, [2]int32, error) {
	c := snapshot.Of(s)
	return connect(c.Locator(), &Edit{From: from, To: to}, func(u, v int32) bool { return c.Components()[u] == c.Components()[v] })
}

// Route is [Network.Route], in O(k log k) for the k edges that lie nearer to either end than the route is long.
func (s *Snapshot) Route(from, to orb.Point) (Route, error) {
	connection, ends, err := s.connection(from, to)
	if !connection.Connected {
		return Route{}, err
	}
	c := snapshot.Of(s)
	way, err := c.Router().Way(ends)
	return routeOf(way, func(i int32) EdgeID { return EdgeID{c.Line(int(i)).Source.ID, int(c.Numbers[i])} }), err
}
