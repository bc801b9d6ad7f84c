package sites

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/planemsf/planemsf/network/netfile"
)

// hasPosition takes 0, 0 beside a node for a position that was not filled in.
func hasPosition(site netfile.Site) bool {
	return !site.Unplaced && (site.Node == "" || site.Outline != nil || site.Point != orb.Point{})
}

// outlineOf returns the rings of a site that is an area, those of its courtyards too.
func outlineOf(site netfile.Site) (rings []orb.LineString) {
	for _, polygon := range site.Outline {
		for _, ring := range polygon {
			if len(ring) > 0 && ring[0] != ring[len(ring)-1] {
				ring = append(ring.Clone(), ring[0])
			}
			if len(ring) > 0 {
				rings = append(rings, orb.LineString(ring))
			}
		}
	}
	return rings
}

func positionsOf(sites ...netfile.Site) (positions []orb.Point) {
	for _, site := range sites {
		rings := outlineOf(site)
		for _, ring := range rings {
			positions = append(positions, ring...)
		}
		if rings == nil && hasPosition(site) {
			positions = append(positions, site.Point)
		}
	}
	return positions
}

// centre returns the centroid of an area that has a position.
func (l *locator) centre(area orb.MultiPolygon) orb.Point {
	// Steps from one corner keep their digits, and do not jump at the antimeridian.
	corner := outlineOf(netfile.Site{Outline: area})[0][0]
	var steps orb.MultiPolygon
	for _, polygon := range area {
		steps = append(steps, nil)
		for _, ring := range outlineOf(netfile.Site{Outline: orb.MultiPolygon{polygon}}) {
			moved := make(orb.Ring, len(ring))
			for i, p := range ring {
				moved[i][0], moved[i][1] = l.metric.Step(corner, p)
			}
			steps[len(steps)-1] = append(steps[len(steps)-1], moved)
		}
	}
	step, size := planar.CentroidArea(steps)
	if box := steps.Bound(); !(size > 0 && box.Contains(step)) {
		step = box.Center() // the outline is flat, or crosses itself
	}
	centre := l.metric.Unwrap(orb.Point{corner[0] + step[0], corner[1] + step[1]}, orb.Point{})
	return l.metric.Round(centre, corner, centre)
}

// nearestOn returns the site's point or, of its outline, the point that is nearest to p.
func (l *locator) nearestOn(site netfile.Site, p orb.Point) orb.Point {
	nearest, least := site.Point, math.Inf(1)
	for _, ring := range outlineOf(site) {
		for i := range len(ring) - 1 {
			if at, _, distance := l.metric.Nearest(p, ring[i], ring[i+1]); distance < least {
				nearest, least = at, distance
			}
		}
	}
	return nearest
}
