package network

import (
	"math"

	"github.com/paulmach/orb"
	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
)

// A Node is a junction in a gonum graph.
type Node struct {
	Junction int64 // as in [Edge.From] and [Edge.To]
	Point    orb.Point
}

// ID returns the junction's number.
func (n Node) ID() int64 { return n.Junction }

// A GraphEdge is an edge in a gonum graph. Its ends are of type [Node].
type GraphEdge struct {
	simple.WeightedEdge
	ID EdgeID
}

// ReversedEdge returns the edge with its ends swapped.
func (e GraphEdge) ReversedEdge() graph.Edge {
	e.F, e.T = e.T, e.F
	return e
}

// Graph returns a copy of the network as a gonum graph of [Node] and
// [GraphEdge] values, in O(n log n). gonum's algorithms expect a simple graph,
// so it has no loops, and of parallel edges only the one that the forest would
// prefer. That changes no shortest path and no spanning forest.
func (n *Network) Graph() *simple.WeightedUndirectedGraph { return n.copyToGonum(false) }

// ForestGraph is [Network.Graph] with every junction but only the forest's edges.
func (n *Network) ForestGraph() *simple.WeightedUndirectedGraph { return n.copyToGonum(true) }

func (n *Network) copyToGonum(onlyForest bool) *simple.WeightedUndirectedGraph {
	g := simple.NewWeightedUndirectedGraph(0, math.Inf(1))
	for id := range n.junctions.All {
		if n.junctions.Vertex(id) == id {
			g.AddNode(Node{int64(id), n.junctions.At(id)})
		}
	}
	for _, i := range n.edgesInOrder() {
		e := &n.edges[i]
		if onlyForest && !n.inForest(e) {
			continue
		}
		from, to := n.vertices(e)
		u, v, weight := int64(from), int64(to), n.weightOf(e)
		if held, _ := g.Weight(u, v); u != v && weight < held {
			g.SetWeightedEdge(GraphEdge{simple.WeightedEdge{F: g.Node(u), T: g.Node(v), W: weight}, n.edgeID(e)})
		}
	}
	return g
}
