package inspect

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"
	"strings"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
)

func (f *findings) adviseOnGaps(a *Advice, joined *unionfind.Graph) {
	links := f.report.Links()
	isOpen := func(g Gap) bool { return !joined.Connected(g.Component, g.OtherComponent) }
	open := slices.DeleteFunc(slices.Clone(f.report.Gaps), func(g Gap) bool { return !isOpen(g) })
	snapBefore, whyNotAll := a.Options.Snap, "No flag closes a gap between levels, or at a dead end that is nearer to another line; an inserted line does."
	a.Options.Snap = max(a.Options.Snap, f.snapForSlips())
	candidates := f.snappable(open)
	if safe := f.withLittleHarm(candidates); len(safe) < len(candidates) {
		whyNotAll = fmt.Sprintf("%v is not advised, since it would also join dead ends within a component that may be meant.",
			remedy.Snap.To(wording.Plain(snapFor(candidates))))
		candidates = safe
	}
	if needed := max(snapFor(candidates), a.Options.Snap); needed > snapBefore {
		// A trial with the widest shows which gaps close at all. Those may need less.
		widest, narrowest := a.Options, a.Options
		widest.Snap = needed
		closed := f.closedBy(open, widest)
		if narrowest.Snap = max(narrowest.Snap, min(snapFor(spanning(f.snappable(closed))), needed)); len(closed) > 0 {
			if a.Options = widest; narrowest.Snap < needed && len(f.closedBy(open, narrowest)) >= len(closed) {
				a.Options = narrowest
			}
		}
		for _, g := range closed {
			joined.Union(g.Component, g.OtherComponent)
		}
	}
	a.Gaps = promise(a.changesSince(f.options), "closes", len(slices.DeleteFunc(slices.Clone(links), isOpen)), len(links), whyNotAll)
	f.adviseOnInnerGaps(a)
}

// changesSince words the settings for the geometry that differ from some earlier options.
func (a Advice) changesSince(old network.Options) string {
	var changes network.Options
	if a.Options.Junctions != old.Junctions {
		changes.Junctions = a.Options.Junctions
	}
	if a.Options.Tolerance != old.Tolerance {
		changes.Tolerance = a.Options.Tolerance
	}
	if a.Options.Snap != old.Snap {
		changes.Snap = a.Options.Snap
	}
	return remedy.Together(joiningOf(changes))
}

// overheadGap returns the narrowest gap at which a road seems to pass over a dead end, or +Inf.
func (f *findings) overheadGap() float64 {
	limit := math.Inf(1)
	see := func(d deadEnd) {
		e, other := &f.edges[d.edge], &f.edges[d.other]
		if !other.hasTip(d.to) && f.unreadDifference(e, other, d.at) != "" {
			limit = min(limit, d.distance)
		}
	}
	for i, d := range f.deadEnds {
		if !f.report.Gaps[i].AcrossLevels {
			see(d)
		}
	}
	for _, t := range f.innerWithinSnap() {
		see(t.deadEnd)
	}
	return limit
}

// innerWithinSnap returns the inner gaps that some snapping distance would close.
func (f *findings) innerWithinSnap() []target {
	return slices.DeleteFunc(slices.Clone(f.inner), func(t target) bool { return t.isBeyondSnap })
}

// snapForSlips returns the length that closes the inner gaps which are plainly slips, or 0.
func (f *findings) snapForSlips() (snap float64) {
	limit := f.overheadGap()
	for _, t := range f.innerWithinSnap() {
		if needed := roundUp(t.distance, leastSnap); needed < limit && needed > snap && t.isSlip {
			snap = needed
		}
	}
	return snap
}

// withLittleHarm returns the narrowest of some gaps, as many as can be closed while joining few
// inner gaps that are no slips. A snapping distance cannot tell the two apart.
func (f *findings) withLittleHarm(gaps []Gap) []Gap {
	const gapsPerDoubt = 8 // beyond the first two, which may be one pair of ends that face each other
	var doubtful []float64
	for _, t := range f.innerWithinSnap() {
		if !t.isSlip {
			doubtful = append(doubtful, t.distance)
		}
	}
	slices.Sort(doubtful)
	gaps = slices.SortedStableFunc(slices.Values(gaps), func(a, b Gap) int { return cmp.Compare(a.Distance, b.Distance) })
	for len(gaps) > 0 && sort.SearchFloat64s(doubtful, snapFor(gaps[len(gaps)-1:])) > 2+len(gaps)/gapsPerDoubt {
		gaps = gaps[:len(gaps)-1]
	}
	return gaps
}

func (f *findings) adviseOnInnerGaps(a *Advice) {
	within := f.innerWithinSnap()
	closed, widest := 0, 0.0
	for _, t := range within {
		if widest = max(widest, t.distance); a.Options.Snap > f.options.Snap && t.distance <= a.Options.Snap {
			closed++
		}
	}
	var doubts []string
	switch {
	case closed == len(within):
	case widest < f.options.Snap:
		doubts = []string{"Each is nearer still to another line, or was made by an edit; an inserted line closes it."}
	default:
		doubts = []string{fmt.Sprintf("A dead end near another road may be meant, as at a wall; if none is, %v joins them all.", remedy.Snap.To(wording.Plain(roundUp(widest, leastSnap))))}
	}
	// The ends of a ring that is nearly closed are also junctions that nearly coincide.
	isLeft := func(t target) bool {
		return t.isBeyondSnap && (t.distance > a.Options.Tolerance || !f.edges[t.other].hasTip(t.to))
	}
	if slices.ContainsFunc(f.inner, isLeft) {
		doubts = append(doubts, "No flag closes a gap to the dead end's own line or to another level; an inserted line does.")
	}
	if f.inner != nil {
		a.InnerGaps = promise(remedy.Snap.To(wording.Plain(a.Options.Snap)).String(), "reaches", closed, len(f.inner), strings.Join(doubts, " "))
	}
}

// snappable returns those of some gaps that stay on one level, and are
// narrower than any at which a road seems to pass over a dead end.
func (f *findings) snappable(gaps []Gap) []Gap {
	limit := f.overheadGap()
	return slices.DeleteFunc(slices.Clone(gaps), func(g Gap) bool {
		return g.AcrossLevels || g.BetweenJunctions || snapFor([]Gap{g}) >= limit
	})
}

// closedBy returns the gaps whose two components the options join.
func (f *findings) closedBy(gaps []Gap, joining network.Options) []Gap {
	joined := unionfind.New(len(f.components) + 1)
	f.trySnap(gaps, joining, joined)
	return slices.DeleteFunc(slices.Clone(gaps), func(g Gap) bool { return !joined.Connected(g.Component, g.OtherComponent) })
}

// leastSnap is for a dead end that lies on the other line.
const leastSnap = 0.01

// snapFor returns a round length just above the widest of some gaps, or 0.
func snapFor(gaps []Gap) float64 {
	if len(gaps) == 0 {
		return 0
	}
	return roundUp(slices.MaxFunc(gaps, func(a, b Gap) int { return cmp.Compare(a.Distance, b.Distance) }).Distance, leastSnap)
}
