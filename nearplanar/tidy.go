package nearplanar

// tidy removes the nodes that an edit has made needless. The answers do not depend
// on it; it keeps the overlay small.
func (s *skeleton) tidy() {
	// Dead ends go first, because each may leave a node with only two chains. The
	// list grows during the loop.
	for i := 0; i < len(s.untidy); i++ {
		if n := s.untidy[i]; s.hasOnlyCoreChains(n, 1) {
			s.trimDeadEnd(n)
		}
	}
	for _, n := range s.untidy {
		switch {
		case s.hasOnlyCoreChains(n, 2):
			s.joinChainsAt(n)
		case s.hasOnlyCoreChains(n, 0) && s.vertices[s.nodes.Items[n].vertex].size <= s.twigSize:
			s.removeNode(n)
		}
	}
	s.untidy = s.untidy[:0]
}

// hasOnlyCoreChains reports whether n is a node with that many chains and no
// off-plane edge.
func (s *skeleton) hasOnlyCoreChains(n, count int32) bool {
	nd := &s.nodes.Items[n]
	return nd.vertex != none && nd.offPlane == 0 && nd.degree == count
}

// trimDeadEnd turns as much of the only chain at n into a twig as a twig may hold.
func (s *skeleton) trimDeadEnd(n int32) {
	tip := s.nodes.Items[n].firstTip
	path := s.appendDarts(s.path[:0], tip)
	trimmed := 0
	for size := int32(0); trimmed < len(path); trimmed++ {
		if size += s.vertices[s.edges.origin(path[trimmed])].size; size > s.twigSize {
			break
		}
	}
	if trimmed == 0 {
		return
	}
	s.removeChain(tip >> 1)
	s.removeNode(n)
	base := s.edges.target(path[trimmed-1])
	if trimmed < len(path) {
		s.addNode(base)
		s.addChain(path[trimmed:])
	} else {
		s.untidy = append(s.untidy, s.vertices[base].place)
	}
	s.lower(path[:trimmed])
}

// joinChainsAt makes one chain of the two at n, unless it would be too long.
func (s *skeleton) joinChainsAt(n int32) {
	a := s.nodes.Items[n].firstTip
	b := *s.nextTip(a)
	if int(s.chains.Items[a>>1].length+s.chains.Items[b>>1].length) > s.chainLength {
		return
	}
	path := s.appendDarts(s.appendDarts(s.path[:0], a^1), b)
	s.removeChain(a >> 1)
	s.removeChain(b >> 1)
	s.removeNode(n)
	s.addChain(path)
}
