package mapview

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/testkit/nettest"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan"
)

func road(id string, points ...orb.Point) network.Feature {
	return network.Feature{ID: id, Lines: []network.Line{{Points: points}}}
}

// triangle has a forest of a and b, an unused c, and a tail of two edges.
func triangle(t *testing.T) *network.Network {
	return nettest.Build(t, network.Options{CRS: network.Planar},
		road("a", orb.Point{0, 0}, orb.Point{10, 0}, orb.Point{30, 0}), road("b", orb.Point{30, 0}, orb.Point{30, 40}),
		road("c", orb.Point{30, 40}, orb.Point{0, 0}),
		road("tail", orb.Point{30, 0}, orb.Point{50, 0}), road("tip", orb.Point{50, 0}, orb.Point{60, 0}))
}

// byLabel returns the edges in each style of the legend.
func byLabel(s *Scene) map[string][]string {
	ids := map[string][]string{}
	for _, shape := range s.Shapes {
		label := s.Styles[shape.Style].Label
		ids[label] = append(ids[label], network.EdgeID{Feature: shape.Feature, Number: shape.Number}.String())
	}
	return ids
}

func TestChangesAreThoseOnTheGround(t *testing.T) {
	n := triangle(t)
	baseline := NewBaseline(n.Snapshot())
	for _, edit := range []network.Edit{
		{Op: network.OpReweight, Feature: road("b"), Weight: new(99.0)},
		{Op: network.OpDelete, Feature: road("tip")},
		{Op: network.OpInsert, Feature: road("spur", orb.Point{10, 0}, orb.Point{10, -5})},
		{Op: network.OpInsert, Feature: road("detour", orb.Point{0, 0}, orb.Point{-500, 0}, orb.Point{30, 40})},
		{Op: network.OpDelete, Feature: road("tail")},
		{Op: network.OpInsert, Feature: road("tail", orb.Point{30, 0}, orb.Point{30, -9})},
	} {
		_, err := n.Apply(edit)
		require.NoError(t, err)
	}
	assert.Equal(t, map[string][]string{
		"In the forest":               {"a#2", "a#3"},
		"New weight, left the forest": {"b#1"},
		"Entered the forest":          {"c#1"},
		"New road, in the forest":     {"spur#1", "tail#1"},
		"New road, not in the forest": {"detour#1"},
		"Closed":                      {"tail#1", "tip#1"},
	}, byLabel(baseline.Changes(n.Snapshot())))
}

func TestForestTellsBuiltRoadsApart(t *testing.T) {
	built := road("old", orb.Point{0, 0}, orb.Point{1, 0})
	built.Properties = []byte(`{"paved":true}`)
	n := nettest.Build(t, network.Options{Existing: "paved"}, built,
		road("new", orb.Point{1, 0}, orb.Point{1, 1}), road("spare", orb.Point{1, 1}, orb.Point{0, 0}))
	assert.Equal(t, map[string][]string{
		"In the forest, already built": {"old#1"}, "In the forest": {"new#1"}, "Not in the forest": {"spare#1"},
	}, byLabel(Forest(n.Snapshot())))
}

func TestCostClassesMatchTheirLabels(t *testing.T) {
	layer := netfile.Layer{Rows: func(yield func(netfile.Row) bool) {
		for cost := range 100 {
			fields := []netfile.Field{{Name: "msf_extra_cost", Value: float64(cost)}}
			yield(netfile.Row{Span: network.Span{Before: []orb.Point{{0, 0}, {1, 1}}}, Fields: fields})
		}
	}}
	counts := map[string]int{}
	for label, ids := range byLabel(Closures(triangle(t).Snapshot(), ClosuresIn(layer, triangle(t).Summary()))) {
		counts[label] = len(ids)
	}
	assert.Equal(t, map[string]int{
		"Adds up to 50 units": 51, "Adds 50 to 80 units": 30, "Adds 80 to 95 units": 15, "Adds over 95 units": 4,
	}, counts)
}

