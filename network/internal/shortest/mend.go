package shortest

import (
	"math"
	"slices"

	"github.com/planemsf/planemsf/internal/ds/slab"
)

// A Link is an edge that is added to a graph for a while. Its ends may be new vertices.
type Link struct {
	Ends [2]int32
	Cost float64
}

// A Mender has the distances from one vertex after some edges go and others come. It forgets those of the
// vertices that hung on a lost edge, and goes on with Dijkstra's search from around them and from the new edges.
type Mender struct {
	graph    *Graph
	was      []Step // by vertex
	vertices []mended
	isLost   []bool // by edge
	queue    queue

	// The change in force:
	lost, touched []int32
	added         map[int32][]Arc
}

type mended struct {
	distance          float64
	touched, hasAdded bool
}

// NewMender takes all the steps of a [Search.Spread] from one source, and how many edges g has. It takes time linear in g.
func NewMender(g *Graph, steps []Step, edges int) *Mender {
	m := &Mender{graph: g, isLost: make([]bool, edges), added: map[int32][]Arc{}}
	m.was = slices.Repeat([]Step{{Edge: None, Distance: math.Inf(1)}}, g.Vertices())
	m.vertices = slices.Repeat([]mended{unreached}, g.Vertices())
	for _, s := range steps {
		m.was[s.Vertex], m.vertices[s.Vertex].distance = s, s.Distance
	}
	return m
}

var unreached = mended{distance: math.Inf(1)}

// Change replaces the last change, given the ends of every edge. It returns the vertices whose distance
// may differ from what it was at first, and takes O(k log k) for the k arcs at those.
func (m *Mender) Change(ends [][2]int32, lost []int32, added []Link) (touched []int32) {
	m.reset()
	m.lost = lost
	for _, edge := range lost {
		m.isLost[edge] = true
		for _, v := range ends[edge] {
			if m.was[v].Edge == edge {
				m.set(v, math.Inf(1))
			}
		}
	}
	for done := 0; done < len(m.touched); { // which grows
		v := m.touched[done]
		done++
		for _, arc := range m.graph.Arcs(v) {
			if was := &m.was[arc.To]; was.Edge == arc.Edge && was.Before == v {
				m.set(arc.To, math.Inf(1))
			}
		}
	}
	for _, v := range m.touched {
		for _, arc := range m.graph.Arcs(v) {
			if from := &m.vertices[arc.To]; !from.touched && !m.isLost[arc.Edge] {
				m.offer(v, from.distance+arc.Length)
			}
		}
	}
	for _, link := range added {
		m.vertices = slab.Cover(m.vertices, int(max(link.Ends[0], link.Ends[1])), unreached)
		for end, v := range link.Ends {
			m.vertices[v].hasAdded, m.added[v] = true, append(m.added[v], Arc{link.Ends[1-end], None, link.Cost})
			m.offer(link.Ends[1-end], m.vertices[v].distance+link.Cost)
		}
	}
	for len(m.queue) > 0 {
		if next := m.queue.pop(); next.distance == m.vertices[next.vertex].distance {
			m.EachArc(next.vertex, func(arc Arc) { m.offer(arc.To, next.distance+arc.Length) })
		}
	}
	return m.touched
}

// Distance returns that of a vertex after the change, or +Inf, in O(1).
func (m *Mender) Distance(v int32) float64 {
	if int(v) >= len(m.vertices) {
		return math.Inf(1)
	}
	return m.vertices[v].distance
}

// IsLost reports whether the change takes an edge away, in O(1).
func (m *Mender) IsLost(edge int32) bool { return m.isLost[edge] }

// EachArc visits those that leave v after the change, in O(1) for each that does or did.
func (m *Mender) EachArc(v int32, visit func(Arc)) {
	if int(v) < len(m.was) {
		for _, arc := range m.graph.Arcs(v) {
			if !m.isLost[arc.Edge] {
				visit(arc)
			}
		}
	}
	if int(v) < len(m.vertices) && m.vertices[v].hasAdded {
		for _, arc := range m.added[v] {
			visit(arc)
		}
	}
}

func (m *Mender) offer(v int32, distance float64) {
	if distance < m.vertices[v].distance {
		m.set(v, distance)
		m.queue.push(queued{distance, v})
	}
}

func (m *Mender) set(v int32, distance float64) {
	at := &m.vertices[v]
	at.distance = distance
	if !at.touched {
		at.touched, m.touched = true, append(m.touched, v)
	}
}

func (m *Mender) reset() {
	for _, edge := range m.lost {
		m.isLost[edge] = false
	}
	for v := range m.added {
		m.vertices[v].hasAdded = false
	}
	for _, v := range m.touched {
		m.vertices[v] = unreached
		if int(v) < len(m.was) {
			m.vertices[v].distance = m.was[v].Distance
		}
	}
	m.touched = m.touched[:0]
	clear(m.added)
}
