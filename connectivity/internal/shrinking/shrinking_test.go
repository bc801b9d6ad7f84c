package shrinking

import (
	"errors"
	"math/bits"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func build(t *testing.T, vertices int, edges [][2]int) *Graph {
	g, err := Build(vertices, edges, errors.New("no such vertex"))
	require.NoError(t, err)
	return g
}

// race removes an edge and returns how the race ended, and after how many steps.
func race(t *testing.T, g *Graph, u, v int) (outcome Outcome, steps int) {
	_, parted := g.Remove(u, v)
	require.True(t, parted)
	for g.StartRace(u, v); outcome == Running; steps++ {
		outcome = g.Step()
	}
	return outcome, steps
}

func TestRacesCostTheSmallerSide(t *testing.T) {
	const n = 1 << 10
	r := rand.New(rand.NewPCG(1, 2))
	for name, parent := range map[string]func(v int) int{
		"path": func(v int) int { return v - 1 },
		"star": func(int) int { return 0 },
		"tree": r.IntN,
	} {
		var edges [][2]int
		for v := 1; v < n; v++ {
			edges = append(edges, [2]int{parent(v), v})
		}
		g, total := build(t, n, edges), 0
		for _, i := range r.Perm(len(edges)) {
			u, v := edges[i][i%2], edges[i][1-i%2]
			outcome, steps := race(t, g, u, v)
			require.Equal(t, Split, outcome, name)
			require.Equal(t, 2*min(g.ComponentSize(u), g.ComponentSize(v))-1, steps, name)
			total += steps
		}
		require.Less(t, total, n*bits.Len(n), name)
		require.NoError(t, g.Check())
	}
}

func TestSearchesMeetAroundACycle(t *testing.T) {
	g := build(t, 4, [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 0}})
	outcome, _ := race(t, g, 0, 1)
	require.Equal(t, Met, outcome)
	require.NoError(t, g.Check())
}

func TestBuildRefusesANegativeCount(t *testing.T) {
	errVertex := errors.New("no such vertex")
	_, err := Build(-1, nil, errVertex)
	require.ErrorIs(t, err, errVertex)
}

func TestCheckFindsDamage(t *testing.T) {
	for want, damage := range map[string]func(g *Graph){
		"but no edge":      func(g *Graph) { g.copies[0] = 0 },
		"has no twin":      func(g *Graph) { g.vertices[2].end-- },
		"different labels": func(g *Graph) { g.label([]int32{0}) },
		"have 1 labels":    func(g *Graph) { g.Remove(0, 1) },
		"3 vertices, not":  func(g *Graph) { g.sizes[0]++ },
	} {
		g := build(t, 3, [][2]int{{0, 1}, {1, 2}})
		damage(g)
		require.ErrorContains(t, g.Check(), want)
	}
}
