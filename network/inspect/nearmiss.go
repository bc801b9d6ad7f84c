package inspect

import (
	"math"
	"slices"

	"github.com/planemsf/planemsf/internal/parallel"
	"github.com/planemsf/planemsf/network/internal/spatial"
)

// Two junctions nearly coincide within these shares of the widest gap. Real
// junctions can lie close together, so within a component it takes more.
const (
	shareBetweenComponents = 0.1
	shareWithinComponent   = 0.01

	maxNeighbours = 32 // looked at for each junction, so that a heap of them is not quadratic
)

// closeJunctions is what a look at the line ends near each other finds.
type closeJunctions struct {
	misses []NearMiss
	gaps   []Gap
	// overpasses counts the junctions that lie right on another, from which ids or levels part them.
	overpasses int
	// leastOverpass is the shortest distance between two junctions of which one seems to lie over the other.
	leastOverpass float64
}

func (s *survey) closeJunctions(maxGap float64) closeJunctions {
	var junctions [][]tip
	for _, tips := range s.lineEnds() {
		junctions = append(junctions, tips)
	}
	tree := spatial.Build(len(junctions), func(i int) spatial.Entry {
		return spatial.Entry{Box: spatial.Around(s.positionOf(junctions[i][0])), Item: int32(i)}
	})
	pairs := parallel.Map(len(junctions), func(lo, hi int) (pairs [][2]int) {
		for i := lo; i < hi; i++ {
			at, seen := s.positionOf(junctions[i][0]), 0
			corridor := spatial.NewCorridor(s.metric, at, at, max(maxGap, 0)*shareBetweenComponents)
			tree.SearchAlong(&corridor, func(other int32) bool {
				if int(other) < i {
					pairs = append(pairs, [2]int{i, int(other)})
				}
				seen++
				return seen < maxNeighbours
			})
		}
		return pairs
	})
	found, counted := closeJunctions{leastOverpass: math.Inf(1)}, -1
	for _, pair := range slices.Concat(pairs...) {
		here, there := junctions[pair[0]], junctions[pair[1]]
		switch distance := s.metric.Distance(s.positionOf(here[0]), s.positionOf(there[0])); {
		case s.linked(here, there):
		case distance == 0 && counted != pair[0]:
			found.overpasses, counted = found.overpasses+1, pair[0]
		case distance > 0 && distance <= maxGap*shareBetweenComponents && s.options.Nodes == "":
			s.judgePair(&found, here, there, distance, maxGap)
		}
	}
	return found
}

// linked reports whether a line runs from one junction to the other, so that the file means them to be two.
func (s *survey) linked(here, there []tip) bool {
	if len(there) < len(here) {
		here, there = there, here
	}
	return slices.ContainsFunc(here, func(t tip) bool { return s.junctionOf(t^1) == s.junctionOf(there[0]) })
}

func (s *survey) judgePair(found *closeJunctions, here, there []tip, distance, maxGap float64) {
	a, b := here[0], there[0]
	e, other := &s.edges[a/2], &s.edges[b/2]
	hasDeadEnd := min(s.degrees[s.junctionOf(a)], s.degrees[s.junctionOf(b)]) == 1
	switch apart, level := e.component != other.component, s.shareALevel(here, there); {
	case !level && s.rule.PartsEnds():
	case !level && !hasDeadEnd: // a dead end may be the foot of a bridge
		found.leastOverpass = min(found.leastOverpass, distance)
	case apart && hasDeadEnd: // the search for gaps has it
	case apart || distance <= maxGap*shareWithinComponent:
		found.misses = append(found.misses, NearMiss{s.positionOf(a), e.id, other.id, distance})
		if apart {
			gap := s.newGap(deadEnd{s.positionOf(a), s.positionOf(b), a / 2, b / 2, distance})
			gap.AcrossLevels, gap.BetweenJunctions = false, true
			found.gaps = append(found.gaps, gap)
		}
	}
}

func (s *survey) shareALevel(here, there []tip) bool {
	for _, a := range here[:min(len(here), maxNeighbours)] {
		for _, b := range there[:min(len(there), maxNeighbours)] {
			e, other := &s.edges[a/2], &s.edges[b/2]
			if s.levelAtEnd(e, a%2) == s.levelAtEnd(other, b%2) && s.unreadDifference(e, other, s.positionOf(a)) == "" {
				return true
			}
		}
	}
	return false
}
