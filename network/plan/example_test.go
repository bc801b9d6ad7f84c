package plan_test

import (
	"fmt"
	"log"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan"
)

// village is a triangle of roads, 3, 4 and 5 long, with a spur.
func village() *network.Network {
	n, err := network.FromGeometries([]orb.Geometry{
		orb.LineString{{0, 0}, {0, 3}},
		orb.LineString{{0, 0}, {4, 0}},
		orb.LineString{{0, 3}, {4, 0}},
		orb.LineString{{4, 0}, {10, 0}},
	}, network.Options{CRS: network.Planar})
	if err != nil {
		log.Fatal(err)
	}
	return n
}

func ExampleCritical() {
	for _, a := range plan.Critical(village()).Edges {
		switch impact := a.Impact; {
		case impact.Bridge:
			fmt.Println(a.Edge.ID, "cuts off", impact.CutOff)
		case impact.InForest:
			fmt.Println(a.Edge.ID, "gives way to", impact.Replacement, "for", impact.ExtraCost, "more")
		default:
			fmt.Println(a.Edge.ID, "enters below", impact.EntersBelow)
		}
	}
	// Output:
	// row-1#1 gives way to row-3#1 for 2 more
	// row-2#1 gives way to row-3#1 for 1 more
	// row-3#1 enters below 4
	// row-4#1 cuts off 1
}

func ExampleConnect() {
	layout, err := plan.Connect(village(), []netfile.Site{
		{ID: "school", Point: orb.Point{-1, 3}},
		{ID: "clinic", Point: orb.Point{7, 1}},
		{ID: "farm", Point: orb.Point{7, 50}},
	}, plan.ConnectOptions{MaxDistance: 10})
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range layout.Pieces {
		fmt.Println(p.ID, p.Span.LineString(), p.Weight)
	}
	for _, a := range layout.Sites {
		fmt.Println(a.Site.ID, a.Status)
	}
	// Output:
	// row-3#1 [[0 3] [4 0]] 5
	// row-4#1 [[4 0] [7 0]] 3
	// school joined
	// clinic joined
	// farm too_far
}

func ExampleMeasureAccess() {
	n := village()
	homes := []netfile.Site{{ID: "farm", Point: orb.Point{9, 1}}, {ID: "mill", Point: orb.Point{5, 0}}}
	opts := plan.AccessOptions{Sources: plan.Sources{Layer: []netfile.Site{{ID: "clinic", Point: orb.Point{0, 3}}}}, Before: n.Snapshot()}
	slide := orb.Bound{Min: orb.Point{6, -1}, Max: orb.Point{7, 1}}.ToPolygon()
	if _, err := n.CloseArea(orb.MultiPolygon{slide}, network.Filter{}); err != nil {
		log.Fatal(err)
	}
	found, err := plan.MeasureAccess(n, homes, opts)
	if err != nil {
		log.Fatal(err)
	}
	for i, home := range found.Sites {
		fmt.Println(home.Site.ID, home.Status, home.Travel, "was", found.Before.Sites[i].Travel)
	}
	// Output:
	// farm cut_off 0 was 11
	// mill joined 6 was 6
}
