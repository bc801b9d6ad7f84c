package network

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network/internal/removed"
	"github.com/planemsf/planemsf/network/internal/spatial"
)

// Doubt returns a sentence on why an edit may not have done what was
// meant, or "". It must be given the result of the latest edit. If the insert left a dead
// end, it costs what [Network.ConnectedAt] does. The first closure with some conditions costs O(n).
func (n *Network) Doubt(r Result) string {
	if r.Op == OpClose {
		return n.doubtOfClosure(n.lastChanges.where, n.lastChanges.removed)
	}
	if (r.Op == OpDelete || r.Op == OpReopen || r.Op == OpReweight) && n.savedNumbers != nil && n.savedNumbers.FirstInDoubt(r.ID) {
		return fmt.Sprintf("%q got its number after the network was saved, and a file does not keep the numbers that deletes used up; "+
			"if these edits were made in a run that was never saved, this id and later ones may mean other roads", r.ID)
	}
	if r.Op != OpInsert {
		return ""
	}
	if n.lastChanges.leftOut {
		return fmt.Sprintf("feature %q is left out, %s", r.ID, n.rules.LeftOutBy())
	}
	for _, m := range n.lastChanges.made {
		i := n.findEdge(m.id)
		if i == none {
			continue
		}
		if e := &n.edges[i]; n.rules.Origin.CostUnknown && m.id.Feature == r.ID && n.weightOf(e) == e.length {
			return fmt.Sprintf("feature %s weighs its length, as no saved edge does; give %v or %v as when the network was built", n.named(i, r.ID), remedy.Weight, remedy.Rate)
		}
		if n.lines.IDs.MayHideEdges() && n.lines.IDs.Source(m.id.String()) != nil {
			return hidesEdge([]string{m.id.String()})
		}
		for end := 0; end < 2 && m.id.Feature == r.ID && !n.rules.ByNodes(); end++ {
			if other, gap := n.roadUnder(&n.edges[i], end); other != none {
				return fmt.Sprintf("feature %s ends on %s without joining it; %v joins such an end",
					n.named(i, r.ID), n.named(other, n.edgeID(&n.edges[other]).String()), remedy.Snap.To(wording.Plain(max(math.Ceil(gap*101), 1)/100)))
			}
			if closed := n.closedRoadUnder(&n.edges[i], end); closed != nil {
				return fmt.Sprintf("feature %s ends on %s, which is closed, and so does not join it; insert it before the close to join the part that stays open",
					n.named(i, r.ID), wording.Named(closed.Line.Name(), strconv.Quote(removedID(closed).String())))
			}
		}
	}
	return ""
}

// named words an id for a warning, with the name of an edge's road.
func (n *Network) named(edge int32, id string) string {
	return wording.Named(n.lines.Items[n.edges[edge].Line].Name(), strconv.Quote(id))
}

// roadUnder returns an edge on which a dead end lies, as near as one can draw, and the gap to it.
func (n *Network) roadUnder(e *edge, end int) (found int32, gap float64) {
	found, gap = none, asNearAsDrawn(e)
	isSetApart := n.lines.Items[e.Line].Profile().JoinsAtEnd(end).Group() > 0
	if n.junctions.Degree(e.Ends[end]) != 1 || gap <= n.rules.Snap || isSetApart {
		return found, gap
	}
	at := n.junctions.At(e.Ends[end])
	n.lines.Segments().Near(at, at, gap, func(s spatial.Segment) bool {
		for i := range n.lines.EdgesAlong(s) {
			other := &n.edges[i]
			part := n.geometry.Segment(other.Piece, int(s.Index))
			_, _, d := n.metric.Nearest(at, part.A, part.B)
			if d <= gap && other.Line != e.Line && n.LevelAt(n.describe(other), at) == n.LevelAt(n.describe(e), at) {
				found, gap = i, d
			}
		}
		return true
	})
	return found, gap
}

// closedRoadUnder returns a closed edge that a dead end would have joined, or nil. At one of its ends, sites on it can use the new road.
func (n *Network) closedRoadUnder(e *edge, end int) *removed.Edge {
	if !n.removed.AnyClosed() || n.junctions.Degree(e.Ends[end]) != 1 {
		return nil
	}
	at := n.junctions.At(e.Ends[end])
	closed, hit := n.removed.Index(n.metric).Nearest(at)
	if closed == nil || hit.Distance > max(asNearAsDrawn(e), n.rules.Snap, n.rules.Tolerance) ||
		n.metric.Same(at, closed.Ends[0].Vertex.Point) || n.metric.Same(at, closed.Ends[1].Vertex.Point) {
		return nil
	}
	return closed
}

// asNearAsDrawn returns the gap that an end of e may have to a road, if one drew it onto that.
func asNearAsDrawn(e *edge) float64 {
	const near, shareOfLength = 0.1, 0.01
	return min(near, shareOfLength*e.length)
}

// A closeDoubt is what was found of some conditions. Only an insert can settle it.
type closeDoubt struct {
	sentence string
	rows     int
}

func (n *Network) doubtOfClosure(where Filter, closed []Edge) string {
	const mostKept = 1000
	key := strings.Join(where.Conditions(), "\x00")
	if known, ok := n.closeDoubts[key]; key == "" || ok && (known.sentence == "" || known.rows == n.rows) {
		return known.sentence
	}
	watch, open := where.parsed.NewWatch(remedy.Closing), true
	for _, e := range closed {
		open = watch.See(e.Properties)
	}
	for i := 0; open && i < len(n.lines.Items); i++ {
		open = watch.See(n.lines.Items[i].Properties)
	}
	if n.closeDoubts == nil || len(n.closeDoubts) == mostKept {
		n.closeDoubts = map[string]closeDoubt{}
	}
	n.closeDoubts[key] = closeDoubt{strings.Join(watch.Warnings(), "; "), n.rows}
	return n.closeDoubts[key].sentence
}
