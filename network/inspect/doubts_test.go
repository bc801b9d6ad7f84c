package inspect_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/nettest"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/inspect"
)

// blocks returns the streets of a grid of 100 m, split at every junction.
func blocks(side int, properties func(x, y, toX, toY int) string) (roads []network.Feature) {
	for i := range 2 * side * side {
		x, y := i/2%side, i/2/side
		if toX, toY := x+i%2, y+1-i%2; toX < side && toY < side {
			roads = append(roads, nettest.Road(fmt.Sprint("r", i), properties(x, y, toX, toY), float64(100*x), float64(100*y), float64(100*toX), float64(100*toY)))
		}
	}
	return roads
}

func faultsOf(t *testing.T, roads ...network.Feature) *inspect.Report {
	return inspect.Faults(nettest.Build(t, network.Options{CRS: network.Planar}, roads...), 5)
}

func TestWholeMeasuresAreAtMostADoubt(t *testing.T) {
	recurring := func(x, y int) int { return 5000 + (x*8+y)%61 }
	for name, c := range map[string]struct {
		properties   func(x, y, toX, toY int) string
		nodes, doubt string
	}{
		"heights": {func(x, y, toX, toY int) string {
			return fmt.Sprintf(`{"up":%d,"down":%d}`, recurring(x, y), recurring(toX, toY))
		}, "", "--nodes up,down"},
		"house numbers": {func(x, y, toX, toY int) string {
			first := 1000
			if toX == x && x < 3 { // side streets with numbers of their own
				first = 2000
			}
			return fmt.Sprintf(`{"lo":%d,"hi":%d}`, first+8*x+y, first+8*toX+toY)
		}, "", "--nodes lo,hi"},
		"heights as text": {func(x, y, toX, toY int) string {
			return fmt.Sprintf(`{"from_node_elev":"%d,5 m","to_node_elev":"%d,5 m"}`, recurring(x, y), recurring(toX, toY))
		}, "", "--nodes from_node_elev,to_node_elev"},
		"ids, some used twice": {func(x, y, toX, toY int) string {
			return fmt.Sprintf(`{"up_node":%d,"dn_node":%d}`, recurring(x, y), recurring(toX, toY))
		}, "up_node,dn_node", ""},
		"ids with no name": {func(x, y, toX, toY int) string { return fmt.Sprintf(`{"p":%d,"q":%d}`, 900+8*x+y, 900+8*toX+toY) }, "p,q", ""},
	} {
		advice := faultsOf(t, blocks(8, c.properties)...).Advice
		assert.Equal(t, c.nodes, advice.Options.Nodes, name)
		assert.Equal(t, c.doubt != "", strings.Contains(advice.Conflicts, "If they are node ids"), name)
		assert.Contains(t, advice.Conflicts, strings.TrimPrefix(c.doubt, "--nodes "), name)
	}
}

func TestAMotorwayInPiecesIsOneOverpass(t *testing.T) {
	roads := blocks(4, func(_, _, _, _ int) string { return "" })
	for i := range 5 {
		x := float64(100*i - 150)
		roads = append(roads, nettest.Road(fmt.Sprint("motorway", i), "", x, 150, x+100, 150))
	}
	roads = append(roads, nettest.Road("ramp", "", -50, 150, 0, 100), nettest.Road("exit", "", 50, 150, 100, 200))
	r := faultsOf(t, roads...)
	require.Len(t, r.Crossings, 4)
	assert.Empty(t, r.Advice.Flags())
	assert.Contains(t, r.Advice.Crossings, "taken for overpasses")
}

func TestNothingIsAdvisedAgainstConnectors(t *testing.T) {
	street := nettest.Road("street", `{"connector_ids":["a","b"]}`, 0, 50, 100, 50)
	for _, endY := range []float64{100, 50, 49.8} {
		r := faultsOf(t, street, nettest.Road("other", `{"connector_ids":["c","d"]}`, 50, 0, 50, endY))
		require.NotZero(t, len(r.Crossings)+len(r.Gaps))
		assert.Empty(t, r.Advice.Flags(), endY)
	}
}

