package mapview

import (
	"strconv"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/nettest"
	"github.com/planemsf/planemsf/network"
)

// changesBy makes some edits, and returns the map of what they have changed.
func changesBy(t *testing.T, n *network.Network, edits ...network.Edit) *Scene {
	baseline := NewBaseline(n.Snapshot())
	for _, edit := range edits {
		_, err := n.Apply(edit)
		require.NoError(t, err)
	}
	return baseline.Changes(n.Snapshot())
}

func editOf(op network.Op, id string, points ...orb.Point) network.Edit {
	return network.Edit{Op: op, Feature: road(id, points...)}
}

func reweightOf(id string, weight float64) network.Edit {
	return network.Edit{Op: network.OpReweight, Feature: road(id), Weight: &weight}
}

var spurOffA = editOf(network.OpInsert, "spur", orb.Point{10, 0}, orb.Point{10, -5})

func TestClosedShapesAreTheEdgesThatReopenTakes(t *testing.T) {
	n := triangle(t)
	s := changesBy(t, n, spurOffA, editOf(network.OpDelete, "a#2"), editOf(network.OpDelete, "spur"))
	courses := map[string]orb.LineString{}
	for _, shape := range s.Shapes {
		if assert.Equal(t, shape.Style == closed, shape.Gone); shape.Gone {
			id := network.EdgeID{Feature: shape.Feature, Number: shape.Number}.String()
			courses[id] = shape.Points
			_, err := n.Apply(editOf(network.OpReopen, id))
			require.NoError(t, err)
		}
	}
	assert.Equal(t, map[string]orb.LineString{"a#2": {{0, 0}, {10, 0}}, "spur#1": {{10, 0}, {10, -5}}}, courses)
}

func TestWhatWasClosedBeforeIsNoChangeAndNoNewRoad(t *testing.T) {
	n := triangle(t)
	styles := byLabel(changesBy(t, n, editOf(network.OpDelete, "tip"), editOf(network.OpDelete, "tail"), editOf(network.OpDelete, "c")))
	assert.Len(t, styles["Closed"], 3)
	assert.Equal(t, map[string][]string{"In the forest": {"a#1", "b#1"}, "Entered the forest": {"tail#1"}, "Closed": {"c#1"}},
		byLabel(changesBy(t, n, editOf(network.OpReopen, "tail"), editOf(network.OpReopen, "c"), editOf(network.OpDelete, "c"))))
}

func TestARoadDrawnAgainUnderItsIDIsNotClosed(t *testing.T) {
	s := changesBy(t, triangle(t), editOf(network.OpDelete, "tip"), editOf(network.OpInsert, "tip", orb.Point{50, 0}, orb.Point{60, 0}))
	assert.Equal(t, []string{"a#1", "b#1", "tail#1", "tip#1"}, byLabel(s)["In the forest"])
	assert.Empty(t, byLabel(s)["Closed"])
}

func TestAnInsertThatIsUndoneLaterShowsAsClosed(t *testing.T) {
	n := triangle(t)
	changesBy(t, n, editOf(network.OpInsert, "stub", orb.Point{60, 0}, orb.Point{70, 0}))
	assert.Equal(t, []string{"stub#1"}, byLabel(changesBy(t, n, network.Edit{Op: network.OpUndo}))["Closed"])
}

func TestReweightsAreMarkedAlsoOnPieces(t *testing.T) {
	s := changesBy(t, triangle(t), reweightOf("a", 3), spurOffA, reweightOf("c", 1), reweightOf("spur", 2), reweightOf("tip", 10))
	assert.Equal(t, map[string][]string{
		"In the forest": {"tail#1", "tip#1"}, "Left the forest": {"b#1"}, "New road, in the forest": {"spur#1"},
		"New weight, in the forest": {"a#2", "a#3"}, "New weight, entered the forest": {"c#1"},
	}, byLabel(s))
	var facts []string
	for _, shape := range s.Shapes {
		facts = append(facts, shape.Facts...)
	}
	assert.Equal(t, []string{"weight before", "50 units", "weight before", "10 units", "weight before", "20 units"}, facts)
	assert.Equal(t, []string{"c#1"}, byLabel(changesBy(t, triangle(t), reweightOf("c", 60)))["New weight, not in the forest"])
}

func TestASnapIsNoReweight(t *testing.T) {
	n := nettest.Build(t, network.Options{CRS: network.Planar, Snap: 2, Weight: "cost", DefaultWeight: new(7.0)}, nettest.Road("old", `{"cost":5}`, 0, 0, 4, 0, 10, 0))
	s := changesBy(t, n, editOf(network.OpInsert, "x", orb.Point{11, -10}, orb.Point{11, 10}), editOf(network.OpInsert, "y", orb.Point{4, 0}, orb.Point{4, 9}))
	assert.Equal(t, []string{"old#3", "old#4"}, byLabel(s)["In the forest"])
}

func TestACrowdOfMarkersIsLeftOut(t *testing.T) {
	var roads []network.Feature
	var prices []network.Edit
	for i := range manyMarked + 1 {
		id, x := strconv.Itoa(i), float64(10*i)
		roads, prices = append(roads, road(id, orb.Point{x, 0}, orb.Point{x + 10, 0})), append(prices, reweightOf(id, 3))
	}
	stylesAfter := func(prices []network.Edit) []style {
		return changesBy(t, nettest.Build(t, network.Options{CRS: network.Planar}, roads...), prices...).Styles
	}
	crowded := stylesAfter(prices)
	assert.Empty(t, crowded[reweightedKept].Marker)
	assert.NotEqual(t, crowded[kept].Colour, crowded[reweightedKept].Colour)
	assert.Equal(t, plus, crowded[added].Marker)
	assert.Equal(t, upAndDown, stylesAfter(prices[1:])[reweightedKept].Marker)
}

func TestAPatchDrawsOnlyTheClosedEdgesOfItsOwnFeatures(t *testing.T) {
	n := nettest.Build(t, network.Options{CRS: network.Planar}, road("[7, 8]", orb.Point{0, 0}, orb.Point{5, 0}), road("7", orb.Point{5, 0}, orb.Point{9, 0}))
	live := NewLive(n)
	r, err := n.Delete("7")
	require.NoError(t, err)
	live.Record(r)
	assert.Equal(t, described(live.Scene().Shapes), described(live.Since(0).Shapes))
	assert.Len(t, byLabel(live.Scene())["Closed"], 2)
}
