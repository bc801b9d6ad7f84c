package network

// Under Crossings or Snap, an inserted feature is joined by the searches that a
// build makes, run on its own segments and on those of the edges near them.

import (
	"cmp"
	"maps"
	"slices"

	"github.com/planemsf/planemsf/network/internal/lines"
	"github.com/planemsf/planemsf/network/internal/spatial"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// A neighbour is what an edge covers of the segment after a position of its line.
type neighbour struct {
	edge     int32
	position int
}

// meet joins new lines, which have no edges yet, where they share no position
// with others. It returns their splits, sorted, and has made the junctions there.
func (n *Network) meet(added []int32, tolerance float64) ([]topology.Split, error) {
	var fresh []topology.Segment
	for _, id := range added {
		fresh = n.geometry.AppendSegments(fresh, id)
	}
	budget := topology.NewBudget(len(fresh))
	near := n.neighbours(fresh, 0, budget)
	splits := n.extendedEnds(added, near)
	if n.rules.AtCrossings {
		crossings, err := n.crossings(fresh, near, tolerance, budget)
		if err != nil {
			return nil, err
		}
		splits = append(splits, crossings...)
	}
	splits = n.geometry.Sort(splits)
	n.splitAt(splits)
	if n.rules.Snap == 0 {
		return splits, budget.Err()
	}
	closures, err := n.findClosures(n.piecesOf(added, splits), n.neighbours(fresh, n.rules.Snap, budget), budget)
	if err != nil {
		return nil, err
	}
	splits = n.geometry.Sort(append(splits, closures...))
	n.closeGaps(splits)
	return splits, nil
}

// crossings returns the splits where some segments cross each other or their neighbours.
func (n *Network) crossings(fresh []topology.Segment, near []neighbour, tolerance float64, budget *topology.Budget) ([]topology.Split, error) {
	segments := slices.Clone(fresh)
	for _, other := range near {
		segments = n.geometry.AppendLevelled(segments, n.edges[other.edge].Piece, other.position)
	}
	for i := len(fresh); i < len(segments); i++ {
		segments[i].Old = true
	}
	splits, err := n.geometry.Crossings(segments, budget)
	if err != nil {
		return nil, err
	}
	return n.geometry.WithoutOvershoots(splits, tolerance, n.leaderAtEnd), nil
}

// leaderAtEnd returns that of the junction at an end of a line, or none if the line no longer ends there.
func (n *Network) leaderAtEnd(id int32, end int) int32 {
	junction, exists := n.positions.Get(n.geometry.End(id, end)).Junction()
	if l := &n.lines.Items[id]; exists && !l.Bare() {
		exists = n.edges[l.EdgeAtEnd(end)].EndsLine(end, l.Points()) && !l.Profile().IsCut(end)
	}
	if !exists {
		return none
	}
	return n.junctions.Vertex(junction)
}

// neighbours returns those within a distance of some segments, and a few more, oldest first.
func (n *Network) neighbours(segments []topology.Segment, distance float64, budget *topology.Budget) []neighbour {
	found := map[neighbour]bool{}
	for _, s := range segments {
		corridor := spatial.NewCorridor(n.metric, s.A, s.B, distance)
		n.lines.Segments().Near(s.A, s.B, distance, func(hit spatial.Segment) bool {
			for along := range n.lines.EdgesAlong(hit) {
				part := n.geometry.Segment(n.edges[along].Piece, int(hit.Index))
				if box := n.metric.Bound(part.A, part.B); corridor.Meets(&box) {
					found[neighbour{along, int(hit.Index)}] = true
				}
				if !budget.SpendPair() {
					return false
				}
			}
			return true
		})
	}
	return slices.SortedFunc(maps.Keys(found), func(a, b neighbour) int {
		return cmp.Or(cmp.Compare(n.edges[a.edge].rank, n.edges[b.edge].rank), cmp.Compare(a.position, b.position))
	})
}

// extendedEnds returns the splits where new lines share the position at which an
// extended line once ended. Network.positions does not hold those.
func (n *Network) extendedEnds(added []int32, near []neighbour) (splits []topology.Split) {
	ends := map[topology.Position][]topology.Split{}
	for _, other := range near {
		e := &n.edges[other.edge]
		points := n.lines.Items[e.Line].Points()
		for end, i := range [2]int{0, len(points) - 1} {
			if e.Offsets[end].Extends(points) && other.position == i-end {
				at := n.canonical(n.geometry.End(e.Line, end))
				ends[at] = append(ends[at], topology.Split{Line: e.Line, Offset: topology.AtPosition(i), At: points[i]})
			}
		}
	}
	for _, id := range added {
		points := n.lines.Items[id].Points()
		for i, p := range points {
			if n.rules.JoinsInner() || i == 0 || i == len(points)-1 {
				at := n.canonical(n.geometry.Position(topology.Split{Line: id, Offset: topology.AtPosition(i), At: p}))
				splits = append(splits, ends[at]...)
				delete(ends, at)
			}
		}
	}
	return splits
}

// findClosures returns the splits that close the gaps at and around new pieces.
func (n *Network) findClosures(fresh []topology.Piece, near []neighbour, budget *topology.Budget) ([]topology.Split, error) {
	var pieces []topology.Piece
	for i, other := range near {
		if i == 0 || other.edge != near[i-1].edge {
			pieces = append(pieces, n.edges[other.edge].Piece)
		}
	}
	newEnds := map[int32]int{}
	for _, p := range fresh {
		if n.lines.Items[p.Line].Bare() { // or else it is an edge, which its junctions count
			newEnds[n.junctions.Vertex(p.Ends[0])]++
			newEnds[n.junctions.Vertex(p.Ends[1])]++
		}
	}
	degree := func(id int32) int { return n.junctions.Degree(id) + newEnds[n.junctions.Vertex(id)] }
	snapper := n.geometry.NewSnapper(append(pieces, fresh...), len(pieces), degree, n.rules.Snap, budget)
	for _, other := range near {
		snapper.Offer(n.edges[other.edge].Piece, other.position, true)
	}
	for _, p := range fresh {
		snapper.OfferAll(p)
	}
	return snapper.Splits()
}

// closeGaps makes the junctions at sorted splits, extends the old edges to them,
// and drops the junctions that were dead ends.
func (n *Network) closeGaps(splits []topology.Split) {
	n.splitAt(splits)
	needed := map[topology.Position]bool{}
	for _, s := range splits {
		needed[n.canonical(n.geometry.Position(s))] = true
	}
	for _, s := range splits {
		l := &n.lines.Items[s.Line]
		if !s.Offset.Extends(l.Points()) {
			continue
		}
		isOld := !l.Bare()
		if isOld {
			n.extend(s)
		}
		if end := n.geometry.End(s.Line, int(min(s.Offset+1, 1))); !needed[n.canonical(end)] {
			if isOld && n.removed.Any() {
				n.noteUnmet(s.Line, lines.Unmet{Snapped: true})
			}
			n.dropIfBareAt(end)
		}
	}
}

func (n *Network) canonical(p topology.Position) topology.Position {
	return topology.Position{Point: n.metric.Canonical(p.Point), Level: p.Level}
}

// dropIfBareAt drops the junction at p, if there is one and it has no edge.
func (n *Network) dropIfBareAt(p topology.Position) {
	if id, ok := n.positions.Get(p).Junction(); ok {
		n.dropIfBare(id)
	}
}
