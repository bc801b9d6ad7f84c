package inspect

import (
	"cmp"
	"iter"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/internal/spatial"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// A component with more than this share of the edges gets an index of its own,
// so that a search for other components need not wade through it.
const ownIndexShare = 16

// A survey is a network's edges, laid out for searching.
type survey struct {
	network    *network.Network
	options    network.Options
	metric     geodesy.Metric
	unit       geodesy.Unit
	edges      []edge
	components []component // by number less 1
	groups     []group
	degrees    []int32        // by junction, without copies
	unbuilt    map[*byte]bool // the features that are advised to be left out
	*heights                  // by the rule that the network was built with
}

type edge struct {
	id             network.EdgeID
	length, weight float64
	points         []orb.Point // without repeats, in the lesser of the two directions; nil if it has none
	properties     []byte
	line           *network.Line
	first, last    int32    // its positions in line
	ends           [2]int32 // the junctions at the first and last of points
	endsLine       [2]bool  // whether line ends there too
	closing        [2]int8  // how many segments at each end of points only close a gap
	component      int
	flipped        bool // points run against the edge
	isCopy         bool
	sprawls        bool
}

// searched reports whether the edge takes part in the searches.
func (e *edge) searched() bool { return e.points != nil && !e.isCopy }

// inFile reports whether the segment after a position is the file's, and not one that closes a gap.
func (e *edge) inFile(i int) bool {
	return int(e.closing[0]) <= i && i < len(e.points)-1-int(e.closing[1])
}

func (e *edge) tip(end int) orb.Point { return e.points[end*(len(e.points)-1)] }

func (e *edge) hasTip(p orb.Point) bool { return p == e.tip(0) || p == e.tip(1) }

// lineEnd returns which end of its line an end of the edge lies towards.
func (e *edge) lineEnd(end int) int {
	if e.flipped {
		return 1 - end
	}
	return end
}

type component struct {
	first, edges int
	length       float64
	group        int
}

// The first two groups. Each of the rest holds one large component.
const (
	smallGroup     = iota // the other components
	sprawlingGroup        // the sprawling edges of all
)

// A group is an index of some edges. Copies are in none.
type group struct {
	*spatial.Paths
	edges []int // by path
}

func newSurvey(n *network.Network) *survey {
	s := &survey{network: n, options: n.Options(), metric: geodesy.Of(n.CRS()), edges: make([]edge, 0, n.Summary().Edges)}
	s.heights = newHeights(s.metric, rules.Of(n).Levels)
	if s.unit = geodesy.Metre; s.metric == geodesy.Planar {
		s.unit = geodesy.UnitOf(n.CRSMember())
	}
	for e := range n.Edges() {
		if e.Component > len(s.components) {
			s.components = append(s.components, component{first: len(s.edges)})
		}
		s.components[e.Component-1].edges++
		s.components[e.Component-1].length += e.Length
		s.edges = append(s.edges, s.newEdge(e))
		for len(s.degrees) <= int(max(e.From, e.To)) {
			s.degrees = append(s.degrees, 0)
		}
	}
	return s
}

func (s *survey) newEdge(given network.Edge) edge {
	span := given.Span
	e := edge{
		id: given.ID, length: given.Length, weight: given.Weight, properties: given.Properties, line: span.Line, first: int32(span.First), last: int32(span.Last),
		ends: [2]int32{int32(given.From), int32(given.To)}, component: given.Component,
	}
	if span.Line == nil {
		return e
	}
	e.endsLine = [2]bool{span.First == 0 && span.Before == nil, span.Last == len(span.Line.Points)-1 && span.After == nil}
	path := span.Line.Points[span.First : span.Last+1]
	if span.Before != nil || span.After != nil {
		path = span.LineString()
	}
	if e.points, _ = topology.DropRepeats(s.metric, path); len(e.points) == 1 {
		e.points = []orb.Point{path[0], path[0]} // a lift
	}
	if span.First == 0 && span.Before != nil {
		e.closing[0] = int8(max(slices.Index(e.points, span.Line.Points[0]), 0))
	}
	if span.Last == len(span.Line.Points)-1 && span.After != nil {
		beyond, _ := topology.DropRepeats(s.metric, slices.Concat(span.Line.Points[span.Last:], span.After))
		e.closing[1] = int8(len(beyond) - 1)
	}
	order := 0
	for i, j := 0, len(e.points)-1; i < j && order == 0; i, j = i+1, j-1 {
		order = s.metric.Compare(e.points[i], e.points[j])
	}
	if e.flipped = order > 0; e.flipped {
		e.points = slices.Clone(e.points)
		slices.Reverse(e.points)
		slices.Reverse(e.ends[:])
		slices.Reverse(e.endsLine[:])
		slices.Reverse(e.closing[:])
	}
	return e
}

func (s *survey) componentOf(e *edge) *component { return &s.components[e.component-1] }

type duplicate struct {
	at          orb.Point
	edge, other int
	match       Match
}

// setCopiesAside marks and returns each edge that has the positions of an earlier
// one, and counts the other edges at each junction.
func (s *survey) setCopiesAside() (copies []duplicate) {
	compare := func(i, j int) int {
		a, b := &s.edges[i], &s.edges[j]
		if order := cmp.Or(cmp.Compare(a.ends[1], b.ends[1]), cmp.Compare(len(a.points), len(b.points))); order != 0 {
			return order
		}
		if order := slices.CompareFunc(a.points, b.points, s.metric.Compare); order != 0 || a.points == nil {
			return order
		}
		return cmp.Compare(s.levelAt(a, s.middle(a)), s.levelAt(b, s.middle(b)))
	}
	for _, together := range groupBy(len(s.edges), len(s.degrees), func(i int) int32 { return s.edges[i].ends[0] }) {
		slices.SortFunc(together, func(i, j int) int { return cmp.Or(compare(i, j), i-j) })
		original := -1
		for _, i := range together {
			e, match := &s.edges[i], Identical
			if original < 0 || e.points == nil || compare(original, i) != 0 {
				original = i
				s.degrees[e.ends[0]]++
				s.degrees[e.ends[1]]++
				continue
			}
			if e.isCopy = true; e.flipped != s.edges[original].flipped {
				match = Reversed
			}
			copies = append(copies, duplicate{s.middle(e), i, original, match})
		}
	}
	return copies
}

// groupBy yields each key with the numbers below count that have it, in order. A key of -1 is none.
func groupBy(count, keys int, keyOf func(int) int32) iter.Seq2[int32, []int] {
	starts := make([]int32, keys+3)
	for i := range count {
		starts[keyOf(i)+3]++
	}
	for key := range keys + 2 {
		starts[key+1] += starts[key]
	}
	order := make([]int, count)
	for i := range count {
		next := &starts[keyOf(i)+2]
		order[*next] = i
		*next++
	}
	return func(yield func(int32, []int) bool) {
		for key := range int32(keys) {
			if members := order[starts[key+1]:starts[key+2]]; len(members) > 0 && !yield(key, members) {
				return
			}
		}
	}
}

// A tip is an end of an edge: twice the edge's index, plus 1 for its last position.
type tip = int

// lineEnds yields each junction with the tips at which a line ends there, copies aside.
func (s *survey) lineEnds() iter.Seq2[int32, []tip] {
	return groupBy(2*len(s.edges), len(s.degrees), func(t tip) int32 {
		if e := &s.edges[t/2]; e.searched() && e.endsLine[t%2] {
			return e.ends[t%2]
		}
		return -1
	})
}

func (s *survey) positionOf(t tip) orb.Point { return s.edges[t/2].tip(t % 2) }
func (s *survey) junctionOf(t tip) int32     { return s.edges[t/2].ends[t%2] }

// middle returns a point of e that is clear of its junctions.
func (s *survey) middle(e *edge) orb.Point {
	a, b := e.points[(len(e.points)-1)/2], e.points[len(e.points)/2]
	return s.between(a, b)
}

func (s *survey) between(a, b orb.Point) orb.Point {
	return s.metric.Round(s.metric.Interpolate(a, b, 0.5), a, b)
}

func (s *survey) index() {
	s.groups = make([]group, sprawlingGroup+1)
	for i := range s.components {
		if c := &s.components[i]; c.edges*ownIndexShare > len(s.edges) {
			c.group, s.groups = len(s.groups), append(s.groups, group{})
		}
	}
	paths := make([][][]orb.Point, len(s.groups))
	for i := range s.edges {
		if e := &s.edges[i]; e.searched() {
			g := s.componentOf(e).group
			if e.sprawls {
				g = sprawlingGroup
			}
			paths[g], s.groups[g].edges = append(paths[g], e.points), append(s.groups[g].edges, i)
		}
	}
	for g := range s.groups {
		s.groups[g].Paths = spatial.NewPaths(s.metric, paths[g])
	}
}
