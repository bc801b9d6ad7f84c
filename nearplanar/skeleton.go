package nearplanar

import (
	"github.com/planemsf/planemsf/internal/ds/pool"
	"github.com/planemsf/planemsf/internal/ds/slab"
)

// A skeleton holds H as twigs, chains and nodes, which the package comment
// defines, and keeps the overlay in step with the chains.
//
// An edit first asks what happens to F, then adds and removes edges of H, and
// ends with finish. Only then does the overlay hear of the chains that differ, so
// those that came and went within the edit cost it nothing.
type skeleton struct {
	limits
	edges    edgeTable
	vertices []vertex
	nodes    pool.Pool[node]
	chains   pool.Pool[chain]
	overlay  overlay // its nodes and links have the numbers of the nodes and chains

	untidy  []int32 // nodes that this edit may have made needless
	changed []int32 // chains that may differ from their links in the overlay
	path    []int32 // room for the darts of a chain or two

	// The vertices are counted only for a caller who asks for a size.
	uncountedNodes, uncountedChains []int32
}

// limits bound the walks along twigs and chains.
type limits struct {
	twigSize    int32 // in vertices
	chainLength int   // in edges
}

// With higher limits fewer edits reach the overlay, but every walk is longer.
var defaultLimits = limits{twigSize: 256, chainLength: 96}

// A vertex is in one of four states:
//
//	                          place       out
//	in a twig                 none        the dart to its parent
//	the root of a loose twig  none        none
//	inside a chain            the chain   the chain's next dart
//	a node                    the node    none
//
// A loose twig is a whole component of H that is too small to need a node.
type vertex struct {
	place int32
	out   int32
	next  int32 // where out leads, so that a walk reads no edge
	size  int32 // the vertex itself and the twigs that hang from it
}

var loneVertex = vertex{place: none, out: none, next: none, size: 1}

func (v *vertex) onSkeleton() bool { return v.place != none }
func (v *vertex) hangs() bool      { return v.place == none && v.out != none }
func (v *vertex) isNode() bool     { return v.place != none && v.out == none }

// batchRoom is more nodes and chains than an edit usually touches.
const batchRoom = 64

func (s *skeleton) init(vertices int, l limits) {
	s.limits = l
	s.vertices = slab.Extend(nil, vertices, loneVertex)
	s.path = make([]int32, 0, 2*(int(l.twigSize)+l.chainLength)+1)
	s.untidy, s.changed = make([]int32, 0, batchRoom), make([]int32, 0, batchRoom)
	s.overlay.init(func(a, b int32) bool { return s.edges.older(a, b) })
}

// addToH adds an off-plane edge, or one that joins two trees of the core's forest.
func (s *skeleton) addToH(e int32) {
	record := &s.edges[e]
	switch {
	case record.offPlane():
		s.nodeAt(record.ends[0])
		s.nodeAt(record.ends[1])
		s.addChain(append(s.path[:0], 2*e))
	case !s.hangLooseTwig(2*e) && !s.hangLooseTwig(2*e+1):
		for _, end := range record.ends {
			if base := s.base(end); !s.slideNodeTo(base) {
				s.nodeAt(base)
			}
		}
		toTail := reverse(s.raise(s.path[:0], record.ends[0]))
		s.addChains(s.raise(append(toTail, 2*e), record.ends[1]))
	}
}

// removeFromH undoes addToH.
func (s *skeleton) removeFromH(e int32) {
	c := s.edges[e].chain
	if c == none {
		s.loosenTwig(s.lowerEnd(e))
		return
	}
	path := s.appendDarts(s.path[:0], 2*c)
	s.removeChain(c)
	s.edges[e].chain = none
	at := indexOfEdge(path, e)
	s.addDeadEnd(s.edges.origin(path[at]), reverse(path[:at]))
	s.addDeadEnd(s.edges.target(path[at]), path[at+1:])
}

