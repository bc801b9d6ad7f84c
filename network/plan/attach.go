package plan

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/levels"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan/internal/locate"
)

// A locator finds the place on the roads where each site attaches. It makes its
// tables when a site first needs them.
type locator struct {
	*roads
	opts    ConnectOptions
	metric  geodesy.Metric
	index   *locate.Index
	lengths map[int32][]float64 // from the start of an edge to each position
	atNode  map[int64]stop      // by junction
}

// attach returns an attachment for each site, and a stop for each that is near
// enough. Of the options it reads MaxDistance, AttachWhere and AttachMain.
func (r *roads) attach(sites []netfile.Site, opts ConnectOptions) (attachments []Attachment, stops []stop, err error) {
	l := locator{roads: r, opts: opts, metric: geodesy.Of(r.network.CRS()), lengths: map[int32][]float64{}}
	attachments = make([]Attachment, len(sites))
	for i, site := range sites {
		a, place := &attachments[i], l.placeOnRoad
		if a.Site = site; site.Node != "" {
			place = l.placeAtNode
		}
		if err := r.network.CheckCRS(nil, positionsOf(site)...); errors.Is(err, network.ErrBadPosition) {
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
			s.site, a.Edge, a.At = i, r.edges[s.edge].ID, s.point
			stops = append(stops, s)
		}
	}
	// Whether they are degrees by mistake shows only in all of them together.
	return attachments, stops, r.network.CheckCRS(nil, positionsOf(sites...)...)
}

func (l *locator) placeAtNode(a *Attachment) (s stop, found bool, err error) {
	if l.atNode == nil {
		l.atNode = make(map[int64]stop, l.junctions)
		for i := range slices.Backward(l.edges) {
			e := &l.edges[i]
			first, last := stop{edge: i}, stop{edge: i, share: 1}
			if path := pathOf(e.Span); len(path) > 0 {
				first.point, last.point, last.position = path[0], path[len(path)-1], len(path)-1
			}
			l.atNode[e.To], l.atNode[e.From] = last, first
		}
	}
	junction, found := l.network.Node(a.Site.Node)
	if !found {
		return s, false, fmt.Errorf("site %q: %.0wno edge ends at the node %q", a.Site.ID, network.ErrUnknownID, a.Site.Node)
	}
	s = l.atNode[junction]
	nodeIsPlaced := len(pathOf(l.edges[s.edge].Span)) > 0
	if !hasPosition(a.Site) {
		a.Site.Point, a.Site.Unplaced = s.point, !nodeIsPlaced
	}
	if a.From = s.point; nodeIsPlaced {
		a.From = l.nearestOn(a.Site, s.point)
	}
	distance := l.metric.Distance(a.From, s.point)
	if l.opts.MaxDistance > 0 && distance > l.opts.MaxDistance {
		a.From = orb.Point{}
		return s, false, nil
	}
	a.Distance = distance
	return s, true, nil
}

func (l *locator) placeOnRoad(a *Attachment) (s stop, found bool, err error) {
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

// newIndex indexes the roads that may take a site.
func (l *locator) newIndex() (*locate.Index, error) {
	if !l.network.Placed() {
		return nil, remedy.Errorf(`%w: the links have no positions; give the sites a column "node", or place the nodes with %v`, ErrNoRoad, remedy.NodeFile)
	}
	for _, name := range l.opts.AttachWhere.Properties() {
		if !slices.ContainsFunc(l.edges, func(e network.Edge) bool { return props.Tag(e.Properties, name) != nil }) {
			return nil, remedy.Errorf("%.0w%v: %w %q; the first road has %s",
				ErrNoRoad, remedy.AttachWhere, network.ErrUnknownProperty, name, listOf(props.Names(l.edges[0].Properties)))
		}
	}
	largest := 0
	if l.opts.AttachMain {
		largest = l.largestComponent()
	}
	takers, anyTaker, anyAbove := make([]locate.Road, len(l.edges)), false, false
	for i := range l.edges {
		e := &l.edges[i]
		path := pathOf(e.Span)
		if len(path) == 0 || l.opts.AttachMain && e.Component != largest || !l.opts.AttachWhere.Match(e.Properties) {
			continue
		}
		takers[i], anyTaker = locate.Road{Points: path, Ends: [2]int64{e.From, e.To}, Rate: e.Weight / e.Length}, true
		anyAbove = anyAbove || l.network.LevelAt(*e, l.metric.Interpolate(path[0], path[1], 0.5)) >= 0
	}
	if !anyTaker {
		return nil, l.noTaker()
	}
	belowToo := !anyAbove || l.wantsTunnels()
	return locate.New(l.metric, takers, func(road int32, at orb.Point) float64 {
		level := l.network.LevelAt(l.edges[road], at)
		if belowToo {
			return math.Abs(level)
		}
		return level
	}), nil
}

// wantsTunnels reports whether a road below level 0 may take a site: the condition
// speaks of levels itself, or they are heights, which can be below the sea.
func (l *locator) wantsTunnels() bool {
	rule := rules.Of(l.network).Levels
	names := append(rule.Properties(), "tunnel", "layer")
	return rule.Kind == levels.Z || slices.ContainsFunc(l.opts.AttachWhere.Properties(), func(tested string) bool {
		return slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, tested) })
	})
}

func (l *locator) noTaker() error {
	among := "none"
	if l.opts.AttachMain {
		among = "none in the largest component"
	}
	return remedy.Errorf("%w: %s has positions and meets %v %q", ErrNoRoad, among, remedy.AttachWhere, strings.Join(l.opts.AttachWhere.Conditions(), " and "))
}

// largestComponent returns the one with the most junctions or, of several such, the longest.
func (r *roads) largestComponent() (largest int) {
	count := r.network.Summary().Components + 1
	forestEdges, lengths := make([]int, count), make([]float64, count)
	for i := range r.edges {
		e := &r.edges[i]
		if lengths[e.Component] += e.Length; e.InForest {
			forestEdges[e.Component]++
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

// pathOf returns a span's positions, without a copy if it can.
func pathOf(s network.Span) []orb.Point {
	if s.Line != nil && len(s.Before)+len(s.After) == 0 {
		return s.Line.Points[s.First : s.Last+1]
	}
	return s.LineString()
}

func (l *locator) stopAt(hit locate.Hit) stop {
	a, b := l.index.Ends(hit.Segment)
	lengths := l.lengthsAlong(hit.Path)
	s := stop{edge: int(hit.Path), position: int(hit.Index), point: l.metric.Round(hit.At, a, b)}
	switch {
	case l.metric.Touches(hit.At, a, a):
		s.point = a
	case l.metric.Touches(hit.At, b, b):
		s.point = b
		s.position++
	default:
		s.between = true
	}
	along := lengths[s.position]
	if s.between {
		toA, toB := l.metric.Distance(a, s.point), l.metric.Distance(s.point, b)
		along += (lengths[s.position+1] - along) * toA / max(toA+toB, math.SmallestNonzeroFloat64)
	}
	if along > 0 {
		s.share = along / lengths[len(lengths)-1]
	}
	return s
}

func (l *locator) lengthsAlong(edge int32) []float64 {
	if l.lengths[edge] == nil {
		path := pathOf(l.edges[edge].Span)
		lengths := make([]float64, len(path))
		for i := 1; i < len(path); i++ {
			lengths[i] = lengths[i-1] + l.metric.Distance(path[i-1], path[i])
		}
		l.lengths[edge] = lengths
	}
	return l.lengths[edge]
}
