package inspect

import (
	"cmp"
	"math"
	"slices"

	"github.com/planemsf/planemsf/internal/parallel"
	"github.com/planemsf/planemsf/network/internal/shortest"
	"github.com/planemsf/planemsf/network/internal/spatial"
)

// Every dead end is near its own component, since it hangs from it. What makes a
// gap of that is a long way round: more than leastDetour times the gap, and more than
// leastWay times the widest gap, which passes over the stubs at a junction.
const (
	leastDetour, leastWay = 10, 2

	// A narrow gap is plainly a slip if the way round is this many times as long.
	slipDetour = 100

	// The searches may take so many steps in all, and each at least stepsForEach.
	baseSteps, stepsPerEdge, stepsForEach = 4_000_000, 16, 256
)

// A target is the point of an edge that is nearest to a dead end.
type target struct {
	deadEnd
	segment int
	// wayRound is the length of the shortest way to there that has been found.
	wayRound float64
	// isBeyondSnap is set if the target is on the dead end's own line or on another level, where no dead end snaps to.
	isBeyondSnap bool
	isSlip       bool
}

// innerGaps returns the dead ends that have one, the longest way round first. It must
// come after gaps. An edge that ends on one which it runs along is a duplicate, and has no gap.
func (g *gapSearch) innerGaps(overlaps []duplicate) (found []target) {
	along := map[[2]int]bool{}
	for _, d := range overlaps {
		along[[2]int{d.edge, d.other}], along[[2]int{d.other, d.edge}] = true, true
	}
	targets := parallel.MapEach(len(g.ends), func(i int) []target {
		return slices.DeleteFunc(g.targetsOf(g.ends[i]), func(t target) bool { return along[[2]int{t.edge, t.other}] })
	})
	var search *shortest.Search
	stepsLeft := baseSteps + stepsPerEdge*len(g.edges)
	for _, near := range targets {
		if len(near) == 0 {
			continue
		}
		if search == nil {
			search = shortest.NewSearch(g.graph())
		}
		gap, steps := g.firstFarRound(search, near, max(stepsForEach, stepsLeft/8))
		if stepsLeft -= steps; gap != nil {
			gap.isSlip = gap.distance <= g.widestSlip() && gap.wayRound >= slipDetour*gap.distance
			found = append(found, *gap)
		}
	}
	slices.SortStableFunc(found, func(a, b target) int { return cmp.Compare(b.wayRound, a.wayRound) })
	return found
}

// targetsOf returns those of a dead end's own component that are nearer than any other, the nearest first.
func (g *gapSearch) targetsOf(d deadEnd) (targets []target) {
	e, testsLeft := &g.edges[d.edge], 8*maxNeighbours
	for _, group := range g.groups {
		group.Near(d.at, d.at, d.distance, func(s spatial.Segment) bool {
			t := target{deadEnd: deadEnd{at: d.at, edge: d.edge, other: group.edges[s.Path]}, segment: int(s.Index), wayRound: math.Inf(1)}
			if a, b := group.Ends(s); g.edges[t.other].component == e.component && (t.other != d.edge || a != d.at && b != d.at) {
				if t.to, _, t.distance = g.metric.Nearest(d.at, a, b); t.distance <= d.distance {
					targets = append(targets, t)
				}
			}
			testsLeft--
			return testsLeft > 0
		})
	}
	slices.SortFunc(targets, func(a, b target) int {
		return cmp.Or(cmp.Compare(a.distance, b.distance), a.other-b.other, a.segment-b.segment)
	})
	return targets[:min(len(targets), maxNeighbours)]
}

// widestSlip returns the width up to which a gap is too narrow to be a wall or a kerb.
func (g *gapSearch) widestSlip() float64 {
	const metres, shareOfGap = 0.5, 0.1
	if g.unit.Metres > 0 {
		return metres / g.unit.Metres
	}
	return shareOfGap * g.within
}

func (s *survey) graph() *shortest.Graph {
	ends, lengths := make([][2]int32, len(s.edges)), make([]float64, len(s.edges))
	for i := range s.edges {
		ends[i], lengths[i] = s.edges[i].ends, s.edges[i].length
	}
	return shortest.NewGraph(len(s.degrees), ends, lengths)
}

// firstFarRound returns the nearest target that is a long way round and does not pass over the dead end, or nil.
// If the search runs out of steps, the way round is taken to be as long as it had got.
func (g *gapSearch) firstFarRound(search *shortest.Search, targets []target, mostSteps int) (_ *target, steps int) {
	e, at := &g.edges[targets[0].edge], targets[0].at
	level, start := g.levelAt(e, at), e.ends[0]
	if g.degrees[start] != 1 || e.tip(0) != at {
		start = e.ends[1]
	}
	targets = slices.DeleteFunc(targets, func(t target) bool {
		// A bridge may stop just short of the road at its foot, and that road just short of the bridge.
		other := &g.edges[t.other]
		mayBeFoot := t.distance <= g.widestSlip() && (level != 0 || other.hasTip(t.to))
		return g.levelAt(other, t.to) != level && !mayBeFoot
	})
	isNear := func(t target) bool { return t.wayRound <= max(leastDetour*t.distance, leastWay*g.within) }
	for step := range search.Spread([]shortest.Source{{Vertex: start}}) {
		steps++
		for i := range targets {
			g.reach(&targets[i], step)
			if steps == mostSteps {
				targets[i].wayRound = min(targets[i].wayRound, step.Distance)
			}
		}
		if targets = slices.DeleteFunc(targets, isNear); len(targets) == 0 || targets[0].wayRound <= step.Distance {
			break
		}
	}
	if len(targets) == 0 {
		return nil, steps
	}
	t := &targets[0]
	t.isBeyondSnap = g.edges[t.other].line == e.line || g.levelAt(&g.edges[t.other], t.to) != level
	return t, steps
}

// reach notes the way to a target if a step has come to an end of its edge.
func (g *gapSearch) reach(t *target, step shortest.Step) {
	other := &g.edges[t.other]
	if other.ends[0] != step.Vertex && other.ends[1] != step.Vertex {
		return
	}
	before := g.metric.Length(other.points[:t.segment+1]) + g.metric.Distance(other.points[t.segment], t.to)
	for end, rest := range [2]float64{before, max(other.length-before, 0)} {
		if other.ends[end] == step.Vertex {
			t.wayRound = min(t.wayRound, step.Distance+rest)
		}
	}
}
