package main

import (
	"fmt"
	"math"
	"time"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan"
)

// pointsSection times, at two sizes, the tree of points with no roads, and sites
// on the two shapes of network that a tree of boxes cannot tell apart.
func pointsSection(b *bench) error {
	jobs := []struct {
		name string
		size int
		run  func(size int) (time.Duration, error)
	}{
		{"`--from-points`, in degrees", 100_000, timeTreeOfPoints},
		{"`connect`, n sites around a hub of n roads", 10_000, func(size int) (time.Duration, error) { return timeSitesAtHub(size, 1) }},
		{"`connect`, n sites around n copies of a line", 10_000, func(size int) (time.Duration, error) { return timeSitesAtHub(size, 0) }},
	}
	b.table("Random points and sites, without reading a file.", "work", "n", "time", "time for 10n", "ratio")
	for _, job := range jobs {
		size := b.scaled(job.size)
		var times [2]time.Duration
		for i, n := range [2]int{size, 10 * size} {
			var err error
			if times[i], err = job.run(n); err != nil {
				return err
			}
		}
		b.row(job.name, size, times[0], times[1], ratio(times[1], times[0]))
	}
	return nil
}

func timeTreeOfPoints(size int) (time.Duration, error) {
	r, points := seeded(), make([]orb.Geometry, size)
	for i := range points {
		points[i] = orb.Point{30 + 5*r.Float64(), 5 * r.Float64()}
	}
	var n *network.Network
	took := timed(func() { n = succeed(network.FromGeometries(points, network.Options{FromPoints: true})) })
	if edges := n.Summary().ForestEdges; edges != size-1 {
		return 0, fmt.Errorf("the tree of %d points has %d edges", size, edges)
	}
	return took, nil
}

// timeSitesAtHub spreads the roads over so many turns around the hub. With 0 they are all one line.
func timeSitesAtHub(size int, turns float64) (time.Duration, error) {
	r, roads, sites := seeded(), make([]orb.Geometry, size), make([]netfile.Site, size)
	for i := range roads {
		x, y := math.Sincos(2 * math.Pi * turns * float64(i) / float64(size))
		roads[i], sites[i].Point = orb.LineString{{0, 0}, {x, y}}, orb.Point{2*r.Float64() - 1, 2*r.Float64() - 1}
	}
	n := succeed(network.FromGeometries(roads, network.Options{CRS: network.Planar}))
	var layout *plan.Layout
	took := timed(func() { layout = succeed(plan.Connect(n, sites, plan.ConnectOptions{})) })
	if joined := len(layout.SiteIDs(plan.Joined)); joined != size {
		return 0, fmt.Errorf("connect joins %d of %d sites", joined, size)
	}
	return took, nil
}
