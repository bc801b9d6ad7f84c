package steiner

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/graphgen"
)

// The moves of one pass are priced apart, and must add up when made together.
func TestAPassGainsWhatItsBestMovePromises(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	passes := 0
	for range 300 {
		p := pose(graphgen.Overpasses(8+r.IntN(12), 0.05, r), 2+r.IntN(40), upTo(19), r)
		s := p.solver()
		for now := s.shortestPaths(5); len(now.edges) > 0; passes++ {
			round := pass{solver: s, rooted: s.root(now)}
			moves := round.findMoves()
			if len(moves) == 0 {
				break
			}
			next := s.span(round.apply(moves))
			require.LessOrEqual(t, p.weighValid(t, next.edges), now.weight-moves[0].gain)
			now = next
		}
	}
	assert.Greater(t, passes, 300)
}

func TestNoKeyPathHasAShorterStandIn(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for range 60 {
		p := pose(graphgen.Grid(9), 2+r.IntN(12), upTo(30), r)
		s := p.solver()
		hung := s.root(s.improve(s.shortestPaths(5), math.MaxInt))
		for i, n := range hung.nodes {
			if n.key != int32(i) || n.parent == none {
				continue
			}
			distance := slices.Repeat([]float64{math.Inf(1)}, p.Vertices)
			for _, v := range hung.vertexOf[i:n.end] {
				distance[v] = 0
			}
			p.relax(distance)
			for _, v := range slices.Concat(hung.vertexOf[:n.top], hung.vertexOf[n.end:]) {
				require.GreaterOrEqual(t, distance[v], n.weight)
			}
		}
	}
}

func TestNoVertexIsWorthInserting(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 9))
	for range 100 {
		p := pose(graphgen.Complete(25), 12, upTo(200), r)
		s := p.solver()
		found := s.improve(s.span(s.terminals), math.MaxInt)
		for v := range int32(p.Vertices) {
			// Without terminals no dead end is kept, so every vertex is made one.
			with := p
			with.Terminals = s.appendEnds([]int32{v}, found.edges)
			require.GreaterOrEqual(t, with.solver().span(with.Terminals).weight, found.weight)
		}
	}
}

func TestATradeLeavesATreeOfTheWeightThatItClaims(t *testing.T) {
	r := rand.New(rand.NewPCG(12, 12))
	changes := 0
	for range 20 {
		p := pose(graphgen.Overpasses(8, 2, r), 25, upTo(5), r)
		a := annealer{solver: p.solver(), isAbove: make([]bool, p.Vertices)}
		start := a.mehlhorn()
		a.load(start)
		for weight, i := start.weight, 0; i < 200; i++ {
			a.change = 0
			a.trade(r.Int32N(int32(p.Vertices)), 1)
			var edges []int32
			for _, up := range a.up {
				if up.to >= 0 {
					edges = append(edges, up.edge)
				}
			}
			require.True(t, a.joinsAll(edges))
			require.Len(t, edges, len(a.treeVertices())-1)
			require.Equal(t, weight+a.change, a.weigh(edges))
			if weight += a.change; a.change != 0 {
				changes++
			}
		}
	}
	assert.Greater(t, changes, 100)
}
