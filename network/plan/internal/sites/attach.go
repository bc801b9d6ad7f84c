// Package sites puts sites on the roads of a snapshot. It is the one place where a
// site attaches, has its role read, and gets its status, whatever the analysis.
package sites

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/levels"
	"github.com/planemsf/planemsf/network/internal/lines"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/internal/snapshot"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan/internal/locate"
)

// Options say which roads may take a site. plan.ConnectOptions describes them.
type Options struct {
	MaxDistance float64
	Where       network.Filter
	Main        bool
}

// A Reach is the way from a site to its road. From and Distance are zero if none is near enough.
type Reach struct {
	Site     netfile.Site // as given, with the centre of an area or the position of a node filled in
	From     orb.Point
	Distance float64
}

// A locator finds the place on the roads where each site attaches. It makes its
// tables when a site first needs them.
type locator struct {
	roads   *snapshot.Snapshot
	opts    Options
	metric  geodesy.Metric
	index   *locate.Index
	lengths map[int32][]float64 // from the start of an edge to each position
	atNode  []int32             // the first edge at each vertex
}

// Attach returns a reach for each site, and a stop for each that is near enough. It
// takes O((m + k) log m) for m edges and k sites on a typical map.
func Attach(roads *snapshot.Snapshot, sites []netfile.Site, opts Options) (reaches []Reach, stops []Stop, err error) {
	l := locator{roads: roads, opts: opts, metric: roads.Frame.Metric, lengths: map[int32][]float64{}}
	reaches = make([]Reach, len(sites))
	for i, site := range sites {
		a, place := &reaches[i], l.placeOnRoad
		if a.Site = site; site.Node != "" {
			place = l.placeAtNode
		}
		if err := roads.Frame.Check(nil, positionsOf(site)...); errors.Is(err, network.ErrBadPosition) {
			return nil, nil, fmt.Errorf("site %q: %w", site.ID, err)
		}
		if len(outlineOf(site)) > 0 {
			a.Site.Point = l.centre(site.Outline)
		}
		s, found, err := place(a)
		if err != nil {
			return nil, nil, err
		}
		if found {
			s.Site = i
			stops = append(stops, s)
		}
	}
	// Whether they are degrees by mistake shows only in all of them together.
	return reaches, stops, roads.Frame.Check(nil, positionsOf(sites...)...)
}

func (l *locator) placeAtNode(a *Reach) (s Stop, found bool, err error) {
	junction, found := l.roads.Junctions.Named(a.Site.Node)
	if !found {
		return s, false, fmt.Errorf("site %q: %.0wno edge ends at the node %q", a.Site.ID, network.ErrUnknownID, a.Site.Node)
	}
	s = l.stopAtVertex(junction)
	nodeIsPlaced := !l.roads.Line(s.Edge).Unplaced()
	if !hasPosition(a.Site) {
		a.Site.Point, a.Site.Unplaced = s.Point, !nodeIsPlaced
	}
	if a.From = s.Point; nodeIsPlaced {
		a.From = l.nearestOn(a.Site, s.Point)
	}
	distance := l.metric.Distance(a.From, s.Point)
	if l.opts.MaxDistance > 0 && distance > l.opts.MaxDistance {
		a.From = orb.Point{}
		return s, false, nil
	}
	a.Distance = distance
	return s, true, nil
}

func (l *locator) placeOnRoad(a *Reach) (s Stop, found bool, err error) {
	if a.Site.Unplaced {
		return s, false, fmt.Errorf("%w %q: it has neither a position nor a node", ErrBadSite, a.Site.ID)
	}
	if l.index == nil {
		if l.index, err = l.newIndex(); err != nil {
			return s, false, err
		}
	}
	hit, found := l.index.Nearest(a.Site.Point, outlineOf(a.Site), cmp.Or(l.opts.MaxDistance, math.Inf(1)))
	if !found {
		return s, false, nil
	}
	a.From, a.Distance = hit.From, hit.Distance
	return l.stopAt(hit), true, nil
}

func (l *locator) stopAtVertex(vertex int32) Stop {
	if l.atNode == nil {
		l.atNode = make([]int32, l.roads.Vertices())
		for i, ends := range slices.Backward(l.roads.Ends) {
			l.atNode[ends[0]], l.atNode[ends[1]] = int32(i), int32(i)
		}
	}
	s := Stop{Edge: int(l.atNode[vertex])}
	path := l.roads.Span(s.Edge).Path()
	if l.roads.Ends[s.Edge][0] != vertex {
		s.Share, s.Position = 1, max(len(path)-1, 0)
	}
	if len(path) > 0 {
		s.Point = path[s.Position]
	}
	return s
}

