package network_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/nettest"
	"github.com/planemsf/planemsf/network"
)

func TestWhatIsNoRoadOnTheGround(t *testing.T) {
	for properties, unbuilt := range map[string]bool{
		`{"highway":"footway","public_transport":"platform"}`: true,
		`{"highway":"proposed"}`:                              true, `{"HIGHWAY":"Construction"}`: true, `{"highway":"platform"}`: true, `{"railway":"abandoned"}`: true,
		`{"highway":"pedestrian","area":"yes"}`: true, `{"highway":"service","other_tags":"\"area\"=>\"yes\""}`: true,
		`{"highway":"['primary', 'construction']"}`: true, `{"osm_id":"7","type":"razed"}`: true, `{"highway":"primary","proposed":"yes"}`: true,
		`{"road_flags":[{"values":["is_link","is_abandoned"]}]}`: true, `{"highway":null,"railway":"razed"}`: true,
		`{"highway":"cycleway","railway":"abandoned"}`: false, `{"highway":"primary","construction":"minor"}`: false, `{"type":"proposed"}`: false,
		`{"highway":"pedestrian","area":"no"}`: false, `{"area":"yes"}`: false, `{"highway":"path","name":"Platform Lane"}`: false,
	} {
		road := nettest.Road("a", properties, 0, 0, 1, 1)
		assert.Equal(t, unbuilt, len(nettest.Build(t, planarCRS, road).Warnings()) == 1, properties)
		n := nettest.Build(t, network.Options{CRS: network.Planar, BuiltOnly: true}, road)
		road.ID = "b"
		assert.Equal(t, unbuilt, strings.Contains(n.Doubt(insert(t, n, road)), "Options.BuiltOnly"), properties)
		assert.Equal(t, unbuilt, n.Summary().Edges == 0, properties)
	}
}

func TestOverturesSegmentsJoinOnlyAtConnectors(t *testing.T) {
	for _, lazy := range []bool{false, true} {
		n := nettest.Build(t, network.Options{CRS: network.Planar, Lazy: lazy},
			nettest.Road("flyover", `{"connector_ids":["c","d"],"level_rules":[{"value":1}]}`, 5, -5, 5, 0, 5, 5),
			nettest.Road("street", `{"connectors":[{"connector_id":"a"},{"connector_id":"m"},{"connector_id":"b"}]}`, 0, 0, 5, 0, 9, 0),
			nettest.Road("lane", `{"connector_ids":["m","e"]}`, 5, 0, 8, 3),
			nettest.Road("tunnel", `{"connector_ids":["f","g"],"level_rules":[{"value":-1}]}`, 5, 0, 2, 3))
		assert.Equal(t, [3]int{8, 5, 3}, counts(n))
		insert(t, n, nettest.Road("new", "", 5, 0, 8, -3))
		joined, err := n.Connected("new", "street")
		require.NoError(t, err)
		assert.True(t, joined)
		edit(t, n, network.OpDelete, "flyover")
		edit(t, n, network.OpUndo, "")
		require.NoError(t, n.Check())
		requireRoundTrip(t, n)
	}
}

func TestConnectorsHoldOnlyWhereTheyLieAndForInsertsToo(t *testing.T) {
	roads := []network.Feature{
		nettest.Road("street", `{"connectors":[{"connector_id":"a","at":0},{"connector_id":"b","at":1}]}`, 0, 0, 5, 0, 9, 0),
		nettest.Road("ramp", `{"connectors":[{"connector_id":"b","at":0},{"connector_id":"m","at":0.7},{"connector_id":"c","at":1}]}`, 9, 0, 9, 5, 5, 5, 5, 0, 5, -5),
		nettest.Road("exit", `{"connectors":[{"connector_id":"m","at":0},{"connector_id":"d","at":1}]}`, 5, 0, 1, -4),
		nettest.Road("tunnel", `{"connector_ids":["e","f"]}`, 5, 0, 1, 4),
		nettest.Road("stub", `{"connector_ids":["f","g"]}`, 1, 4, 0, 0), // It ends on a junction that is not its own.
	}
	for built := range roads {
		n := nettest.Build(t, network.Options{CRS: network.Planar}, roads[:built+1]...)
		for _, road := range roads[built+1:] {
			insert(t, n, road)
		}
		assert.Equal(t, [3]int{8, 6, 2}, counts(n), built)
		require.NoError(t, n.Check())
		requireRoundTrip(t, n)
	}
}