// noteWeight follows a change of e's weight, which was old.
func (s *skeleton) noteWeight(e int32, old float64) {
	c := s.edges[e].chain
	if c == none {
		return
	}
	switch ch := &s.chains.Items[c]; {
	case ch.heaviest == e && s.edges[e].weight < old:
		ch.heaviest = s.heaviestOf(s.appendDarts(s.path[:0], 2*c))
	case ch.heaviest == e || s.edges.lighter(ch.heaviest, e):
		ch.heaviest = e
	default:
		return
	}
	s.noteChange(c)
}

// noteChange queues the chain c, which may be none, for the overlay.
func (s *skeleton) noteChange(c int32) {
	if c == none {
		return
	}
	if ch := &s.chains.Items[c]; !ch.changed {
		ch.changed, s.changed = true, append(s.changed, c)
	}
	s.uncountChain(c)
}

// finish ends an edit, or a query that made nodes.
func (s *skeleton) finish() {
	s.tidy()
	s.updateOverlay()
}

// updateOverlay makes the overlay's links equal to the chains. Only a chain's
// heaviest edge can be missing from F, so that edge stands for the chain.
func (s *skeleton) updateOverlay() {
	for _, c := range s.changed {
		ch := &s.chains.Items[c]
		ch.changed = false
		if ch.removed() {
			s.overlay.remove(c)
			s.chains.Free(c)
		} else {
			s.overlay.set(c, ch.ends, s.weighed(ch.heaviest), s.edges[ch.heaviest].inForest)
		}
	}
	s.changed = s.changed[:0]
	s.overlay.commit()
}

// weighed returns e with its weight, or noEdge for none.
func (s *skeleton) weighed(e int32) weighedEdge {
	if e == none {
		return noEdge
	}
	return weighedEdge{s.edges[e].weight, e}
}

// connected reports whether a path joins u and v. It changes nothing.
func (s *skeleton) connected(u, v int32) bool {
	u, v = s.base(u), s.base(v)
	a, b := s.nodeNear(u), s.nodeNear(v)
	return u == v || a != none && b != none && s.overlay.connected(a, b)
}

// nodeNear returns a node in the component of v, which does not hang, or none if
// v is the root of a loose twig.
func (s *skeleton) nodeNear(v int32) int32 {
	x := &s.vertices[v]
	if x.out == none {
		return x.place
	}
	return s.chains.Items[x.place].ends[0]
}

// heaviestBetween returns the heaviest edge on the path of F between two
// connected vertices, or none if they are one. It makes nodes of both.
func (s *skeleton) heaviestBetween(u, v int32) int32 {
	if u == v {
		return none
	}
	a, b := s.nodeAt(u), s.nodeAt(v)
	s.updateOverlay()
	return s.overlay.heaviestBetween(a, b)
}

// heaviestOnCycle returns the heaviest edge of the cycle that the spare e closes
// with F. For once, e need not be the heaviest of its chain.
func (s *skeleton) heaviestOnCycle(e int32) int32 {
	s.tidy()
	c := s.edges[e].chain
	heaviest, ends := s.chains.Items[c].heaviest, s.chains.Items[c].ends
	if ends[0] == ends[1] {
		return heaviest
	}
	// The overlay must see a spare in this chain.
	inForest := &s.edges[heaviest].inForest
	was := *inForest
	*inForest = false
	s.updateOverlay()
	*inForest = was
	if other := s.overlay.heaviestBetween(ends[0], ends[1]); s.edges.lighter(heaviest, other) {
		return other
	}
	return heaviest
}

// replacement returns the lightest of the candidate and the spares that cross
// the cut of the forest edge e. The candidate, and so the result, may be none.
func (s *skeleton) replacement(e, candidate int32) int32 {
	c := s.edges[e].chain
	if c == none { // no cycle of H passes through a twig
		return candidate
	}
	heaviest := s.chains.Items[c].heaviest
	switch {
	case candidate != none && heaviest != e && s.edges.lighter(candidate, heaviest):
		// A cycle through e takes the whole chain, and its spare is its heaviest edge.
		return candidate
	case !s.edges[heaviest].inForest:
		// One side of the cut is the piece of the chain between e and this spare.
		return heaviest
	}
	return s.overlay.lightestAcross(c, s.weighed(candidate))
}
