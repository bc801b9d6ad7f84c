package reach

import (
	"gonum.org/v1/gonum/graph"

	"github.com/planemsf/planemsf/internal/graph/gonumlist"
)

// FromGonum numbers the nodes of a gonum graph and lists its arcs, for [New],
// [NewDecremental] or [NewTree], in O((n + m) log n). Vertex v is the node ids[v].
// The ids ascend, so [slices.BinarySearch] finds the vertex of a node. Weights
// are ignored, and each line of a multigraph is an arc.
func FromGonum(g graph.Directed) (ids []int64, arcs [][2]int) { return gonumlist.Pairs(g) }
