package shrinking

// Outcome is the state of a race.
type Outcome int

// A race runs until its searches meet, or until one has run out of darts and has
// relabelled what it reached.
const (
	Running Outcome = iota
	Met
	Split
)

// A search is a breadth-first search that can stop after any dart.
type search struct {
	stamp   uint32 // new for each search; each edge starts two at most
	reached []int32
	opened  int     // how many of reached have had their darts taken up
	pending []int32 // the heads still to try from the last of those
}

// StartRace starts a search from each of two vertices that have one label.
func (g *Graph) StartRace(u, v int) {
	stamp := g.searches[1].stamp
	g.start(&g.searches[0], int32(u), stamp+1)
	g.start(&g.searches[1], int32(v), stamp+2)
}

func (g *Graph) start(s *search, v int32, stamp uint32) {
	*s = search{stamp: stamp, reached: append(s.reached[:0], v)}
	g.vertices[v].seenBy = stamp
}

// Step lets each search try one dart, in O(1) besides relabelling. So the side
// that gets the new label has no more edges than the other. A race may be given
// up, but must not be stepped after it has ended.
func (g *Graph) Step() Outcome {
	for i := range g.searches {
		s := &g.searches[i]
		switch outcome := g.advance(s, g.searches[1-i].stamp); outcome {
		case Running:
		case Split:
			g.sizes[g.labels[s.reached[0]]] -= int32(len(s.reached))
			g.label(s.reached)
			fallthrough
		default:
			return outcome
		}
	}
	return Running
}

func (g *Graph) advance(s *search, rival uint32) Outcome {
	for len(s.pending) == 0 {
		if s.opened == len(s.reached) {
			return Split
		}
		s.pending = g.Neighbours(s.reached[s.opened])
		s.opened++
	}
	head := s.pending[0]
	s.pending = s.pending[1:]
	switch seenBy := &g.vertices[head].seenBy; *seenBy {
	case rival:
		return Met
	case s.stamp:
	default:
		*seenBy, s.reached = s.stamp, append(s.reached, head)
	}
	return Running
}

// label gives the vertices a new label.
func (g *Graph) label(vertices []int32) {
	for _, v := range vertices {
		g.labels[v] = int32(len(g.sizes))
	}
	g.sizes = append(g.sizes, int32(len(vertices)))
}

// labelAll labels the components of a new graph.
func (g *Graph) labelAll() {
	const stamp, noRival = 1, 2
	g.sizes = make([]int32, 0, len(g.labels))
	s := &g.searches[1]
	for v := range int32(len(g.vertices)) {
		if g.vertices[v].seenBy == stamp {
			continue
		}
		g.start(s, v, stamp)
		for outcome := Running; outcome == Running; {
			outcome = g.advance(s, noRival)
		}
		g.label(s.reached)
	}
}
