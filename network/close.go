package network

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network/internal/area"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/removed"
	"github.com/planemsf/planemsf/network/internal/spatial"
)

// CloseArea removes every edge that touches an area and whose properties match
// where, as one edit. The outlines of the area and of its holes belong to it. An
// area that touches nothing is an edit too, and a link with no positions touches
// nothing; if all are such, the edit is an [ErrBadEdit]. The network remembers the
// area and the edges, since sites and trips may lie on them, and [OpReopen] may put them back.
//
// It costs one step for each edge removed, O(k log k) for an area of k positions,
// and O(log k) on a typical map for each segment in or near the area. The first
// call indexes the segments in O(n log n).
func (n *Network) CloseArea(polygons orb.MultiPolygon, where Filter) (Result, error) {
	return n.closeArea("", polygons, where)
}

// TwinsWarning returns a sentence if twins make closures look harmless, since each
// stands in for the other, or else "". It costs what [Network.Twins] does.
func (n *Network) TwinsWarning() string {
	if n.rules.MergeTwins {
		return ""
	}
	twins := n.Twins()
	if twins == 0 {
		return ""
	}
	return fmt.Sprintf("found %s with the same course as another; such twins stand in for each other, which hides bridges "+
		"and detours; if they are one road, as its two directions are, use %v", wording.Counted(twins, "line"), remedy.MergeTwins)
}

func (n *Network) closeArea(id string, polygons orb.MultiPolygon, where Filter) (Result, error) {
	if err := n.checkArea(polygons); err != nil {
		return Result{}, err
	}
	packed := area.Pack(polygons)
	edges := n.closedBy(packed, where)
	slices.SortFunc(edges, func(a, b int32) int { return cmp.Compare(n.edges[b].rank, n.edges[a].rank) })

	before, past := n.Weight(), n.begin(OpClose, id)
	n.pending.changes.where = where
	// These records are large, and a flood may need one for each edge of a city.
	n.pending.changes.removed = slices.Grow(n.pending.changes.removed, len(edges))
	n.removed.Reserve(len(edges))
	when := n.beginRemoval()
	for _, i := range edges {
		n.takeAway(i, when, true)
	}
	n.removed.AddArea(removed.Area{Packed: packed, Where: where.parsed, Moment: when})
	r := n.finish(OpClose, past, before)
	r.Closed = len(edges)
	return r, nil
}

// closedBy returns the edges that a close would take, in any order.
func (n *Network) closedBy(polygons area.Packed, where Filter) []int32 {
	touching := map[int32]bool{}
	for polygon := range polygons.Polygons(n.metric) {
		n.findTouching(polygon, touching)
	}
	return slices.DeleteFunc(slices.Collect(maps.Keys(touching)), func(i int32) bool {
		return !where.Match(n.lines.Items[n.edges[i].Line].Properties)
	})
}

func (n *Network) checkArea(polygons orb.MultiPolygon) error {
	if !n.Placed() {
		return remedy.Errorf("%w: close needs positions, and the links have none; %v gives them, or delete the links by id", ErrBadEdit, remedy.NodeFile)
	}
	if len(polygons) == 0 || slices.ContainsFunc(polygons, func(p orb.Polygon) bool { return len(p) == 0 }) {
		return fmt.Errorf("%w: close needs a Polygon or a MultiPolygon as its geometry", ErrBadEdit)
	}
	var extent geodesy.Extent
	for _, rings := range polygons {
		for _, ring := range rings {
			if len(ring) < 3 || len(ring) == 3 && ring[0] == ring[2] {
				return fmt.Errorf("%w: a ring of the area has fewer than three corners", ErrBadEdit)
			}
			if i := slices.IndexFunc(ring, func(p orb.Point) bool { return !n.metric.Valid(p) }); i >= 0 {
				return n.frame.BadPosition(ring[i])
			}
			extent.Add(ring...)
		}
	}
	return n.frame.CheckExtent(extent)
}

// findTouching adds the edges that touch a polygon to a set.
func (n *Network) findTouching(polygon *area.Polygon, touching map[int32]bool) {
	test := func(edge int32, a, b orb.Point) {
		if !touching[edge] && polygon.Touches(a, b) {
			touching[edge] = true
		}
	}
	// The segments that close gaps are not in the index, so they are found by the lines that they extend.
	margin := n.needWidestGap()
	near := func(box orb.Bound) bool { return polygon.Meets(n.metric.Grow(box, margin)) }
	n.lines.Segments().Within(near, func(s spatial.Segment) {
		for i := range n.lines.EdgesAlong(s) {
			part := n.geometry.Segment(n.edges[i].Piece, int(s.Index))
			test(i, part.A, part.B)
		}
		if l := &n.lines.Items[s.Path]; margin > 0 && !l.Bare() {
			for end, i := range [2]int32{l.EdgeAtEnd(0), l.EdgeAtEnd(1)} {
				tips := n.geometry.Tips(n.edges[i].Piece)
				test(i, tips[2*end], tips[2*end+1])
			}
		}
	})
}

// needWidestGap returns at least the length of any segment that closes a gap.
func (n *Network) needWidestGap() float64 {
	if n.widestGap == nil {
		n.widestGap = new(0.0)
		for i := range n.edges {
			if e := &n.edges[i]; !e.free() {
				n.noteGaps(e)
			}
		}
	}
	return *n.widestGap
}

func (n *Network) noteGaps(e *edge) {
	for end, offset := range e.Offsets {
		if points := n.lines.Items[e.Line].Points(); offset.Extends(points) {
			gap := n.metric.Distance(points[end*(len(points)-1)], n.junctions.At(e.Ends[end]))
			*n.widestGap = max(*n.widestGap, gap)
		}
	}
}
