package osm

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
)

func (x *extract) emitPlaces() error {
	crs := format.CRSNamed("EPSG:4326")
	var open []string
	for _, e := range x.chosen {
		// A node and a way can have the same number.
		r := format.Record{ID: e.name(), Properties: e.properties, CRS: crs}
		if x.in.Want == format.Nodes {
			r.ID = strconv.FormatInt(e.id, 10)
		}
		if x.polygons {
			r.Polygons = e.polygons()
		}
		switch {
		case r.Polygons != nil:
			r.PolygonCount = 1
		case e.at != nowhere && x.points:
			r.Points, r.PointCount = []orb.Point{e.at.point()}, 1
		default:
			open = append(open, e.name())
			continue
		}
		if err := x.in.Emit(&r); err != nil {
			return err
		}
	}
	if open != nil {
		x.in.Warn(fmt.Sprintf("left out %s with no closed outline in the file, such as %s", wording.Counted(len(open), "place"), open[0]))
	}
	return nil
}

// polygons returns nil unless the element's ways all close into rings.
func (e *element) polygons() [][]network.Line {
	var outer, inner [][]position
	if e.kind == way {
		outer = append(outer, e.positions)
	}
	for _, m := range e.members {
		if m.inner {
			inner = append(inner, m.positions)
		} else {
			outer = append(outer, m.positions)
		}
	}
	outlines, outerClosed := rings(outer)
	holes, innerClosed := rings(inner)
	if !outerClosed || !innerClosed {
		return nil
	}
	return format.Nest(outlines, holes)
}

// rings joins ways end to end, whatever their order and direction.
func rings(ways [][]position) (closed []network.Line, ok bool) {
	atEnd := map[position][]int{}
	for i, w := range ways {
		if len(w) < 2 || slices.Contains(w, nowhere) {
			return nil, false
		}
		atEnd[w[0]] = append(atEnd[w[0]], i)
		atEnd[w[len(w)-1]] = append(atEnd[w[len(w)-1]], i)
	}
	used := make([]bool, len(ways))
	for i, w := range ways {
		if used[i] {
			continue
		}
		used[i] = true
		ring := slices.Clone(w)
		for end := ring[len(ring)-1]; end != ring[0]; end = ring[len(ring)-1] {
			if len(atEnd[end]) == 0 {
				return nil, false
			}
			next := atEnd[end][0]
			if atEnd[end] = atEnd[end][1:]; used[next] {
				continue
			}
			used[next] = true
			joint := len(ring) - 1
			if ring = append(ring[:joint], ways[next]...); ring[joint] != end {
				slices.Reverse(ring[joint:])
			}
		}
		if len(ring) < 4 {
			return nil, false
		}
		closed = append(closed, lineOf(ring))
	}
	return closed, true
}
