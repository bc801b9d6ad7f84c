package nearplanar

import "slices"

// tidy removes the nodes that an edit has made needless. The answers do not depend
// on it; it keeps the overlay small.
func (s *skeleton) tidy() {
	// Dead ends go first, because each may leave a node with only two chains.
	for i := 0; i < len(s.untidy); i++ { //nolint:intrange // the list grows during the loop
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

// trimDeadEnd turns what it can of the only chain at n into a twig.
func (s *skeleton) trimDeadEnd(n int32) {
	v, tip := s.nodes.Items[n].vertex, s.nodes.Items[n].firstTip
	if s.vertices[v].size > s.twigSize {
		return
	}
	path := s.appendDarts(s.path[:0], tip)
	s.removeChain(tip >> 1)
	s.removeNode(n)
	s.addDeadEnd(v, path)
}

// addDeadEnd finds a place for a path that no chain holds, from the dead end v to a
// node. It may be empty. As much of it as a twig may hold becomes one, and the rest
// becomes a chain.
func (s *skeleton) addDeadEnd(v int32, path []int32) {
	inTwig := 0
	for size := s.vertices[v].size; inTwig < len(path) && size <= s.twigSize; inTwig++ {
		v = s.edges.target(path[inTwig])
		size += s.vertices[v].size
	}
	if inTwig < len(path) {
		s.addNode(v)
		s.addChain(path[inTwig:])
	} else {
		s.untidy = append(s.untidy, s.vertices[v].place)
	}
	if inTwig > 0 {
		s.lower(path[:inTwig])
	}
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

// slideNodeTo moves a needless node from an end of the chain that v is inside to v,
// and reports whether there was one. Most often a branch has just left that node and
// is about to join at v. Then all chains keep their ends, and the overlay its links.
func (s *skeleton) slideNodeTo(v int32) bool {
	if s.vertices[v].isNode() {
		return false
	}
	c := s.vertices[v].place
	for tip := 2 * c; tip < 2*c+2; tip++ {
		n := s.chains.Items[c].ends[tip&1]
		if !s.hasOnlyCoreChains(n, 2) {
			continue
		}
		first := s.nodes.Items[n].firstTip
		other := first ^ *s.nextTip(first) ^ tip
		path := s.appendDarts(s.appendDarts(s.path[:0], other^1), tip)
		at := slices.IndexFunc(path, func(dart int32) bool { return s.edges.origin(dart) == v })
		if at > s.chainLength {
			continue
		}
		s.removeChain(c)
		s.removeChain(other >> 1)
		s.removeNode(n)
		s.addNode(v) // with the number just freed
		s.addChain(path[:at])
		s.addChain(path[at:])
		return true
	}
	return false
}
