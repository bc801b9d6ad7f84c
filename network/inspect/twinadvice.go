package inspect

import (
	"fmt"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
)

func (f *findings) adviseOnTwins(a *Advice) {
	twins, parallel := f.report.Twins, 0
	if twins > 0 && a.Options.Nodes != "" {
		parallel = min(f.parallelLinks(), twins)
	}
	distinct := wording.Counted(parallel, "link") + " with the same nodes as another but a cost of its own, as a second road would have"
	switch {
	case twins == 0:
	case 2*parallel >= twins:
		a.Twins = fmt.Sprintf("%v is not advised: it would drop %s.", remedy.MergeTwins, distinct)
	default:
		a.Options.MergeTwins = true
		a.Twins = fmt.Sprintf("%v merges %s with the same whole course as another.", remedy.MergeTwins, wording.Counted(twins, "line"))
		if parallel > 0 {
			a.Twins += " That takes in " + distinct + "."
		}
	}
}

// parallelLinks counts the twins that have no course to go by, and seem to be roads of their own.
// Such a link costs something else than an earlier one between its nodes, and runs the same
// way. It may also run the other way, in a file that does not list both ways of most roads.
func (s *survey) parallelLinks() (sameWay int) {
	first, reversed, otherCost := map[[2]int32]*edge{}, 0, 0
	for i := range s.edges {
		e := &s.edges[i]
		from, to := e.ends[e.lineEnd(0)], e.ends[e.lineEnd(1)]
		along, against := first[[2]int32{from, to}], first[[2]int32{to, from}]
		differs := func(other *edge) bool {
			return len(e.points) <= 2 && len(other.points) <= 2 && e.weight != other.weight
		}
		switch {
		case along != nil && differs(along):
			sameWay++
		case along == nil:
			if first[[2]int32{from, to}] = e; against != nil {
				reversed++
			}
			if against != nil && differs(against) {
				otherCost++
			}
		}
	}
	if roads := len(first) - reversed; 2*reversed <= roads {
		return sameWay + otherCost
	}
	return sameWay
}
