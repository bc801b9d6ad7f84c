package network

import (
	"fmt"
	"iter"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// gone stands in a list for an edge that was deleted or split.
const gone = -1

// A source is the features that share an id. It lives while it has an edge.
type source struct {
	id    string
	edges []int32 // by number less 1, or gone
	live  int32
}

func (s *source) nextNumber() int32 {
	s.edges = append(s.edges, gone)
	return int32(len(s.edges))
}

// A line is a Line in the network. It lives while it has an edge.
type line struct {
	points  []orb.Point // without repeats; nil in a free line
	origins *[]int32    // each point's index in given.Points; nil if that is its own

	given      *Line
	properties []byte
	source     *source
	stretches  []stretch // its edges, in order

	// Twins form a ring. Network.places names one of them for an inner position, and means all.
	previousTwin, nextTwin int32

	rank     uint32 // the order in which lines were made; it only nests twins, so it may wrap
	level    int16  // 0 unless lines join by geometry
	existing bool
}

// appendLines checks the lines of f, and appends those that have two distinct positions.
func (n *Network) appendLines(lines []line, f *Feature) ([]line, error) {
	existing, level := n.opts.picksAsExisting(f), int16(0)
	if n.joinsByGeometry() {
		level = int16(props.Level(f.Properties))
	}
	for i := range f.Lines {
		given := &f.Lines[i]
		for j, p := range given.Points {
			if !n.metric.Valid(p) {
				return lines, fmt.Errorf("position %d of part %d: %w", j+1, i+1, n.badPosition(p))
			}
		}
		points, origins := topology.DropRepeats(n.metric, given.Points)
		if len(points) < 2 {
			continue
		}
		l := line{points: points, given: given, properties: f.Properties, level: level, existing: existing}
		if origins != nil {
			l.origins = new(origins)
		}
		lines = append(lines, l)
	}
	return lines, nil
}

func (n *Network) badPosition(p orb.Point) error {
	cause := fmt.Sprintf("is not a pair of finite numbers of at most %v", geodesy.MaxCoordinate)
	switch {
	case n.metric != geodesy.LonLat || !geodesy.Planar.Valid(p):
	case n.metric.Valid(orb.Point{p[1], p[0]}):
		cause = "has a latitude beyond 90; longitude must come first"
	default:
		cause = "is outside the range of longitude and latitude, which the network is taken to be in"
	}
	return fmt.Errorf("%w: %v %s", ErrBadPosition, p, cause)
}

// addLine stores l, as yet with no edge.
func (n *Network) addLine(l line, owner *source) int32 {
	id := n.lines.Add(l)
	n.adoptLine(id, owner)
	n.journal.steps.push(step{kind: lineAdded, id: id})
	return id
}

func (n *Network) adoptLine(id int32, owner *source) {
	l := &n.lines.Items[id]
	l.source, l.rank, l.previousTwin, l.nextTwin = owner, n.linesMade, id, id
	n.linesMade++
}

// joinTwins puts a line that is alone into the ring of twin, unless that is -1.
func (n *Network) joinTwins(id, twin int32) {
	if twin < 0 {
		return
	}
	last := n.lines.Items[twin].previousTwin
	n.lines.Items[id].previousTwin, n.lines.Items[id].nextTwin = last, twin
	n.lines.Items[last].nextTwin, n.lines.Items[twin].previousTwin = id, id
}

// dropLine frees a line that has no edge left. A twin inherits its positions.
func (n *Network) dropLine(id int32) {
	l := &n.lines.Items[id]
	heir := l.nextTwin
	n.places.Prefetch(l.points)
	for i := 1; i < len(l.points)-1 && n.joinsInner(); i++ {
		switch p := l.points[i]; {
		case n.places.Get(p) != topology.OnLine(id, i):
		case heir == id:
			n.setPlace(p, topology.Place{})
		default:
			n.setPlace(p, topology.OnLine(heir, n.positionIn(heir, p, i)))
		}
	}
	n.journal.steps.push(step{kind: lineDropped})
	n.journal.lines.push(*l)
	n.freeLine(id)
}

// freeLine also frees the id of a source that has no edge.
func (n *Network) freeLine(id int32) {
	l := &n.lines.Items[id]
	if l.source.live == 0 {
		delete(n.sources, l.source.id)
	}
	n.lines.Items[l.previousTwin].nextTwin, n.lines.Items[l.nextTwin].previousTwin = l.nextTwin, l.previousTwin
	if n.segments != nil {
		n.segments.Set(id, nil)
	}
	*l = line{}
	n.lines.Free(id)
}

// restoreLine is the inverse of freeLine.
func (n *Network) restoreLine(l line) {
	id := n.lines.Add(l)
	n.lines.Items[l.previousTwin].nextTwin, n.lines.Items[l.nextTwin].previousTwin = id, id
	n.sources[l.source.id] = l.source
	if n.segments != nil {
		n.segments.Set(id, l.points)
	}
}

// positionIn returns where a line has p, given that it or its twin has p at i.
func (n *Network) positionIn(id int32, p orb.Point, i int) int {
	points := n.lines.Items[id].points
	if n.metric.Same(points[i], p) {
		return i
	}
	return len(points) - 1 - i
}

// twinsAt yields a line and its twins, each with its own index of the line's i-th position.
func (n *Network) twinsAt(id int32, i int) iter.Seq2[int32, int] {
	return func(yield func(int32, int) bool) {
		p := n.lines.Items[id].points[i]
		for twin := id; yield(twin, n.positionIn(twin, p, i)); {
			if twin = n.lines.Items[twin].nextTwin; twin == id {
				return
			}
		}
	}
}

// span returns where a piece runs, in terms of the positions as they were given.
func (n *Network) span(p topology.Piece) Span {
	l := &n.lines.Items[p.Line]
	s := Span{Line: l.given, First: p.First(), Last: p.Last(), Before: n.geometry.Computed(p, 0), After: n.geometry.Computed(p, 1)}
	if l.origins == nil {
		return s
	}
	switch origins := *l.origins; {
	case s.First > s.Last:
		s.First, s.Last = int(origins[s.First]), int(origins[s.First])-1
	case s.Last == len(l.points)-1:
		s.First, s.Last = int(origins[s.First]), len(l.given.Points)-1
	default:
		s.First, s.Last = int(origins[s.First]), int(origins[s.Last])
	}
	return s
}
