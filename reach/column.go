package reach

// A column is one tree of a forest, with the steps of Even and Shiloach.
type column[L level] struct {
	shape
	forest *forest[L]
	index  int
}

func (f *forest[L]) column(i int) column[L] { return column[L]{f.shapes[i], f, i} }

func (t *column[L]) at(v int32) *L { return &t.forest.levels[int(v)*t.forest.stride+t.index] }

func (t *column[L]) linksDown(v int32) []link {
	return t.forest.graph.sides[t.forest.direction].links[v]
}

func (t *column[L]) linksUp(v int32) []link { return t.forest.parents().links[v] }

// tally returns nil unless v has one.
func (t *column[L]) tally(v int32) *L {
	row := int(t.forest.parents().tallyRow[v])
	if row == 0 || row > len(t.forest.tallies) {
		return nil
	}
	return &t.forest.tallies[row-1][t.index]
}

// search fills an empty column, breadth first.
func (t *column[L]) search(s *scratch) {
	levels, stride := t.forest.levels[t.index:], t.forest.stride
	links, age := t.forest.graph.sides[t.forest.direction].links, t.age
	levels[int(t.root)*stride] = 0
	queue := s.queue[:0]
	queue = append(queue, t.root)
	for head, depth := 0, int32(0); head < len(queue) && depth < t.depth; depth++ {
		for end := len(queue); head < end; head++ {
			for _, l := range links[queue[head]] {
				if cell := &levels[int(l.to)*stride]; *cell == far[L]() && l.born <= age {
					*cell = L(depth + 1)
					queue = append(queue, l.to)
				}
			}
		}
	}
	s.queue = queue
}

// repair takes out the vertices that the removal left without a parent, and
// hangs each back in as near to the root as it can be.
func (t *column[L]) repair(removed []arc, s *scratch) {
	s.queue = t.withDescendants(t.orphansOf(removed, s.queue[:0]))
	for _, v := range s.queue {
		t.offer(v, t.nearestAbove(v), s)
	}
	t.settle(s)
}

// orphansOf appends the vertices whose parents all came by the removed arcs,
// which are sorted by child.
func (t *column[L]) orphansOf(removed []arc, orphans []int32) []int32 {
	d, lost := t.forest.direction, 0
	for i, a := range removed {
		child := a.ends[d.reverse()]
		if a.born <= t.age && isParent(*t.at(a.ends[d]), *t.at(child)) {
			lost++
		}
		if i+1 < len(removed) && removed[i+1].ends[d.reverse()] == child {
			continue
		}
		if lost > 0 && !t.survives(child, lost) {
			orphans = append(orphans, child)
		}
		lost = 0
	}
	return orphans
}

// withDescendants takes the orphans out of the tree, and appends and takes out
// the vertices that become orphans in turn.
func (t *column[L]) withDescendants(orphans []int32) []int32 {
	for i := 0; i < len(orphans); i++ {
		v := orphans[i]
		was := *t.at(v)
		*t.at(v) = far[L]()
		for _, l := range t.linksDown(v) {
			if l.born <= t.age && isParent(was, *t.at(l.to)) && !t.survives(l.to, 1) {
				orphans = append(orphans, l.to)
			}
		}
	}
	return orphans
}

// survives reports whether v, having just lost some parents, has one left. A
// crowded vertex counts its parents twice a level: when it loses the first, and
// when the tally runs out.
func (t *column[L]) survives(v int32, lost int) bool {
	tally := t.tally(v)
	if tally == nil {
		return t.parent(v) >= 0
	}
	if int(*tally) > lost {
		*tally -= L(lost)
	} else {
		*tally = t.countParents(v)
	}
	return *tally > 0
}

// parent returns a parent of v, or -1.
func (t *column[L]) parent(v int32) int32 {
	own := *t.at(v)
	for _, l := range t.linksUp(v) {
		if l.born <= t.age && isParent(*t.at(l.to), own) {
			return l.to
		}
	}
	return -1
}

func (t *column[L]) countParents(v int32) (count L) {
	own := *t.at(v)
	for _, l := range t.linksUp(v) {
		if l.born <= t.age && isParent(*t.at(l.to), own) {
			count++
		}
	}
	return count
}

// nearestAbove returns the least level among the vertices that v could hang from.
func (t *column[L]) nearestAbove(v int32) L {
	nearest := far[L]()
	for _, l := range t.linksUp(v) {
		if l.born <= t.age {
			nearest = min(nearest, *t.at(l.to))
		}
	}
	return nearest
}

// offer moves v under a parent of the given level, if that brings it nearer.
func (t *column[L]) offer(v int32, parent L, s *scratch) {
	if parent < L(t.depth) && parent+1 < *t.at(v) {
		*t.at(v) = parent + 1
		if tally := t.tally(v); tally != nil {
			*tally = 0
		}
		s.moved.push(v, int(parent)+1)
	}
}

// settle passes the moves on to the children, nearest level first.
func (t *column[L]) settle(s *scratch) {
	for v, at, ok := s.moved.pop(); ok; v, at, ok = s.moved.pop() {
		if *t.at(v) != L(at) {
			continue // it has moved again since
		}
		for _, l := range t.linksDown(v) {
			if l.born <= t.age && L(at)+1 < *t.at(l.to) {
				t.offer(l.to, L(at), s)
			}
		}
	}
}
