package lines

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network/internal/crs"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/ids"
	"github.com/planemsf/planemsf/network/internal/nodes"
	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/internal/spatial"
	"github.com/planemsf/planemsf/network/internal/topology"
)

func read(t *testing.T, opts rules.Options, properties string, parts ...orb.LineString) []Line {
	parsed, err := rules.Parse(opts)
	require.NoError(t, err)
	r := Reader{Rules: parsed, Frame: &crs.Frame{Metric: geodesy.Planar}}
	if parsed.ByNodes() {
		r.Nodes = nodes.New(geodesy.Planar, map[string]orb.Point{"a": {0, 0}, "b": {9, 9}})
	}
	var drawn []*Drawn
	for _, part := range parts {
		drawn = append(drawn, &Drawn{Points: part})
	}
	found, err := r.Append(nil, drawn, []byte(properties))
	require.NoError(t, err)
	return found
}

func TestASpanCountsThePositionsAsDrawn(t *testing.T) {
	drawn := orb.LineString{{0, 0}, {0, 0}, {1, 0}, {2, 0}, {2, 0}}
	found := read(t, rules.Options{}, "", orb.LineString{{5, 5}, {5, 5}}, drawn)
	require.Len(t, found, 1)
	l := &found[0]
	assert.Equal(t, []orb.Point{{0, 0}, {1, 0}, {2, 0}}, l.Points())
	assert.Equal(t, []orb.Point(drawn), l.Span(l.Whole(0), topology.OnTheGround(geodesy.Planar, [][]orb.Point{l.Points()})).Path())
}

func TestALinkRunsBetweenItsNodes(t *testing.T) {
	byNodes := rules.Options{Nodes: "u,v"}
	assert.Equal(t, []orb.Point{{0, 0}, {9, 9}}, read(t, byNodes, `{"u":"a","v":"b"}`)[0].OnMap())
	assert.Nil(t, read(t, byNodes, `{"u":"a","v":"c"}`)[0].OnMap())
	parts := read(t, byNodes, `{"u":"a","v":"b"}`, orb.LineString{{0, 0}, {1, 1}}, orb.LineString{{1, 1}, {9, 9}})
	assert.Equal(t, [2][2]string{{"a", "a-b@1 1"}, {"a-b@1 1", "b"}}, [2][2]string{parts[0].Nodes(), parts[1].Nodes()})
}

// Edge i covers the two segments after position 2i.
func TestEdgesAlongALineMatchAListOfFlags(t *testing.T) {
	const edges = 5
	var drawn orb.LineString
	for x := range 2*edges + 1 {
		drawn = append(drawn, orb.Point{float64(x), 0})
	}
	piece := func(edge int32) topology.Piece {
		return topology.Piece{Offsets: [2]topology.Offset{topology.AtPosition(int(2 * edge)), topology.AtPosition(int(2*edge + 2))}}
	}
	var table Table
	table.Init(geodesy.Planar, nil, piece)
	table.Items = read(t, rules.Options{}, "", drawn)
	table.Name([]Row{{ID: "a", Lines: 1}}, 1)

	random, present := rand.New(rand.NewPCG(1, 1)), make([]bool, edges)
	for range 500 {
		edge := random.Int32N(edges)
		numbered, change := ids.Numbered{Number: edge + 1, Edge: edge}, table.AddEdge
		var along []int32
		through := int32(ids.None)
		if present[edge] = !present[edge]; present[edge] {
			along, through = []int32{edge}, edge
		} else {
			change = table.RemoveEdge
		}
		change(numbered, piece(edge))
		require.Equal(t, along, slices.Collect(table.EdgesAlong(spatial.Segment{Index: 2*edge + random.Int32N(2)})))
		require.Equal(t, through, table.EdgeThrough(0, int(2*edge+1)))
		require.EqualValues(t, ids.None, table.EdgeThrough(0, int(2*edge)))
		require.Equal(t, !slices.Contains(present, false), table.IsWhole(0))
		require.True(t, slices.IsSorted(table.Items[0].AppendEdges(nil)))
	}
}