// newIndex indexes the roads that may take a site.
func (l *locator) newIndex() (*locate.Index, error) {
	if !l.roads.Placed() {
		return nil, remedy.Errorf(`%w: the links have no positions; give the sites a column "node", or the nodes a %v`, ErrNoRoad, remedy.NodeFile)
	}
	for _, name := range l.opts.Where.Properties() {
		if !slices.ContainsFunc(l.roads.Lines, func(line lines.Facts) bool { return props.Tag(line.Properties, name) != nil }) {
			return nil, remedy.Errorf("%.0w%v: %w %q; the first road has %s",
				ErrNoRoad, remedy.AttachWhere, network.ErrUnknownProperty, name, wording.List(props.Names(l.roads.Line(0).Properties)))
		}
	}
	largest := 0
	if l.opts.Main {
		largest = largestComponent(l.roads)
	}
	takers, anyTaker, anyAbove := make([]locate.Road, l.roads.Edges()), false, false
	for i, ends := range l.roads.Ends {
		path := l.roads.Span(i).Path()
		if len(path) == 0 || l.opts.Main && l.roads.Component(i) != largest || !l.opts.Where.Match(l.roads.Line(i).Properties) {
			continue
		}
		takers[i], anyTaker = locate.Road{Points: path, Ends: [2]int64{int64(ends[0]), int64(ends[1])}, Rate: l.roads.Weight[i] / l.roads.Length[i]}, true
		anyAbove = anyAbove || l.roads.LevelAt(i, l.metric.Interpolate(path[0], path[1], 0.5)) >= 0
	}
	if !anyTaker {
		return nil, l.noTaker()
	}
	belowToo := !anyAbove || l.wantsTunnels()
	return locate.New(l.metric, takers, func(road int32, at orb.Point) float64 {
		level := l.roads.LevelAt(int(road), at)
		if belowToo {
			return math.Abs(level)
		}
		return level
	}), nil
}

// wantsTunnels reports whether a road below level 0 may take a site: the condition
// speaks of levels itself, or they are heights, which can be below the sea.
func (l *locator) wantsTunnels() bool {
	rule := l.roads.Rules.Levels
	names := append(rule.Properties(), "tunnel", "layer")
	return rule.Kind == levels.Z || slices.ContainsFunc(l.opts.Where.Properties(), func(tested string) bool {
		return slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, tested) })
	})
}

func (l *locator) noTaker() error {
	among := "none"
	if l.opts.Main {
		among = "none in the largest component"
	}
	doubts := strings.Join(append([]string{""}, Doubts(l.roads, l.opts.Where)...), "; ")
	return remedy.Errorf("%w: %s has positions and meets %v %q%s", ErrNoRoad, among, remedy.AttachWhere, strings.Join(l.opts.Where.Conditions(), " and "), doubts)
}

// largestComponent returns the one with the most junctions or, of several such, the longest.
func largestComponent(roads *snapshot.Snapshot) (largest int) {
	count := int(slices.Max(roads.Components())) + 1
	forestEdges, lengths := make([]int, count), make([]float64, count)
	for i, length := range roads.Length {
		lengths[roads.Component(i)] += length
		if roads.InForest[i] {
			forestEdges[roads.Component(i)]++
		}
	}
	largest = 1
	for c := 2; c < count; c++ {
		if cmp.Or(forestEdges[c]-forestEdges[largest], cmp.Compare(lengths[c], lengths[largest])) > 0 {
			largest = c
		}
	}
	return largest
}

func (l *locator) stopAt(hit locate.Hit) Stop {
	a, b := l.index.Ends(hit.Segment)
	lengths := l.lengthsAlong(hit.Path)
	s := Stop{Edge: int(hit.Path), Position: int(hit.Index), Point: l.metric.Round(hit.At, a, b)}
	switch {
	case l.metric.Touches(hit.At, a, a):
		s.Point = a
	case l.metric.Touches(hit.At, b, b):
		s.Point = b
		s.Position++
	default:
		s.Between = true
	}
	along := lengths[s.Position]
	if s.Between {
		toA, toB := l.metric.Distance(a, s.Point), l.metric.Distance(s.Point, b)
		along += (lengths[s.Position+1] - along) * toA / max(toA+toB, math.SmallestNonzeroFloat64)
	}
	if along > 0 {
		s.Share = along / lengths[len(lengths)-1]
	}
	return s
}

func (l *locator) lengthsAlong(edge int32) []float64 {
	if l.lengths[edge] == nil {
		path := l.roads.Span(int(edge)).Path()
		lengths := make([]float64, len(path))
		for i := 1; i < len(path); i++ {
			lengths[i] = lengths[i-1] + l.metric.Distance(path[i-1], path[i])
		}
		l.lengths[edge] = lengths
	}
	return l.lengths[edge]
}

// Doubts returns a sentence for each test of a filter of roads that may not do what was meant. It takes O(m).
func Doubts(roads *snapshot.Snapshot, where network.Filter) []string {
	parsed, _ := rules.ParseFilter(where.Conditions()...) // it has been parsed before
	watch := parsed.NewWatch(remedy.AttachWhere)
	for i := 0; i < len(roads.Lines) && watch.See(roads.Lines[i].Properties); {
		i++
	}
	return watch.Warnings()
}
