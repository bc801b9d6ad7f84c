package nearplanar

// Twigs are held as parent pointers. No twig has more than twigSize vertices, so
// every climb here takes O(1).

// base returns the first vertex from v upward that does not hang: one on the
// skeleton, or the root of a loose twig.
func (s *skeleton) base(v int32) int32 {
	for s.vertices[v].hangs() {
		v = s.vertices[v].next
	}
	return v
}

// lowerEnd returns the end of the twig edge e that hangs from the other.
func (s *skeleton) lowerEnd(e int32) int32 {
	ends := s.edges[e].ends
	if s.vertices[ends[0]].out == 2*e {
		return ends[0]
	}
	return ends[1]
}

// loosenTwig takes the twig at v off its parent.
func (s *skeleton) loosenTwig(v int32) {
	x := &s.vertices[v]
	s.addToSizes(x.next, -x.size)
	x.out = none
}

// hangLooseTwig hangs the origin of a dart from its target, if the origin is in a
// loose twig, and reports whether it was.
func (s *skeleton) hangLooseTwig(dart int32) bool {
	v, parent := s.edges.origin(dart), s.edges.target(dart)
	root := &s.vertices[s.base(v)]
	if root.onSkeleton() {
		return false
	}
	// The pointers from v to the old root turn around.
	total := root.size
	for turned := (vertex{none, dart, parent, total}); ; {
		old := s.vertices[v]
		s.vertices[v] = turned
		if old.out == none {
			break
		}
		turned, v = vertex{none, old.out ^ 1, v, total - old.size}, old.next
	}
	if overgrown := s.addToSizes(parent, total); overgrown != none {
		s.nodeAt(overgrown)
	}
	return true
}

// addToSizes adds n to the sizes from v up to its base. It returns the lowest
// vertex whose twig is then too large, or none.
func (s *skeleton) addToSizes(v, n int32) (overgrown int32) {
	for overgrown = none; ; v = s.vertices[v].next {
		x := &s.vertices[v]
		x.size += n
		if x.onSkeleton() {
			s.uncount(x)
			return overgrown
		}
		if x.size > s.twigSize && overgrown == none {
			overgrown = v
		}
		if x.out == none {
			return overgrown
		}
	}
}

// raise takes the path from v to its base out of their twig, and appends its darts.
// The base must be a node, and the caller makes chains of the path.
func (s *skeleton) raise(path []int32, v int32) []int32 {
	for below := s.vertices[v].size; s.vertices[v].hangs(); {
		path, v = append(path, s.vertices[v].out), s.vertices[v].next
		below, s.vertices[v].size = s.vertices[v].size, s.vertices[v].size-below
	}
	s.uncountNode(s.vertices[v].place)
	return path
}

// lower undoes raise: the origins of a path of darts, which no chain or node
// holds any longer, become a twig that hangs from the path's end.
func (s *skeleton) lower(path []int32) {
	size, parent := int32(0), int32(none)
	for _, dart := range path {
		x := &s.vertices[s.edges.origin(dart)]
		size, parent = size+x.size, s.edges.target(dart)
		*x = vertex{none, dart, parent, size}
		s.edges[dart>>1].chain = none
	}
	s.addToSizes(parent, size)
}
