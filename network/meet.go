package network

// Under Crossings or Snap, an inserted feature is joined by the searches that a
// build makes, run on its own segments and on those of the edges near them.

import (
	"cmp"
	"maps"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/spatial"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// A neighbour is what an edge covers of the segment after a position of its line.
type neighbour struct {
	edge     int32
	position int
}

// meet joins new lines, which have no edges yet, where they share no position
// with others. It returns their cuts, sorted, and has made the junctions there.
func (n *Network) meet(ids []int32) ([]topology.Cut, error) {
	if n.segments == nil {
		n.indexSegments()
	}
	var fresh []topology.Segment
	for _, id := range ids {
		fresh = n.geometry.AppendSegments(fresh, id)
	}
	budget := topology.NewBudget(len(fresh))
	near := n.neighbours(fresh, 0, budget)
	cuts := n.extendedEnds(ids, near)
	if n.opts.Junctions == Crossings {
		segments := slices.Clone(fresh)
		for _, other := range near {
			s := n.geometry.Segment(n.edges[other.edge].Piece, other.position)
			s.Old = true
			segments = append(segments, s)
		}
		crossings, err := n.geometry.Crossings(segments, budget)
		if err != nil {
			return nil, err
		}
		cuts = append(cuts, crossings...)
	}
	cuts = n.geometry.Sort(cuts)
	n.splitAt(cuts)
	if n.opts.Snap == 0 {
		return cuts, budget.Err()
	}
	closures, err := n.findClosures(n.piecesOf(ids, cuts), n.neighbours(fresh, n.opts.Snap, budget), budget)
	if err != nil {
		return nil, err
	}
	cuts = n.geometry.Sort(append(cuts, closures...))
	n.closeGaps(cuts)
	return cuts, nil
}

// indexSegments indexes the lines that have edges.
func (n *Network) indexSegments() {
	paths := make([][]orb.Point, len(n.lines.Items))
	for id := range n.lines.Items {
		if l := &n.lines.Items[id]; len(l.stretches) > 0 {
			paths[id] = l.points
		}
	}
	n.segments = spatial.NewPaths(n.metric, paths)
}

// neighbours returns those within a distance of some segments, and a few more, oldest first.
func (n *Network) neighbours(segments []topology.Segment, distance float64, budget *topology.Budget) []neighbour {
	found := map[neighbour]bool{}
	for _, s := range segments {
		corridor := spatial.NewCorridor(n.metric, s.A, s.B, distance)
		n.segments.Near(s.A, s.B, distance, func(hit spatial.Segment) bool {
			for _, along := range n.stretchesAlong(hit.Path, int(hit.Index)) {
				part := n.geometry.Segment(n.edges[along.edge].Piece, int(hit.Index))
				if box := n.metric.Bound(part.A, part.B); corridor.Meets(&box) {
					found[neighbour{along.edge, int(hit.Index)}] = true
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

// extendedEnds returns the cuts where new lines share the position at which an
// extended line once ended. Network.places does not hold those.
func (n *Network) extendedEnds(ids []int32, near []neighbour) (cuts []topology.Cut) {
	ends := map[orb.Point][]topology.Cut{}
	for _, other := range near {
		e := &n.edges[other.edge]
		points := n.lines.Items[e.Line].points
		for end, i := range [2]int{0, len(points) - 1} {
			if e.Spots[end].Extends(points) && other.position == i-end {
				at := n.metric.Canonical(points[i])
				ends[at] = append(ends[at], topology.Cut{Line: e.Line, Spot: topology.AtPosition(i), At: points[i]})
			}
		}
	}
	for _, id := range ids {
		points := n.lines.Items[id].points
		for i, p := range points {
			if n.joinsInner() || i == 0 || i == len(points)-1 {
				cuts = append(cuts, ends[n.metric.Canonical(p)]...)
				delete(ends, n.metric.Canonical(p))
			}
		}
	}
	return cuts
}

// findClosures returns the cuts that close the gaps at and around new pieces.
func (n *Network) findClosures(fresh []topology.Piece, near []neighbour, budget *topology.Budget) ([]topology.Cut, error) {
	var pieces []topology.Piece
	for i, other := range near {
		if i == 0 || other.edge != near[i-1].edge {
			pieces = append(pieces, n.edges[other.edge].Piece)
		}
	}
	added := map[int32]int{}
	for _, p := range fresh {
		added[p.Ends[0]]++
		added[p.Ends[1]]++
	}
	degree := func(id int32) int { return int(n.junctions.Items[id].degree) + added[id] }
	snapper := n.geometry.NewSnapper(append(pieces, fresh...), len(pieces), degree, n.opts.Snap, budget)
	for _, other := range near {
		snapper.Offer(n.edges[other.edge].Piece, other.position, true)
	}
	for _, p := range fresh {
		snapper.OfferAll(p)
	}
	return snapper.Cuts()
}

// closeGaps makes the junctions at sorted cuts, extends the old edges to them,
// and drops the junctions that were dead ends.
func (n *Network) closeGaps(cuts []topology.Cut) {
	n.splitAt(cuts)
	needed := map[orb.Point]bool{}
	for _, c := range cuts {
		needed[n.metric.Canonical(c.At)] = true
	}
	for _, c := range cuts {
		l := &n.lines.Items[c.Line]
		if !c.Spot.Extends(l.points) {
			continue
		}
		if len(l.stretches) > 0 {
			n.extend(c)
		}
		if end := l.points[max(c.Spot, 0)/2]; !needed[n.metric.Canonical(end)] {
			n.dropIfBare(end)
		}
	}
}

// dropIfBare drops the junction at p, if there is one and it has no edge.
func (n *Network) dropIfBare(p orb.Point) {
	if id, ok := n.places.Get(p).Junction(); ok && n.junctions.Items[id].degree == 0 {
		n.dropJunction(id)
	}
}
