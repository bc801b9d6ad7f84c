package mapview

import (
	"fmt"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/testkit/nettest"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan"
)

// valley has a ring with the town on it, three dead ends, and a road apart.
func valley(t *testing.T) *network.Network {
	return nettest.Build(t, network.Options{CRS: network.Planar},
		road("short", orb.Point{0, 0}, orb.Point{100, 0}),
		road("long", orb.Point{0, 0}, orb.Point{0, 100}, orb.Point{100, 100}, orb.Point{100, 0}),
		road("lane", orb.Point{100, 0}, orb.Point{200, 0}),
		road("track", orb.Point{0, 0}, orb.Point{-50, 0}),
		road("path", orb.Point{0, 0}, orb.Point{0, -50}),
		road("apart", orb.Point{500, 0}, orb.Point{600, 0}))
}

func home(id string, x float64, people int) netfile.Site {
	return netfile.Site{ID: id, Point: orb.Point{x, 0}, Properties: fmt.Appendf(nil, `{"people":%d}`, people)}
}

var (
	homes  = []netfile.Site{home("town", 0, 0), home("village", 100, 900), home("farm", 200, 40), home("ruin", -50, 0)}
	toTown = plan.AccessOptions{Demand: "people", Sources: plan.Sources{IDs: []string{"town"}}}
)

// looksOf returns the label of each road and each site, by name.
func looksOf(s *Scene) map[string]string {
	labels := map[string]string{}
	for _, shape := range s.Shapes {
		labels[shape.Feature+shape.Name] = s.Styles[shape.Style].Label
	}
	return labels
}

func measured(t *testing.T, n *network.Network, opts plan.AccessOptions) *report.Report {
	t.Helper()
	found, err := plan.MeasureAccess(n, homes, opts)
	require.NoError(t, err)
	return report.Of(found, n)
}

func TestAccessShowsTravelAndLoad(t *testing.T) {
	n := valley(t)
	assert.Subset(t, looksOf(Access(n.Snapshot(), measured(t, n, toTown))), map[string]string{
		"short": "Used by over 300 people", "lane": "Used by 30 to 100 people", "long": "Other roads",
		"town": "Source", "village": "Site at up to 100 units", "farm": "Site at 100 to 200 units",
	})
}

func TestAnOverlayKeepsTheFirstClassesOfTravel(t *testing.T) {
	n := valley(t)
	first := measured(t, n, toTown)
	_, err := n.Apply(network.Edit{Op: network.OpDelete, Feature: road("short")})
	require.NoError(t, err)
	o := NewOverlay(1, measured(t, n, toTown), first)
	shown := &Scene{Styles: append(make([]style, len(changeStyles)), o.Styles...), drawing: o.drawing}
	assert.Subset(t, looksOf(shown), map[string]string{"ruin": "Site at up to 100 units", "village": "Site at over 200 units"})
}

func TestOfSourcesThatShareAnIDOnlyTheOneCutOffIsMarked(t *testing.T) {
	n := valley(t)
	posts := []netfile.Site{{ID: "post", Name: "near"}, {ID: "post", Name: "far", Point: orb.Point{550, 0}}}
	sources := plan.Sources{Layer: posts}
	want := map[string]string{"near (post)": "Source", "far (post)": "Source that is cut off"}
	assert.Subset(t, looksOf(Access(n.Snapshot(), measured(t, n, plan.AccessOptions{Sources: sources}))), want)
	layout, err := plan.Connect(n, homes, plan.ConnectOptions{Sources: &sources})
	require.NoError(t, err)
	assert.Subset(t, looksOf(Sites(n.Snapshot(), report.Of(layout, n))), want)
}

func TestClosuresAreClassedAmongThoseThatHarmSomeone(t *testing.T) {
	n := valley(t)
	for extraTravel, want := range map[bool]map[string]string{
		false: {"lane": "Cuts off up to 40 people", "track": "Cuts off sites", "path": "Is no bridge, or cuts off no site"},
		true:  {"lane": "Cuts off sites", "track": "Cuts off sites", "path": "Adds no travel", "short": "Adds up to 190,000 people × units"},
	} {
		found, err := plan.CriticalWith(n, plan.CriticalOptions{Sites: homes, Demand: "people", Source: "town", ExtraTravel: extraTravel})
		require.NoError(t, err)
		assert.Subset(t, looksOf(Closures(n.Snapshot(), report.Of(found, n))), want)
	}
}

func TestASiteOfALayerHasItsName(t *testing.T) {
	n := valley(t)
	layout, err := plan.Connect(n, []netfile.Site{homes[0], {ID: "7", Point: orb.Point{200, 0}, Properties: []byte(`{"name":"Farm"}`)}}, plan.ConnectOptions{})
	require.NoError(t, err)
	assert.Contains(t, looksOf(Sites(n.Snapshot(), SitesIn(layout.MapLayer(), n.Summary()))), "Farm (7)")
}