func TestProjectionKeepsLengths(t *testing.T) {
	for name, c := range map[string]struct {
		crs    network.CRS
		corner orb.LineString
	}{
		"equator":       {network.LonLat, orb.LineString{{0, 0}, {0.01, 0}, {0.01, 0.01}}},
		"far north":     {network.LonLat, orb.LineString{{15, 80}, {15.1, 80}, {15.1, 80.01}}},
		"antimeridian":  {network.LonLat, orb.LineString{{179.99, -17}, {-179.99, -17}, {-179.99, -17.01}}},
		"over the pole": {network.LonLat, orb.LineString{{0, 89.99}, {180, 89.99}, {90, 89.99}}},
		"web mercator":  {network.WebMercator, orb.LineString{{1e6, 9e6}, {1.001e6, 9e6}, {1.001e6, 9.001e6}}},
		"planar":        {network.Planar, orb.LineString{{0, 0}, {3, 0}, {3, 4}}},
	} {
		s := Forest(nettest.Build(t, network.Options{CRS: c.crs}, road("a", c.corner[:2]...), road("b", c.corner[1:]...)).Snapshot())
		assertTrueLengths(t, s, name)
	}
}

func TestWorldMapKeepsLengthsToo(t *testing.T) {
	var roads []network.Feature
	for lon := -180.0; lon < 180; lon += 0.5 { // one of them lies across the seam, wherever that is
		roads = append(roads, road("r", orb.Point{lon, 10}, orb.Point{lon + 0.5, 10.1}))
	}
	s := Forest(nettest.Build(t, network.Options{}, roads...).Snapshot())
	require.True(t, s.Projection.World)
	assertTrueLengths(t, s, "world")
}

func assertTrueLengths(t *testing.T, s *Scene, name string) {
	t.Helper()
	require.NotEmpty(t, s.Shapes)
	for _, shape := range s.Shapes {
		line := s.Projection.line(shape.Points)
		assert.InEpsilon(t, shape.Length, planar.Length(line)/s.Projection.stretch(line[0]), 0.006, name)
	}
}

// svgText parses a picture, and returns its element names and its text.
func svgText(t *testing.T, s *Scene) (elements map[string]bool, text string) {
	t.Helper()
	var picture bytes.Buffer
	require.NoError(t, s.WriteSVG(&picture))
	require.NotRegexp(t, "NaN|Inf|%!", picture.String())
	elements = map[string]bool{}
	for decoder := xml.NewDecoder(&picture); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return elements, text
		}
		require.NoError(t, err)
		switch token := token.(type) {
		case xml.StartElement:
			elements[token.Name.Local] = true
		case xml.CharData:
			text += string(token)
		}
	}
}

func TestMarkupStaysText(t *testing.T) {
	const markup = "</script><b>&\x00{{script}}"
	f := road(markup, orb.Point{0, 0}, orb.Point{1, 1})
	f.Properties, _ = json.Marshal(map[string]any{markup: 1})
	s := Forest(nettest.Build(t, network.Options{Weight: markup}, f).Snapshot())
	s.Title = markup

	elements, text := svgText(t, s)
	assert.NotContains(t, elements, "b")
	assert.Contains(t, text, "</script><b>&")

	var page strings.Builder
	require.NoError(t, s.WriteHTML(&page))
	assert.NotContains(t, page.String(), "<b>")
	assert.Equal(t, 2, strings.Count(page.String(), "</script>"))
	_, data, _ := strings.Cut(page.String(), `id="scene">`)
	var read Scene
	require.NoError(t, json.NewDecoder(strings.NewReader(data)).Decode(&read))
	assert.Equal(t, markup, read.Shapes[0].Feature)
	assert.Equal(t, [][]string{{markup, "1"}}, read.Records)
}

func TestDegenerateNetworksAreDrawn(t *testing.T) {
	for _, roads := range [][]network.Feature{
		nil,
		{road("level", orb.Point{0, 0}, orb.Point{5, 0})},
		{road("upright", orb.Point{0, 0}, orb.Point{0, 5})},
		{road("huge", orb.Point{-1e99, 0}, orb.Point{1e99, 1e99})},
		{road("tiny", orb.Point{0, 0}, orb.Point{math.SmallestNonzeroFloat64, 0})},
	} {
		s := Forest(nettest.Build(t, network.Options{CRS: network.Planar}, roads...).Snapshot())
		_, text := svgText(t, s)
		assert.Contains(t, text, "forest weight")
		assert.NoError(t, s.WriteHTML(io.Discard))
	}
}

