package inspect

import (
	"fmt"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
)

func (f *findings) adviseOnTwins(a *Advice) {
	twins, parallel := f.report.Twins, 0
	if twins > 0 {
		parallel = min(f.parallelLinks(a.Options.Nodes != ""), twins)
	}
	distinct := wording.Counted(parallel, "link") + " with the same ends as another that may be a second road, since no course is drawn"
	switch {
	case twins == 0:
	case 10*parallel >= twins:
		a.Twins = fmt.Sprintf("%v is not advised: it would drop %s. If each road is only listed more than once, add it.", remedy.MergeTwins, distinct)
	default:
		a.Options.MergeTwins = true
		a.Twins = fmt.Sprintf("%v merges %s with the same whole course as another.", remedy.MergeTwins, wording.Counted(twins, "line"))
		if parallel > 0 {
			a.Twins += " That takes in " + distinct + "."
		}
	}
}

// parallelLinks counts the twins that have no course to go by, and seem to be roads of their own.
// Such a link runs the same way as an earlier one between its ends, at another cost or by node ids. It may also
// run the other way at another cost, in a file with node ids that does not list both ways of most roads.
func (s *survey) parallelLinks(byNodes bool) (sameWay int) {
	first, reversed, otherCost := map[[2]int32]*edge{}, 0, 0
	for i := range s.edges {
		e := &s.edges[i]
		from, to := e.ends[e.lineEnd(0)], e.ends[e.lineEnd(1)]
		along, against := first[[2]int32{from, to}], first[[2]int32{to, from}]
		undrawn := func(other *edge) bool { return e.isUndrawn() && other.isUndrawn() }
		switch {
		case along != nil && undrawn(along) && (byNodes || e.weight != along.weight):
			sameWay++
		case along == nil:
			if first[[2]int32{from, to}] = e; against != nil {
				reversed++
			}
			if byNodes && against != nil && undrawn(against) && e.weight != against.weight {
				otherCost++
			}
		}
	}
	if roads := len(first) - reversed; 2*reversed <= roads {
		return sameWay + otherCost
	}
	return sameWay
}

// isUndrawn reports whether the edge is a link with no positions, or with only its two ends.
func (e *edge) isUndrawn() bool { return e.line == nil || len(e.line.Points) <= 2 }
