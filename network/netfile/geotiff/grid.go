package geotiff

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/planemsf/planemsf/internal/float"
	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/crs"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/snapshot"
)

// A grid takes roads to the coordinates of cells, and cells to those of the roads.
type grid struct {
	affine
	bound     orb.Bound // of the cells, in their own coordinates
	inDegrees bool
	metric    geodesy.Metric // the network's
	// These are nil if the raster and the network are in one system.
	toRaster, toRoads *geodesy.Reprojection
}

// roadsOf returns the paths of the edges, and of those that are closed already: a site leaves by the dry part of such a one.
func roadsOf(n *network.Network) [][]orb.Point {
	s := snapshot.Of(n.Snapshot())
	roads := make([][]orb.Point, s.Edges())
	for i := range roads {
		roads[i] = s.Span(i).Path()
	}
	for _, e := range s.Removed {
		if e.Closed {
			roads = append(roads, e.Path())
		}
	}
	return roads
}

// relate finds the ways between the network's system and the raster's, of which it is given what the file or the user says.
func (g *grid) relate(frame *crs.Frame, roads [][]orb.Point, raster crs.Layer) (err error) {
	if area := g.determinant(); area == 0 || !float.Finite(area+g.affine[0]+g.affine[3]) {
		return fmt.Errorf("the raster is placed by the numbers %v, which give its cells no area", g.affine)
	}
	centre := g.place(g.bound.Center())
	raster.Add(centre)
	system := frame.SystemOf(raster)
	metric, _ := geodesy.Named(system)
	g.metric, g.inDegrees = frame.Metric, metric == geodesy.LonLat || system == nil && frame.Metric == geodesy.LonLat
	switch {
	case system == nil && (frame.CheckExtent(raster.Extent) != nil || g.inDegrees && math.Abs(centre[1]) > 90):
		return remedy.Errorf("%.0wwith its centre at %v, the raster cannot be in the network's coordinate system; give its own with %v",
			network.ErrOtherCRS, centre, remedy.FileCRS.To("EPSG:CODE"))
	case system == nil:
		return nil
	case !frame.IsPlaced():
		return frame.Check(system)
	}
	// Both ways must shift the datum for one place, or the one would not undo the other.
	var extent geodesy.Extent
	for _, path := range roads {
		extent.Add(path...)
	}
	g.toRaster, err = geodesy.Reproject(frame.Member, system, extent.Box.Center())
	near, beyond := g.toRaster.Point(extent.Box.Center())
	if beyond != nil {
		near = centre
	}
	var back error
	g.toRoads, back = geodesy.Reproject(system, frame.Member, near)
	if err = cmp.Or(back, err); err == nil {
		return nil
	}
	target := strings.Fields(strings.TrimPrefix(geodesy.Advice(frame.Member, g.metric), geodesy.ReprojectWith))[0]
	if raster.Sign == crs.Told {
		target += " -s_srs " + cmp.Or(geodesy.Code(system), "ITS_CRS")
	}
	err = remedy.Errorf("%.0w%w; unless %v can name its system, the raster must be warped", network.ErrOtherCRS, err, remedy.FileCRS.To("EPSG:CODE"))
	return unplaced{err, "-t_srs " + target + " "}
}

var nowhere = orb.Point{math.NaN(), math.NaN()}

func isNowhere(p orb.Point) bool { return !geodesy.Planar.Valid(p) }

func reproject(way *geodesy.Reprojection, p orb.Point) orb.Point {
	p, err := way.Point(p)
	if err != nil {
		return nowhere
	}
	return p
}

func (g *grid) toCell(p orb.Point) orb.Point {
	if p = reproject(g.toRaster, p); g.inDegrees { // A raster may run from 0° to 360°, or across 180°.
		p[0] -= 360 * math.Round((p[0]-g.place(g.bound.Center())[0])/360)
	}
	return g.cell(p)
}

func (g *grid) fromCell(cell orb.Point) orb.Point {
	p := g.place(cell)
	if g.inDegrees {
		p = orb.Point{math.Remainder(p[0], 360), max(-90, min(p[1], 90))}
	}
	return reproject(g.toRoads, p)
}

