package evenshiloach

import (
	"fmt"
	"slices"

	"github.com/planemsf/planemsf/connectivity/internal/shrinking"
	"github.com/planemsf/planemsf/internal/ds/slab"
)

// A standing is a vertex's place in the level structure. A root has one support
// that is no neighbour, so it never sinks.
type standing struct{ level, supports int32 }

// levels is the level structure, and the process that mends it.
type levels struct {
	graph     *shrinking.Graph
	standings []standing

	orphans []int32 // without support, and waiting to sink
	sinking int32
	pending []int32 // the neighbours that have yet to learn that it sank
	log     []change
}

type change struct {
	vertex int32
	before standing
}

// newLevels searches each component breadth first, from its lowest vertex.
func newLevels(graph *shrinking.Graph) levels {
	l := levels{graph: graph, standings: slab.Make[standing](graph.Vertices())}
	var queue []int32
	for root := range int32(len(l.standings)) {
		if l.standings[root].supports > 0 {
			continue
		}
		l.makeRoot(root)
		queue = append(queue[:0], root)
		for i := 0; i < len(queue); i++ {
			below := l.standings[queue[i]].level + 1
			for _, v := range graph.Neighbours(queue[i]) {
				if s := &l.standings[v]; s.supports == 0 {
					*s, queue = standing{below, 1}, append(queue, v)
				} else if s.level == below {
					s.supports++
				}
			}
		}
	}
	return l
}

func (l *levels) makeRoot(v int32) { l.standings[v].supports = 1 }

// part notes that u and v are no longer neighbours. If that leaves one of them
// without support, it returns that one.
func (l *levels) part(u, v int32) (orphan int32, ok bool) {
	if l.standings[u].level == l.standings[v].level {
		return 0, false
	}
	if l.standings[u].level > l.standings[v].level {
		v = u
	}
	l.standings[v].supports--
	return v, l.standings[v].supports == 0
}

func (l *levels) start(orphan int32) {
	l.orphans, l.pending, l.log = append(l.orphans[:0], orphan), nil, l.log[:0]
}

// step does O(1) work that can be undone, or reports that none is left.
func (l *levels) step() (worked bool) {
	switch {
	case len(l.pending) > 0:
		l.remember(l.pending[0])
		l.tellNeighbours(1)
	case len(l.orphans) > 0:
		l.remember(l.orphans[len(l.orphans)-1])
		l.sinkNext()
	default:
		return false
	}
	return true
}

// finish does all the work that is left, for good.
func (l *levels) finish() {
	for len(l.pending) > 0 || len(l.orphans) > 0 {
		if len(l.pending) == 0 {
			l.sinkNext()
		}
		l.tellNeighbours(len(l.pending))
	}
}

// sinkNext takes the orphans last first. Any order ends in the same levels,
// since an orphan is always farther from the root than its level says.
func (l *levels) sinkNext() {
	last := len(l.orphans) - 1
	l.sinking, l.orphans = l.orphans[last], l.orphans[:last]
	l.standings[l.sinking].level++
	l.pending = l.graph.Neighbours(l.sinking)
}

// tellNeighbours mends the supports along the sinking vertex's next n edges.
func (l *levels) tellNeighbours(n int) {
	sunk := &l.standings[l.sinking]
	for _, v := range l.pending[:n] {
		if s := &l.standings[v]; s.level < sunk.level {
			sunk.supports++
		} else if s.supports--; s.supports == 0 {
			l.orphans = append(l.orphans, v)
		}
	}
	l.pending = l.pending[n:]
	if len(l.pending) == 0 && sunk.supports == 0 {
		l.orphans = append(l.orphans, l.sinking)
	}
}

func (l *levels) remember(v int32) { l.log = append(l.log, change{v, l.standings[v]}) }

// undo takes back every step since start.
func (l *levels) undo() {
	for _, c := range slices.Backward(l.log) {
		l.standings[c.vertex] = c.before
	}
}

// check verifies that no edge skips a level, that the supports are counted
// right, and that each component has one root. The levels are then distances.
func (l *levels) check() error {
	roots := 0
	for u, s := range l.standings {
		var supports int32
		for _, v := range l.graph.Neighbours(int32(u)) {
			if drop := s.level - l.standings[v].level; drop > 1 {
				return fmt.Errorf("the edge between %d and %d skips a level", u, v)
			} else if drop == 1 {
				supports++
			}
		}
		if supports == 0 {
			roots, supports = roots+1, 1
		}
		if supports != s.supports {
			return fmt.Errorf("vertex %d has %d supports, not %d", u, supports, s.supports)
		}
	}
	if roots != l.graph.Components() {
		return fmt.Errorf("%d components have %d roots", l.graph.Components(), roots)
	}
	return nil
}
