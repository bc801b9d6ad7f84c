package nearplanar

import (
	"math"

	"github.com/planemsf/planemsf/planar"
)

// An edge is the record of one edge of the graph.
type edge struct {
	weight   float64
	rank     int64
	ends     [2]int32
	core     planar.Edge // zero if off-plane
	chain    int32       // none for an edge of a twig, and for one outside H
	inForest bool
}

// missing is the record of an edge that is not in the graph.
var missing = edge{weight: math.NaN(), rank: -1, ends: [2]int32{none, none}, chain: none}

func (e *edge) offPlane() bool { return e.core == planar.Edge{} }

// inH reports whether the edge is off-plane or in the core's forest. An edge of H
// that is not in F closes a cycle, so it cannot be in a twig.
func (e *edge) inH() bool { return e.inForest || e.chain != none }

// An edgeTable holds the records by index. Edge e has the darts 2e, which leaves
// its tail, and 2e+1, which leaves its head.
type edgeTable []edge

func (t edgeTable) origin(dart int32) int32 { return t[dart>>1].ends[dart&1] }
func (t edgeTable) target(dart int32) int32 { return t.origin(dart ^ 1) }

// lighter orders the edges.
func (t edgeTable) lighter(a, b int32) bool {
	if wa, wb := t[a].weight, t[b].weight; wa != wb {
		return wa < wb
	}
	return t.older(a, b)
}

// older breaks ties of weight. Among the core's edges it must agree with the
// core, also where a caller has given two of them one rank.
func (t edgeTable) older(a, b int32) bool {
	if ra, rb := t[a].rank, t[b].rank; ra != rb {
		return ra < rb
	}
	return t.placeAmongEqualRanks(a) < t.placeAmongEqualRanks(b)
}

func (t edgeTable) placeAmongEqualRanks(e int32) int {
	if t[e].offPlane() {
		return -1 - int(e)
	}
	return t[e].core.Index()
}