// A curve is what becomes of a straight line in other coordinates.
type curve struct {
	at func(t float64) orb.Point // from 0 to 1
	// isStraight judges the piece from p by mid to q, which is this share of the whole.
	isStraight func(p, mid, q orb.Point, share float64) bool
	emit       func(p, q orb.Point)
	splits     int
}

// trace halves a curve until its pieces are straight, and emits them in order. One that stays
// crooked however short is a jump, as from one side of a world map to the other, and is left out.
func (c *curve) trace(from, to float64, p, q orb.Point) {
	const shortest, mostSplits = 1.0 / (1 << 30), 1 << 12
	half := (from + to) / 2
	switch mid := c.at(half); {
	case isNowhere(p) && isNowhere(mid) && isNowhere(q) || to-from < shortest:
	case c.splits < mostSplits && !c.isStraight(p, mid, q, to-from):
		c.splits++
		c.trace(from, half, p, mid)
		c.trace(half, to, mid, q)
	case !isNowhere(p) && !isNowhere(q):
		c.emit(p, q)
	}
}

// segments returns the pieces of road that may lie on the raster, and a warning if some edges do not, or else "".
func (g *grid) segments(roads [][]orb.Point) (segments []segment, warning string) {
	var a, b orb.Point
	within := g.bound.Pad(margin)
	road := curve{
		at: func(t float64) orb.Point { return g.toCell(g.metric.Interpolate(a, b, t)) },
		isStraight: func(p, mid, q orb.Point, _ float64) bool {
			box := p.Bound().Extend(q)
			bend := planar.Distance(mid, box.Center())
			return bend <= margin/4 || float.Finite(bend) && !box.Pad(4*bend).Intersects(within)
		},
		emit: func(p, q orb.Point) {
			if p[1] > q[1] {
				p, q = q, p
			}
			if p.Bound().Extend(q).Intersects(within) {
				segments = append(segments, segment{p, q})
			}
		},
	}
	beyond := 0
	for _, path := range roads {
		var p orb.Point
		isBeyond := false
		for i, next := range path {
			q := g.toCell(next)
			if a, b, road.splits = b, next, 0; i > 0 {
				road.trace(0, 1, p, q)
			}
			p, isBeyond = q, isBeyond || isNowhere(q) || !within.Contains(q)
		}
		if isBeyond {
			beyond++
		}
	}
	if segments == nil {
		warning = fmt.Sprintf("no road lies within the raster, which reaches from %.9g to %.9g; if its coordinate system is wrong or missing, give it with %v",
			g.place(g.bound.Min), g.place(g.bound.Max), remedy.FileCRS.To("EPSG:CODE"))
	} else if beyond > 0 {
		warning = fmt.Sprintf("the raster does not wholly cover %s of %s, and closes nothing beyond its border", wording.Count(beyond), wording.Counted(len(roads), "edge"))
	}
	return segments, warning
}

// outline returns a rectangle of cells in the network's system, with its sides right to a thousandth of a cell.
func (g *grid) outline(cells orb.Bound) (orb.Ring, error) {
	var a, b orb.Point
	ring := append(make(orb.Ring, 0, 5), g.fromCell(cells.Min))
	line := curve{
		at: func(t float64) orb.Point { return g.fromCell(geodesy.Planar.Interpolate(a, b, t)) },
		isStraight: func(p, mid, q orb.Point, share float64) bool {
			length := math.Hypot(g.metric.Step(p, q))
			// In degrees a side takes the short way round, so it must be far from half a turn.
			return (g.metric != geodesy.LonLat || length <= 90) &&
				math.Hypot(g.metric.Step(mid, g.metric.Interpolate(p, q, 0.5))) <= 1e-3*length/(share*planar.Distance(a, b))
		},
		emit: func(_, q orb.Point) { ring = append(ring, q) },
	}
	corners := cells.ToRing()
	for i := range 4 {
		a, b = corners[i], corners[i+1]
		end := g.fromCell(b)
		if !g.metric.Valid(end) {
			return nil, remedy.Errorf("the corner of the cell in column %v and row %v has no position in the network's system; "+
				"if the raster's is wrong, give it with %v", b[0], b[1], remedy.FileCRS.To("EPSG:CODE"))
		}
		if line.trace(0, 1, ring[len(ring)-1], end); ring[len(ring)-1] != end || len(ring) < i+2 {
			ring = append(ring, end)
		}
	}
	return ring, nil
}
