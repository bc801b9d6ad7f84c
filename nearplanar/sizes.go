package nearplanar

// Every vertex of a component with nodes is counted at one node, and the overlay
// adds up the nodes. A twig counts with its base. The inside of a chain is divided
// at its heaviest edge, and each part counts with the end on its side: F joins it to
// that end whether or not it has the heaviest edge. Edits only note what must be
// counted again, and the next query for a size does so.

// componentSize returns the number of vertices in v's component.
func (s *skeleton) componentSize(v int32) int32 {
	v = s.base(v)
	if !s.vertices[v].onSkeleton() {
		return s.vertices[v].size
	}
	s.recount()
	return s.overlay.treeSize(s.nodeNear(v))
}

// tailSideSize returns the number of vertices on the tail's side of the cut of the
// forest edge e, whose component has the given size.
func (s *skeleton) tailSideSize(e, total int32) int32 {
	c := s.edges[e].chain
	if c == none {
		lower := &s.vertices[s.lowerEnd(e)]
		return sizeAtTail(lower.out, lower.size, total)
	}
	s.recount()
	ch := &s.chains.Items[c]
	path := s.appendDarts(s.path[:0], 2*c)
	at := indexOfEdge(path, e)
	// This is the size of the piece from the heaviest edge to e, negative if e comes first.
	size := s.sizeInside(path[:at+1]) - ch.counted[0]
	switch {
	case s.edges[ch.heaviest].inForest:
		size += s.overlay.sideSize(c, ch.ends[0])
	case size < 0:
		size += total
	}
	return sizeAtTail(path[at], size, total)
}

// sizeAtTail takes the size of the side that a dart leaves.
func sizeAtTail(dart, size, total int32) int32 {
	if dart&1 == 1 {
		return total - size
	}
	return size
}

// sizeInside sums the sizes of the vertices of a path, without its two ends.
func (s *skeleton) sizeInside(path []int32) (size int32) {
	for _, dart := range path[1:] {
		size += s.vertices[s.edges.origin(dart)].size
	}
	return size
}

// uncount notes that the size of a vertex on the skeleton has changed.
func (s *skeleton) uncount(v *vertex) {
	if v.isNode() {
		s.uncountNode(v.place)
	} else {
		s.uncountChain(v.place)
	}
}

func (s *skeleton) uncountNode(n int32) {
	if nd := &s.nodes.Items[n]; !nd.uncounted {
		nd.uncounted, s.uncountedNodes = true, append(s.uncountedNodes, n)
	}
}

func (s *skeleton) uncountChain(c int32) {
	if ch := &s.chains.Items[c]; !ch.uncounted {
		ch.uncounted, s.uncountedChains = true, append(s.uncountedChains, c)
	}
}

// recount brings the overlay's counts up to date.
func (s *skeleton) recount() {
	for _, c := range s.uncountedChains {
		ch := &s.chains.Items[c]
		ch.uncounted = false
		if !ch.removed() {
			s.setCounted(c, s.countChain(c))
		}
	}
	for _, n := range s.uncountedNodes {
		nd := &s.nodes.Items[n]
		nd.uncounted = false
		if nd.vertex != none {
			s.overlay.setSize(n, s.vertices[nd.vertex].size+nd.inChains)
		}
	}
	s.uncountedChains, s.uncountedNodes = s.uncountedChains[:0], s.uncountedNodes[:0]
}

// countChain returns the sizes of the inside of a chain before and after its
// heaviest edge.
func (s *skeleton) countChain(c int32) [2]int32 {
	path := s.appendDarts(s.path[:0], 2*c)
	at := indexOfEdge(path, s.chains.Items[c].heaviest)
	return [2]int32{s.sizeInside(path[:at+1]), s.sizeInside(path[at:])}
}

func (s *skeleton) setCounted(c int32, counted [2]int32) {
	ch := &s.chains.Items[c]
	for side, n := range ch.ends {
		if more := counted[side] - ch.counted[side]; more != 0 {
			s.nodes.Items[n].inChains += more
			s.uncountNode(n)
		}
	}
	ch.counted = counted
}
