package network_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
)

// closedAt returns the closed road at which p lies, or "". The network and its snapshot must agree.
func closedAt(t *testing.T, n *network.Network, p orb.Point) string {
	t.Helper()
	c, err := n.ConnectedAt(p, p)
	same, sameErr := n.Snapshot().ConnectedAt(p, p)
	require.Equal(t, fmt.Sprint(c, err), fmt.Sprint(same, sameErr))
	if c.FromClosed == (network.EdgeID{}) {
		return ""
	}
	require.False(t, c.Connected)
	return c.FromClosed.String()
}

func TestAPointLiesAtAClosedRoadThatIsNearerThanEveryOpenOne(t *testing.T) {
	for seed := range uint64(60) {
		s := &scenario{Rand: rand.New(rand.NewPCG(seed, 8)), t: t, streets: seed%2 == 0, side: 6}
		n := build(t, network.Options{CRS: network.Planar, Junctions: network.Junctions(seed % 3)}, s.randomFeature("f1"), s.randomFeature("f2"))
		closedAfter := [][]network.Edge{nil} // each edit that stands
		for range 40 {
			closed := slices.Clone(closedAfter[len(closedAfter)-1])
			switch r, err := n.Apply(s.trafficEdit(n)); {
			case err != nil:
			case r.Op == network.OpUndo:
				closedAfter = closedAfter[:len(closedAfter)-1]
			case r.Op == network.OpClose:
				closedAfter = append(closedAfter, append(closed, n.LastRemoved()...))
			case r.Op == network.OpReopen:
				open := slices.Collect(n.EdgesOf(strings.Split(r.ID, "#")[0]))[0]
				closedAfter = append(closedAfter, slices.DeleteFunc(closed, func(e network.Edge) bool {
					return (e.ID.Feature == r.ID || e.ID.String() == r.ID) && &e.Properties[0] == &open.Properties[0] // and no earlier road with the id
				}))
			default:
				closedAfter = append(closedAfter, closed)
			}
			for range s.IntN(4) {
				p := orb.Point{float64(s.IntN(24)) / 4, float64(s.IntN(24)) / 4}
				distance := func(edges []network.Edge) float64 {
					least := math.Inf(1)
					for _, e := range edges {
						least = min(least, planar.DistanceFrom(e.Span.LineString(), p))
					}
					return least
				}
				closed, got := slices.Clone(closedAfter[len(closedAfter)-1]), closedAt(t, n, p)
				toClosed := distance(closed)
				if require.Equal(t, toClosed+1e-9 < distance(slices.Collect(n.Edges())), got != "", "seed %d", seed); got != "" {
					require.InDelta(t, toClosed, distance(slices.DeleteFunc(closed, func(e network.Edge) bool { return e.ID.String() != got })), 1e-9)
				}
			}
		}
	}
}

func TestARoadDrawnAgainIsOpen(t *testing.T) {
	n := build(t, network.Options{Junctions: network.Crossings}, road("old", ``, 10, 50, 10.07, 50.03))
	_, err := n.CloseArea(orb.MultiPolygon{{box(9, 49, 11, 51)}}, network.Filter{})
	require.NoError(t, err)
	assert.Equal(t, "old#1", closedAt(t, n, orb.Point{10, 50}))
	insert(t, n, road("new", ``, 10.07, 50.03, 10, 50))
	insert(t, n, road("across", ``, 10.011, 50.03, 10.031, 49.99))
	random := rand.New(rand.NewPCG(1, 9))
	for i := range 200 {
		along, aside := random.Float64(), float64(i%4)*random.Float64()/30
		assert.Empty(t, closedAt(t, n, orb.Point{10 + 0.07*along, 50 + 0.03*along + aside}))
	}
}

func TestAJunctionWithAnOpenRoadIsOpenUnderATolerance(t *testing.T) {
	n := build(t, network.Options{CRS: network.Planar, Tolerance: 2}, road("dry", ``, 0, 0, 10, 0), road("wet", ``, 11, 0, 30, 0))
	_, err := n.CloseArea(orb.MultiPolygon{{box(19, -1, 21, 1)}}, network.Filter{})
	require.NoError(t, err)
	assert.Empty(t, closedAt(t, n, orb.Point{11, 0}))
	assert.Equal(t, "wet#1", closedAt(t, n, orb.Point{12, 0}))
}
