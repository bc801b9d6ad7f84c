package nearplanar

import "slices"

// A chain is a path of the core's forest between two nodes with no node inside,
// or one off-plane edge. Chain c has the tips 2c, where it starts, and 2c+1.
type chain struct {
	ends     [2]int32 // the node at each tip
	first    int32    // the dart that leaves the start
	second   int32    // the vertex that it leads to
	length   int32    // in edges; 0 once removed
	heaviest int32

	// The tips at a node form a list, without those of off-plane edges.
	next, prev [2]int32

	counted   [2]int32 // how many of the chain's vertices each end counts as its own
	changed   bool     // it is in skeleton.changed
	uncounted bool     // it is in skeleton.uncountedChains
}

func (c *chain) removed() bool { return c.length == 0 }

// A node is a vertex at which chains end.
type node struct {
	vertex    int32 // none once removed
	firstTip  int32
	degree    int32 // the number of tips in its list
	offPlane  int32 // the number of off-plane darts
	inChains  int32 // the sum of chain.counted over its tips
	uncounted bool  // it is in skeleton.uncountedNodes
}

// nodeAt returns the node at v, which it makes if there is none.
func (s *skeleton) nodeAt(v int32) int32 {
	x := &s.vertices[v]
	switch {
	case x.isNode():
	case x.hangs():
		s.nodeAt(s.base(v))
		path := s.raise(s.path[:0], v)
		s.addNode(v)
		s.addChains(path)
	case x.onSkeleton():
		path := s.appendDarts(s.path[:0], 2*x.place)
		at := slices.Index(path, x.out)
		s.removeChain(x.place)
		s.addNode(v)
		s.addChain(path[:at])
		s.addChain(path[at:])
	default:
		s.addNode(v)
	}
	return x.place
}

func (s *skeleton) addNode(v int32) {
	n := s.nodes.Take()
	nd := &s.nodes.Items[n]
	nd.vertex, nd.firstTip = v, none
	s.vertices[v].place, s.vertices[v].out = n, none
	s.overlay.coverNode(n)
	s.uncountNode(n)
	s.untidy = append(s.untidy, n)
}

// removeNode makes the vertex of a node without chains the root of a loose twig.
func (s *skeleton) removeNode(n int32) {
	nd := &s.nodes.Items[n]
	s.vertices[nd.vertex].place, nd.vertex = none, none
	s.nodes.Free(n)
}

// addChains is addChain for a path of any length.
func (s *skeleton) addChains(path []int32) {
	for ; len(path) > s.chainLength; path = path[s.chainLength:] {
		s.addNode(s.edges.origin(path[s.chainLength]))
		s.addChain(path[:s.chainLength])
	}
	s.addChain(path)
}

// addChain makes a chain of a path of darts from one node to another.
func (s *skeleton) addChain(path []int32) {
	ends := [2]int32{s.vertices[s.edges.origin(path[0])].place, s.vertices[s.edges.target(path[len(path)-1])].place}
	c := s.numberChain(ends)
	ch := &s.chains.Items[c]
	ch.ends, ch.first, ch.second = ends, path[0], s.edges.target(path[0])
	ch.length, ch.heaviest = int32(len(path)), s.heaviestOf(path)
	for i, dart := range path {
		s.edges[dart>>1].chain = c
		if i > 0 {
			inside := &s.vertices[s.edges.origin(dart)]
			inside.place, inside.out, inside.next = c, dart, s.edges.target(dart)
		}
	}
	s.attachTip(2 * c)
	s.attachTip(2*c + 1)
	s.noteChange(c)
}

// numberChain returns the number for a new chain. If this edit has removed one
// between the same nodes it takes that number, so the overlay keeps its link.
func (s *skeleton) numberChain(ends [2]int32) int32 {
	// An edit that removes more chains than this is too rare to look through.
	const recent = 24
	for _, c := range s.changed[max(len(s.changed)-recent, 0):] {
		if ch := &s.chains.Items[c]; ch.removed() && sameEnds(ch.ends, ends) {
			return c
		}
	}
	return s.chains.Take()
}

func sameEnds(a, b [2]int32) bool { return a == b || a == [2]int32{b[1], b[0]} }

// removeChain takes a chain off its nodes. The caller gives its edges and inner
// vertices a new place.
func (s *skeleton) removeChain(c int32) {
	s.setCounted(c, [2]int32{})
	s.detachTip(2 * c)
	s.detachTip(2*c + 1)
	s.chains.Items[c].length = 0
	s.noteChange(c)
}

func (s *skeleton) attachTip(tip int32) {
	ch, side := &s.chains.Items[tip>>1], tip&1
	nd := &s.nodes.Items[ch.ends[side]]
	if s.edges[ch.heaviest].offPlane() {
		nd.offPlane++
		return
	}
	ch.next[side], ch.prev[side] = nd.firstTip, none
	if nd.firstTip != none {
		*s.prevTip(nd.firstTip) = tip
	}
	nd.firstTip = tip
	nd.degree++
}

func (s *skeleton) detachTip(tip int32) {
	ch, side := &s.chains.Items[tip>>1], tip&1
	nd := &s.nodes.Items[ch.ends[side]]
	if s.edges[ch.heaviest].offPlane() {
		nd.offPlane--
		return
	}
	next, prev := ch.next[side], ch.prev[side]
	if next != none {
		*s.prevTip(next) = prev
	}
	if prev != none {
		*s.nextTip(prev) = next
	} else {
		nd.firstTip = next
	}
	nd.degree--
}

func (s *skeleton) nextTip(tip int32) *int32 { return &s.chains.Items[tip>>1].next[tip&1] }
func (s *skeleton) prevTip(tip int32) *int32 { return &s.chains.Items[tip>>1].prev[tip&1] }

// appendDarts appends the darts of a chain, as a walk from the given tip meets them.
func (s *skeleton) appendDarts(path []int32, tip int32) []int32 {
	ch, start := &s.chains.Items[tip>>1], len(path)
	path = append(path, ch.first)
	for v := ch.second; len(path)-start < int(ch.length); v = s.vertices[v].next {
		path = append(path, s.vertices[v].out)
	}
	if tip&1 == 1 {
		reverse(path[start:])
	}
	return path
}

// reverse turns a path of darts around, in place.
func reverse(path []int32) []int32 {
	slices.Reverse(path)
	for i := range path {
		path[i] ^= 1
	}
	return path
}

func indexOfEdge(path []int32, e int32) int {
	return slices.IndexFunc(path, func(dart int32) bool { return dart>>1 == e })
}

func (s *skeleton) heaviestOf(path []int32) int32 {
	heaviest := path[0] >> 1
	for _, dart := range path[1:] {
		if s.edges.lighter(heaviest, dart>>1) {
			heaviest = dart >> 1
		}
	}
	return heaviest
}
