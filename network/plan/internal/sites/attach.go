package sites

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/parallel"
	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/levels"
	"github.com/planemsf/planemsf/network/internal/removed"
	"github.com/planemsf/planemsf/network/internal/snapshot"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan/internal/locate"
)

// Options say which roads may take a site. plan.ConnectOptions describes them.
type Options struct {
	MaxDistance float64
	Where       network.Filter
	Main        bool
	Reattach    bool
	Repair      bool
	// ByWeight has the cheapest of overlapping roads take a site, though they have speeds. A source comes before both.
	ByWeight bool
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
	roads    *snapshot.Whole
	edges    []int32 // of each road in the index, in which a tie goes to the first
	isSource func(edge int) bool
	opts     Options
	metric   geodesy.Metric
	index    *locate.Index
	shares   map[int][]float64 // of an edge, at each position
	atNode   []int32           // the first edge at each vertex
	isPart   bool              // the roads are a few of a network that has one above ground to take sites
	anyAbove bool
	largest  int // the component that takes the sites, or 0 if any does
}

// attach returns a reach for each site, and a stop for each that is near enough.
func (l *locator) attach(sites []netfile.Site) (reaches []Reach, stops []Stop, err error) {
	roads, opts := l.roads, l.opts
	reaches = make([]Reach, len(sites))
	for i, site := range sites {
		if reaches[i].Site, err = l.prepare(site); err != nil {
			return nil, nil, err
		}
	}
	hits, isNear := make([]locate.Hit, len(sites)), make([]bool, len(sites))
	parallel.Tasks((len(sites)+sitesInTask-1)/sitesInTask, runtime.GOMAXPROCS(0), func(_, task int) {
		for i := task * sitesInTask; i < min((task+1)*sitesInTask, len(sites)); i++ {
			if site := reaches[i].Site; site.Node == "" {
				hits[i], isNear[i] = l.index.Nearest(site.Point, outlineOf(site), cmp.Or(opts.MaxDistance, math.Inf(1)))
			}
		}
	})
	for i := range reaches {
		var s Stop
		if a := &reaches[i]; a.Site.Node != "" {
			if s, isNear[i], err = l.placeAtNode(a); err != nil {
				return nil, nil, err
			}
		} else if isNear[i] {
			a.From, a.Distance, s = hits[i].From, hits[i].Distance, l.stopAt(hits[i])
		}
		if s.Site = i; isNear[i] {
			stops = append(stops, s)
		}
	}
	// Whether they are degrees by mistake shows only in all of them together.
	return reaches, stops, roads.Frame.Check(nil, positionsOf(sites...)...)
}

// sitesInTask is enough to make the handing out of tasks cheap.
const sitesInTask = 256

// prepare checks a site, gives an area its centre, and makes the index if the site needs it.
func (l *locator) prepare(site netfile.Site) (_ netfile.Site, err error) {
	if err := l.roads.Frame.Check(nil, positionsOf(site)...); errors.Is(err, network.ErrBadPosition) {
		return site, fmt.Errorf("site %s: %w", nameOf(&site), err)
	}
	if len(outlineOf(site)) > 0 {
		site.Point = l.centre(site.Outline)
	}
	switch {
	case site.Node != "":
	case site.Unplaced:
		err = fmt.Errorf("%w %s: it has neither a position nor a node", ErrBadSite, nameOf(&site))
	case l.index == nil:
		l.index, err = l.newIndex()
	}
	return site, err
}

