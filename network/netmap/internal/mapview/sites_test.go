package mapview

import (
	"fmt"
	"slices"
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

func TestARoadIsTheWiderTheMoreItCarries(t *testing.T) {
	n := nettest.Build(t, network.Options{CRS: network.Planar}, road("main", orb.Point{0, 0}, orb.Point{9, 0}))
	var sites []netfile.Site
	for i, kw := range []float64{0, 500, 45, 5, 0} {
		sites = append(sites, netfile.Site{ID: fmt.Sprint(i), Point: orb.Point{float64(i), 1}, Properties: fmt.Appendf(nil, `{"kw":%v}`, kw)})
	}
	layout, err := plan.Connect(n, sites, plan.ConnectOptions{Source: "0", Demand: "kw"})
	require.NoError(t, err)
	// The first shape is the whole road, and the pieces follow from the source outwards.
	looks := func(s *Scene) (labels []string, widths []float64) {
		for _, piece := range s.Shapes[1:5] {
			labels, widths = append(labels, s.Styles[piece.Style].Label), append(widths, s.Styles[piece.Style].Width)
		}
		return labels, widths
	}
	labels, widths := looks(Sites(n.Snapshot(), report.Of(layout, n)))
	assert.Equal(t, []string{"Serves over 300 kw", "Serves 30 to 100 kw", "Serves up to 10 kw", "Chosen, with no load"}, labels)
	assert.IsDecreasing(t, widths[:3])
	_, fromFields := looks(Sites(n.Snapshot(), SitesIn(layout.MapLayer(), n.Summary())))
	assert.Equal(t, widths, fromFields)
	labels, _ = looks(Sites(n.Snapshot(), report.Of(&plan.Layout{Pieces: layout.Pieces}, n)))
	assert.Equal(t, "Serves over 3 sites", labels[0], "a layout that the caller made")
}

func TestClassesOfLoadRiseAndEndBelowTheGreatest(t *testing.T) {
	for _, greatest := range []float64{1e-320, 0.004, 1, 3, 10, 10.5, 999, 1e100} {
		limits := loadScale{"kw", greatest}.limits()
		assert.True(t, slices.IsSorted(append(limits, greatest)) && len(limits) <= 4 && !slices.Contains(limits, greatest), "%v: %v", greatest, limits)
	}
	assert.Equal(t, []float64{1, 3}, loadScale{"sites", 4}.limits())
}
