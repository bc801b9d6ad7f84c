package junctions

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/topology"
)

func TestRemovingInReverseRestoresEveryNumber(t *testing.T) {
	random, table := rand.New(rand.NewPCG(1, 1)), New(geodesy.Planar, nil)
	want := map[int32]Facts{}
	var order []int32
	for range 2000 {
		if last := len(order) - 1; last >= 0 && random.IntN(2) == 0 {
			id, before := order[last], table.Clone()
			facts := table.Remove(id)
			require.Equal(t, want[id], facts)
			require.Equal(t, facts.Position, before.Position(id))
			require.Equal(t, id, table.Add(facts))
			table.Remove(id)
			delete(want, id)
			order = order[:last]
		} else {
			facts := Facts{Position: topology.Position{Point: orb.Point{random.Float64(), random.Float64()}}, Leader: None}
			if last >= 0 && random.IntN(3) == 0 {
				facts.Leader = table.Vertex(order[last])
			}
			order = append(order, table.Add(facts))
			want[order[last+1]] = facts
		}
		leaders := 0
		for id, facts := range want {
			if facts.Leader == None {
				leaders, facts.Leader = leaders+1, id
			}
			require.Equal(t, [2]int32{facts.Leader, facts.Leader}, table.Ends([2]int32{id, id}))
			require.True(t, table.MayBeNear(facts.Position.Point, 1e-6))
		}
		require.Equal(t, leaders, table.Vertices())
		require.Len(t, slices.Collect(table.All), len(want))
	}
}

func TestALeaderCountsTheEdgesOfItsFollowers(t *testing.T) {
	table := New(geodesy.Planar, nil)
	leader := table.Add(Facts{Leader: None})
	follower := table.Add(Facts{Position: topology.Position{Point: orb.Point{1, 0}}, Leader: leader})
	table.CountEnds([2]int32{follower, follower}, +1)
	assert.Equal(t, 2, table.Degree(leader))
	assert.False(t, table.IsBare(leader))
	assert.True(t, table.NeedsIDs(0.1), "positions alone would part the two")
	assert.False(t, table.NeedsIDs(2))
}

func TestComponentsAreNumberedByTheirFirstEdges(t *testing.T) {
	assert.Equal(t, []int32{2, 2, 0, 1, 1, 1}, Components(6, slices.Values([][2]int32{{5, 5}, {0, 1}, {3, 4}, {4, 5}})))
}