func (l *locator) placeAtNode(a *Reach) (s Stop, found bool, err error) {
	junction, found := l.roads.Junctions.Named(a.Site.Node)
	if !found {
		return s, false, fmt.Errorf("site %s: %.0wno edge ends at the node %q", nameOf(&a.Site), network.ErrUnknownID, a.Site.Node)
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

func (l *locator) stopAtVertex(vertex int32) Stop {
	if l.atNode == nil {
		l.atNode = make([]int32, l.roads.Vertices())
		for _, i := range slices.Backward(l.roads.InOrder()) { // links may disagree on where a node is, so a removal must not change the first
			l.atNode[l.roads.Ends[i][0]], l.atNode[l.roads.Ends[i][1]] = i, i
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
	if err := checkKnown(l.roads, l.opts.Where, remedy.AttachWhere); err != nil && !l.isPart {
		return nil, err
	}
	if l.opts.Main {
		l.largest = largestComponent(l.roads)
	}
	cost := l.roads.Weight
	if !l.opts.ByWeight && l.roads.Rules.BySpeed() {
		cost = l.roads.Travel().Cost
	}
	takers, anyTaker := make([]locate.Road, l.roads.Edges()), false
	for road, edge := range l.edges {
		i := int(edge)
		path, ends := l.roads.Span(i).Path(), l.roads.Ends[i]
		if len(path) == 0 || l.opts.Main && l.roads.Component(i) != l.largest || !l.opts.Where.Match(l.roads.Line(i).Properties) {
			continue
		}
		rate := float32(cost[i] / l.roads.Length[i]) // so that rounding does not tell equal ones apart
		if l.isSource(i) {
			rate = -math.MaxFloat32
		}
		takers[road], anyTaker = locate.Road{
			Points: path, Ends: [2]int64{int64(ends[0]), int64(ends[1])}, Rate: rate, Made: l.roads.Line(i).Rank, Gone: l.roads.Gone(i),
		}, true
		l.anyAbove = l.anyAbove || l.isPart || l.roads.LevelAt(i, l.metric.Interpolate(path[0], path[1], 0.5)) >= 0
	}
	if !anyTaker {
		return nil, l.noTaker()
	}
	belowToo := !l.anyAbove || l.wantsTunnels()
	return locate.New(l.metric, takers, func(road int32, at orb.Point) float64 {
		level := l.roads.LevelAt(int(l.edges[road]), at)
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
	because := strings.Join(append([]string{""}, doubts(l.roads, l.opts.Where, remedy.AttachWhere)...), "; ")
	return remedy.Errorf("%w: %s has positions and meets %v %q%s", ErrNoRoad, among, remedy.AttachWhere, strings.Join(l.opts.Where.Conditions(), " and "), because)
}

// largestComponent returns the one with the most junctions or, of several such, the longest.
func largestComponent(roads *snapshot.Whole) (largest int) {
	count := int(slices.Max(roads.Components())) + 1
	junctions, lengths := make([]int, count), make([]float64, count)
	for _, c := range roads.Components() {
		junctions[c]++
	}
	for i, length := range roads.Length {
		lengths[roads.Component(i)] += length
	}
	largest = 1
	for c := 2; c < count; c++ {
		if cmp.Or(junctions[c]-junctions[largest], cmp.Compare(lengths[c], lengths[largest])) > 0 {
			largest = c
		}
	}
	return largest
}

func (l *locator) stopAt(hit locate.Hit) Stop {
	a, b := l.index.Ends(hit.Segment)
	s := Stop{Edge: int(l.edges[hit.Path]), Position: int(hit.Index), Point: l.metric.Round(hit.At, a, b)}
	switch {
	case l.metric.Touches(hit.At, a, a):
		s.Point = a
	case l.metric.Touches(hit.At, b, b):
		s.Point = b
		s.Position++
	default:
		s.Between = true
	}
	if l.shares[s.Edge] == nil {
		l.shares[s.Edge] = removed.Shares(l.metric, l.roads.Span(s.Edge).Path())
	}
	shares := l.shares[s.Edge]
	if s.Share = shares[s.Position]; s.Between {
		toA, toB := l.metric.Distance(a, s.Point), l.metric.Distance(s.Point, b)
		s.Share += (shares[s.Position+1] - s.Share) * toA / max(toA+toB, math.SmallestNonzeroFloat64)
	}
	return s
}
