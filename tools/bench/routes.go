package main

import (
	"fmt"
	"slices"
	"time"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network"
)

// routesSection times edits and routes by turns, beside the same ones sorted by kind.
func routesSection(b *bench) error {
	type subject struct {
		name  string
		build func() *network.Network
		ratio float64
	}
	subjects := []subject{{name: "the grid", build: func() *network.Network { return blocks(b.scaled(250)) }}}
	if !b.skipsRealNetworks("routes in Porto") {
		text, err := b.realFile("porto.geojson")
		if err != nil {
			return err
		}
		subjects = append(subjects, subject{name: "Porto", build: func() *network.Network { return readNetwork(text) }})
	}
	b.table("Edits of every kind and as many short routes, with the first route's index; the median of runs taken in turn.",
		"network", "lines", "by turns", "sorted by kind")
	for k, s := range subjects {
		edits, routes := editsAndRoutes(s.build(), b.scaled(2000))
		var byTurns []network.Edit
		for i := range edits {
			byTurns = append(byTurns, edits[i], routes[i])
		}
		var times [2]latencies
		for range max(5/b.shrink, 1) {
			for i, lines := range [2][]network.Edit{byTurns, slices.Concat(edits, routes)} {
				times[i] = append(times[i], timeLines(s.build(), lines))
			}
		}
		b.row(s.name, len(byTurns), times[0].median(), times[1].median())
		subjects[k].ratio = ratio(times[0].median(), times[1].median())
	}
	b.targets()
	for _, s := range subjects {
		b.atMost("edits and routes by turns ÷ the same lines sorted by kind, "+s.name, 1.5, s.ratio)
	}
	return nil
}

func timeLines(n *network.Network, lines []network.Edit) time.Duration {
	liveHeap()
	return timed(func() {
		for _, e := range lines {
			succeed(n.Apply(e))
		}
	})
}

// blocks returns a square grid of streets 100 long, each a feature.
func blocks(side int) *network.Network {
	var streets []orb.Geometry
	for i := range side {
		for j := range side - 1 {
			x, y := float64(100*i), float64(100*j)
			streets = append(streets, orb.LineString{{x, y}, {x, y + 100}}, orb.LineString{{y, x}, {y + 100, x}})
		}
	}
	return succeed(network.FromGeometries(streets, network.Options{CRS: network.Planar}))
}

// editsAndRoutes returns about so many edits, which it tries on n, and as many routes between the ends of an edge.
func editsAndRoutes(n *network.Network, count int) (edits, routes []network.Edit) {
	all, r := slices.Collect(n.Edges()), seeded()
	for i := 0; len(edits) < count; i++ {
		e, other := all[r.IntN(len(all))], all[r.IntN(len(all))].Span.LineString()
		path := e.Span.LineString()
		// The middle position splits an edge that has one, and the point beside it is a new junction.
		at, step := path[len(path)/2], (path[1][0]-path[0][0]+path[1][1]-path[0][1])/8
		beside, road := orb.Point{at[0] + step, at[1] + step/3}, network.Feature{ID: e.ID.String()}
		edit := []network.Edit{
			{Op: network.OpReweight, Feature: road, Weight: new(r.Float64() * 200)},
			{Op: network.OpInsert, Feature: network.Feature{ID: fmt.Sprint("new-", i), Lines: []network.Line{{Points: orb.LineString{at, beside}}}}},
			{Op: network.OpDelete, Feature: road},
			{Op: network.OpClose, Area: orb.MultiPolygon{{{at, beside, {at[0], beside[1]}, at}}}},
			{Op: network.OpUndo},
			{Op: network.OpClose, Area: orb.MultiPolygon{{{at, beside, {beside[0], at[1]}, at}}}},
		}[i%6]
		if _, err := n.Apply(edit); err == nil { // an earlier edit may have taken the edge
			edits, routes = append(edits, edit), append(routes, network.Edit{Op: network.OpRoute, From: other[0], To: other[len(other)-1]})
		}
	}
	return edits, routes
}
