package plan

import (
	"cmp"
	"fmt"
	"math"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/spatial"
	"github.com/planemsf/planemsf/network/netfile"
)

// A locator finds the place on the roads that is nearest to a point.
type locator struct {
	*roads
	metric  geodesy.Metric
	paths   [][]orb.Point
	index   *spatial.Paths
	lengths map[int32][]float64 // from the start of an edge to each position, once needed
}

func newLocator(r *roads) *locator {
	l := &locator{roads: r, metric: geodesy.Of(r.crs), paths: make([][]orb.Point, len(r.edges)), lengths: map[int32][]float64{}}
	for i := range r.edges {
		if s := &r.edges[i].Span; s.Line != nil && len(s.Before)+len(s.After) == 0 {
			l.paths[i] = s.Line.Points[s.First : s.Last+1]
		} else {
			l.paths[i] = s.LineString()
		}
	}
	l.index = spatial.NewPaths(l.metric, l.paths)
	return l
}

// attach returns an attachment for each site, and a stop for each that is near enough.
func (l *locator) attach(sites []netfile.Site, maxDistance float64) (attachments []Attachment, stops []stop, err error) {
	for i, site := range sites {
		if !l.metric.Valid(site.Point) {
			return nil, nil, fmt.Errorf("site %q: %w: %v is out of range for %v coordinates", site.ID, network.ErrBadPosition, site.Point, l.crs)
		}
		a := Attachment{Site: site}
		if hit, found := l.index.Nearest(site.Point, cmp.Or(maxDistance, math.Inf(1)), nil); found {
			s := l.stopAt(l.cheapestTwin(hit.Segment), hit.At)
			s.site, a.Edge, a.At, a.Distance = i, l.edges[s.edge].ID, s.point, hit.Distance
			stops = append(stops, s)
		}
		attachments = append(attachments, a)
	}
	return attachments, stops, nil
}

// cheapestTwin returns the best copy of a segment. A file may have a street once for
// each direction, and rounding must not put the sites along it on different copies.
func (l *locator) cheapestTwin(best spatial.Segment) spatial.Segment {
	rate := func(edge int32) float64 { return l.edges[edge].Weight / l.edges[edge].Length }
	a, b := l.index.Ends(best)
	l.index.Near(a, a, 0, func(s spatial.Segment) bool {
		if cmp.Or(cmp.Compare(rate(s.Path), rate(best.Path)), s.Compare(best)) >= 0 {
			return true
		}
		if c, d := l.index.Ends(s); c == a && d == b || c == b && d == a {
			best = s
		}
		return true
	})
	return best
}

func (l *locator) stopAt(on spatial.Segment, at orb.Point) stop {
	a, b := l.index.Ends(on)
	lengths := l.lengthsAlong(on.Path)
	s := stop{edge: int(on.Path), position: int(on.Index), point: l.metric.Round(at, a, b)}
	switch {
	case l.metric.Touches(at, a, a):
		s.point = a
	case l.metric.Touches(at, b, b):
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
		path := l.paths[edge]
		lengths := make([]float64, len(path))
		for i := 1; i < len(path); i++ {
			lengths[i] = lengths[i-1] + l.metric.Distance(path[i-1], path[i])
		}
		l.lengths[edge] = lengths
	}
	return l.lengths[edge]
}