func TestALinkThatMayBeASecondRoadIsNotMerged(t *testing.T) {
	bothWays := []string{"0 0,9 0|1,2,10", "9 0,0 0|2,1,10", "9 0,9 9|2,3,5", "9 9,9 0|3,2,5"}
	for name, c := range map[string]struct {
		opts   network.Options
		more   []string
		merges bool
	}{
		"only directions":  {network.Options{Weight: "cost"}, nil, true},
		"another cost":     {network.Options{Weight: "cost"}, []string{"0 0,9 0|1,2,35", "9 0,0 0|2,1,35"}, false},
		"a copy":           {network.Options{Weight: "cost"}, []string{"0 0,9 0|1,2,10"}, true},
		"by ids, no costs": {network.Options{Nodes: "a,b"}, []string{"0 0,9 0|1,2,35"}, false},
	} {
		rows := slices.Concat(c.more, bothWays)
		if c.opts.Nodes == "" { // leave inspect no ids to find
			for i, row := range rows {
				positions, cells, _ := strings.Cut(row, "|")
				rows[i] = positions + "|," + cells[3:]
			}
		}
		assert.Equal(t, c.merges, inspect.Faults(table(t, c.opts, "a,b,cost", rows...), 5).Advice.Options.MergeTwins, name)
	}
}

func TestGapsThatNoFlagClosesAreListed(t *testing.T) {
	for name, roads := range map[string][]network.Feature{
		"a loop": {nettest.Road("loop", "", 0, 0, 200, 0, 200, 100, 100, 100, 100, 0.03)},
		"a bridge": {
			nettest.Road("road", "", 0, 0, 200, 0), nettest.Road("ramp", "", 200, 0, 200, 100, 100, 100),
			nettest.Road("bridge", `{"bridge":"yes"}`, 100, 100, 100, 0.03),
		},
	} {
		r := faultsOf(t, roads...)
		require.Len(t, r.InnerGaps, 1, name)
		assert.InDelta(t, 399.97, r.InnerGaps[0].WayRound, 1e-9, name)
		assert.Empty(t, r.Advice.Flags(), name)
		assert.Contains(t, r.Advice.InnerGaps, "an inserted line does", name)
		snapped := nettest.Build(t, network.Options{CRS: network.Planar, Snap: 1}, roads...)
		assert.Len(t, inspect.Faults(snapped, 5).InnerGaps, 1, name)
	}
}

func TestASlipIsHalfAMetreInAnyUnit(t *testing.T) {
	for code, isSlip := range map[string]bool{"2263": true, "32633": false} { // feet, metres
		b := network.NewBuilder(network.Options{})
		b.SetCRS([]byte(`{"type":"name","properties":{"name":"EPSG:` + code + `"}}`))
		b.Add(nettest.Road("south", "", 0, 0, 300, 0))
		b.Add(nettest.Road("round", "", 0, 0, 0, 100, 200, 100, 200, 1.2))
		n, err := b.Build()
		require.NoError(t, err)
		assert.Equal(t, isSlip, inspect.Faults(n, 5).Advice.Options.Snap > 0, code)
	}
}

func TestAnOverpassThatBendsWhereItIsCutIsOne(t *testing.T) {
	roads := append(blocks(3, func(_, _, _, _ int) string { return "" }), nettest.Road("ramp", "", 0, 0, -50, 50),
		nettest.Road("east", "", -50, 50, 50, 50), nettest.Road("north", "", 50, 50, 50, 150), nettest.Road("on", "", 50, 150, 150, 150))
	r := faultsOf(t, roads...)
	require.Len(t, r.Crossings, 3)
	assert.Empty(t, r.Advice.Flags())
}

func TestRoundedCoordinatesAreNoIDs(t *testing.T) {
	var roads []network.Feature
	for i := range 4 {
		x := 100*float64(i) + 0.4
		roads = append(roads, nettest.Road(fmt.Sprint(i), fmt.Sprintf(`{"x1":%d,"x2":%d}`, 100*i, 100*i+100), x, 7, x+100, 7))
	}
	assert.Empty(t, faultsOf(t, roads...).Advice.Flags())
}

func TestAnUnbuiltRoadNeedsNoIDs(t *testing.T) {
	roads := blocks(3, func(x, y, toX, toY int) string { return fmt.Sprintf(`{"u":%d,"v":%d}`, 3*x+y, 3*toX+toY) })
	roads = append(roads, nettest.Road("plan", `{"highway":"proposed"}`, 0, 0, -50, 0))
	assert.Equal(t, []string{"--built-only", "--nodes", "u,v"}, faultsOf(t, roads...).Advice.Flags())
}
