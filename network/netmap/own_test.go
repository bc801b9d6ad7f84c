package netmap_test

import (
	"io"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network/inspect"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/netmap"
	"github.com/planemsf/planemsf/network/plan"
)

func TestACallersOwnResultIsDrawnAlsoAfterLaterEdits(t *testing.T) {
	n, sites := triangleNetwork(t), []netfile.Site{{ID: "s", Point: orb.Point{100, 1}}, {ID: "t", Point: orb.Point{1, 200}}}
	layout, err := plan.Connect(n, sites, plan.ConnectOptions{Source: "s"})
	require.NoError(t, err)
	critical, err := plan.CriticalWith(n, plan.CriticalOptions{Sites: sites, Source: "s", Detours: true})
	require.NoError(t, err)
	maps := map[string]netmap.Map{
		"layout":          netmap.OfLayout(n, layout),
		"own layout":      netmap.OfLayout(n, &plan.Layout{Pieces: layout.Pieces, Sites: layout.Sites}),
		"layer of layout": netmap.Sites(n, layout.MapLayer()),
		"closures":        netmap.OfCriticality(n, critical),
		"own closures":    netmap.OfCriticality(n, &plan.Criticality{Edges: critical.Edges, Access: &plan.Access{Sites: critical.Access.Sites}}),
		"own findings":    netmap.OfReport(n, &inspect.Report{Gaps: []inspect.Gap{{Component: 7, OtherComponent: 1}}}),
	}
	for _, edit := range editsOf(t, `{"op":"reweight","id":"c","weight":1}
		{"op":"insert","id":"d","weight":1,"geometry":{"type":"LineString","coordinates":[[200,0],[200,-50]]}}
		{"op":"delete","id":"a"}`) {
		_, err := n.Apply(edit)
		require.NoError(t, err)
		for name, m := range maps {
			assert.NoError(t, m.WriteHTML(io.Discard), name)
			assert.NoError(t, m.WriteSVG(io.Discard), name)
		}
	}
}