func TestEveryScriptIsInAPage(t *testing.T) {
	scene := NewLive(triangle(t)).Scene()
	var pages strings.Builder
	require.NoError(t, errors.Join(scene.WriteHTML(&pages), Forest(triangle(t).Snapshot()).WriteHTML(&pages), compared(t, triangle(t), plan.CompareOptions{}).WriteHTML(&pages)))
	assert.NotRegexp(t, `(?m)^(import|export)\b|^} from |https?://`, pages.String())
	entries, err := files.ReadDir("page")
	require.NoError(t, err)
	for _, entry := range entries {
		if name, ok := strings.CutSuffix(entry.Name(), ".js"); ok {
			assert.True(t, strings.Contains(pages.String(), moduleSyntax.ReplaceAllString(file(name+".js"), "")), name)
		}
	}
}

func TestJoiningARoadAtAComputedPointIsNoChangeToIt(t *testing.T) {
	for name, c := range map[string]struct {
		opts network.Options
		end  orb.Point
	}{
		"crossing": {network.Options{Junctions: network.Crossings}, orb.Point{7.4032, 43.69}},
		"snap":     {network.Options{Snap: 20}, orb.Point{7.4032, 43.7011}},
	} {
		n := nettest.Build(t, c.opts, road("old", orb.Point{7.4, 43.7}, orb.Point{7.41, 43.7031}))
		baseline := NewBaseline(n.Snapshot())
		_, err := n.Insert(road("new", orb.Point{7.403, 43.71}, c.end))
		require.NoError(t, err)
		styles := byLabel(baseline.Changes(n.Snapshot()))
		assert.Equal(t, []string{"old#2", "old#3"}, styles["In the forest"], name)
		assert.Empty(t, styles["Closed"], name)
	}
}

func TestDeadEndThatSnapsToANewRoadIsNotClosed(t *testing.T) {
	n := nettest.Build(t, network.Options{CRS: network.Planar, Snap: 2}, road("old", orb.Point{0, 0}, orb.Point{10, 0}))
	baseline := NewBaseline(n.Snapshot())
	_, err := n.Insert(road("new", orb.Point{11, -10}, orb.Point{11, 10}))
	require.NoError(t, err)
	require.Equal(t, 1, n.Summary().Components)
	styles := byLabel(baseline.Changes(n.Snapshot()))
	assert.Len(t, styles["In the forest"], 1)
	assert.Empty(t, styles["Closed"])
}

func TestAPictureNumbersTheEntriesOfItsFirstListOnItsMap(t *testing.T) {
	roads := triangle(t).Snapshot()
	s, first := Forest(roads), roads.EdgeAt(0).ID
	s.Explain(roads, &report.Report{}, &report.Briefing{Lists: []report.List{
		{Title: "Nowhere", Entries: []report.Entry{{Text: "lost"}}},
		{Title: "Somewhere", Entries: []report.Entry{{Text: "one", Refs: report.EdgeRefs(first)}, {Text: "two"}, {Text: "three", Refs: report.EdgeRefs(first)}}},
	}})
	var picture strings.Builder
	require.NoError(t, s.WriteSVG(&picture))
	assert.Regexp(t, `(?s)<circle[^>]*/><text[^>]*>1<.*<circle[^>]*/><text[^>]*>3<.*>lost<.*>\(1\) one<.*>\(3\) three<`, picture.String())
	assert.Equal(t, 2, strings.Count(picture.String(), "<circle"))
}

func TestTheWorstBridgesMatchTheirLabel(t *testing.T) {
	layer := netfile.Layer{Rows: func(yield func(netfile.Row) bool) {
		for junctions := 2; junctions < 102; junctions++ {
			yield(netfile.Row{Span: network.Span{Before: []orb.Point{{0, 0}, {1, 1}}}, Fields: []netfile.Field{{Name: "msf_cut_off", Value: junctions}}})
		}
	}}
	ids := byLabel(Closures(triangle(t).Snapshot(), ClosuresIn(layer, triangle(t).Summary())))
	assert.Len(t, ids["Cuts off 2 to 91 junctions"], 90)
	assert.Len(t, ids["Cuts off 92 junctions or more"], 10)
}
