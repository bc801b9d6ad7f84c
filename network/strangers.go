package network

// Two lines are strangers if one was made while some of the other was removed. No build or insert has
// joined those, so a reopen does. It leaves all other pairs alone, since to join lines again would
// snap the dead ends that deletes have left, and might round a crossing another way.

import (
	"maps"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/layout"
	"github.com/planemsf/planemsf/network/internal/lines"
	"github.com/planemsf/planemsf/network/internal/spatial"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// noteUnmet adds to what a line knows of those that it has not met.
func (n *Network) noteUnmet(line int32, more lines.Unmet) {
	l := &n.lines.Items[line]
	if unmet := l.Unmet().With(more); unmet != l.Unmet() {
		n.history.Record(step{kind: unmetNoted, id: line})
		n.journal.lines.Push(*l)
		l.SetUnmet(unmet)
	}
}

func (n *Network) areStrangers(a, b int32) bool {
	one, other := &n.lines.Items[a], &n.lines.Items[b]
	return one.Unmet().Has(other.Rank) || other.Unmet().Has(one.Rank)
}

// strangerNear is leaderNear among the strangers to a line.
func (n *Network) strangerNear(p topology.Position, distance float64, line int32) int32 {
	if distance == 0 || int(n.lines.NextRank()) == n.lines.Built {
		return none
	}
	n.pending.ends.Clear()
	return n.leaderNear(p, distance, func(other int32) bool { return n.areStrangers(line, other) })
}

// formerEndsNear returns the splits at the line ends near p that edges pass through on their way to close a gap,
// and that a line may thus have come to lose or to miss.
func (n *Network) formerEndsNear(p topology.Position, distance float64, line int32) (splits []topology.Split) {
	if n.rules.Snap == 0 {
		return nil
	}
	distance = topology.WithSlack(distance)
	n.lines.Segments().Near(p.Point, p.Point, distance, func(hit spatial.Segment) bool {
		other := &n.lines.Items[hit.Path]
		if !other.Unmet().Snapped && !n.areStrangers(line, hit.Path) {
			return true
		}
		points := other.Points()
		for _, i := range [2]int{0, len(points) - 1} {
			s := topology.Split{Line: hit.Path, Offset: topology.AtPosition(i), At: points[i]}
			if n.geometry.Position(s).Level == p.Level && n.metric.Distance(s.At, p.Point) <= distance && n.lines.EdgeAround(s) != none {
				splits = append(splits, s)
			}
		}
		return true
	})
	return n.geometry.Sort(splits)
}

// mayHaveMissed reports whether a junction at a former end of a line can be one that the line has not met.
func (n *Network) mayHaveMissed(line int32, at orb.Point) bool {
	may := n.lines.Items[line].Unmet().Snapped
	n.lines.Segments().Near(at, at, 0, func(hit spatial.Segment) bool {
		may = may || n.areStrangers(line, hit.Path)
		return !may
	})
	return may
}

// meetStrangers is meet for pieces that have been put back.
func (n *Network) meetStrangers(pieces []topology.Piece) error {
	if !n.rules.JoinsByGeometry() || int(n.lines.NextRank()) == n.lines.Built {
		return nil
	}
	for _, p := range pieces {
		if err := n.meetStrangersOf(p); err != nil {
			return layout.Tangled(n.rules, err)
		}
	}
	return nil
}

func (n *Network) meetStrangersOf(p topology.Piece) error {
	var own []topology.Segment
	for i, end := n.geometry.Covered(p); i < end; i++ {
		own = n.geometry.AppendLevelled(own, p, i)
	}
	budget := topology.NewBudget(len(own))
	strangers := func(distance float64) []neighbour {
		return slices.DeleteFunc(n.neighbours(own, distance, budget), func(o neighbour) bool { return !n.areStrangers(p.Line, n.edges[o.edge].Line) })
	}
	if near := strangers(0); n.rules.AtCrossings && len(near) > 0 {
		crossings, err := n.crossings(own, near, n.tolerance(nil), budget)
		if err != nil {
			return err
		}
		n.splitAt(n.geometry.Sort(crossings))
	}
	near := strangers(n.rules.Snap)
	if n.rules.Snap == 0 || len(near) == 0 {
		return budget.Err()
	}
	along := map[int32]bool{}
	for _, s := range own {
		for i := range n.lines.EdgesAlong(spatial.Segment{Path: s.Line, Index: s.Index}) {
			along[i] = true
		}
	}
	var now []topology.Piece
	for _, i := range slices.SortedFunc(maps.Keys(along), n.compareRanks) {
		now = append(now, n.edges[i].Piece)
	}
	closures, err := n.findClosures(now, near, budget)
	if err == nil {
		n.closeGaps(n.geometry.Sort(closures))
	}
	return err
}
