package geotiff

import (
	"cmp"
	"iter"
	"maps"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/netfile/internal/format"
)

// margin is how near to a cell, in cells, a road counts as touching it. That only picks the
// cells which become polygons, so it may be generous: the network tests those exactly.
const margin = 0.01

// A segment is a piece of road in the coordinates of cells, with its upper end first.
type segment struct{ upper, lower orb.Point }

// columns returns the least and the greatest x of the segment within a row of cells.
func (s segment) columns(row int) (left, right float64) {
	left, right = s.upper[0], s.lower[0]
	if height := s.lower[1] - s.upper[1]; height > 0 {
		at := func(y float64) float64 {
			return s.upper[0] + (s.lower[0]-s.upper[0])*max(0, min(1, (y-s.upper[1])/height))
		}
		left, right = at(float64(row)-margin), at(float64(row+1)+margin)
	}
	return min(left, right), max(left, right)
}

// cellsOf returns the range of cells, of so many, that an interval touches.
func cellsOf(low, high float64, cells int) (first, end int) {
	return int(max(0, min(low-margin, float64(cells)))), int(max(0, min(high+margin+1, float64(cells))))
}

// sweep yields the patches that the segments touch, a row at a time from the top, so only one row is in memory.
func sweep(segments []segment, width, height int) iter.Seq[[]*patch] {
	slices.SortFunc(segments, func(a, b segment) int { return cmp.Compare(a.upper[1], b.upper[1]) })
	return func(yield func([]*patch) bool) {
		var active []segment
		for top := 0; top < height; top += side {
			for len(segments) > 0 && segments[0].upper[1]-margin < float64(top+side) {
				active, segments = append(active, segments[0]), segments[1:]
			}
			active = slices.DeleteFunc(active, func(s segment) bool { return s.lower[1]+margin < float64(top) })
			patches := map[int]*patch{}
			for _, s := range active {
				first, end := cellsOf(s.upper[1], s.lower[1], height)
				for y := max(first, top); y < min(end, top+side); y++ {
					left, right := s.columns(y)
					from, to := cellsOf(left, right, width)
					touch(patches, y, from, to)
				}
			}
			row := slices.SortedFunc(maps.Values(patches), func(a, b *patch) int { return a.left - b.left })
			if len(row) > 0 && !yield(row) {
				return
			}
		}
	}
}

// touch marks some cells of row y in the patches, which are listed by their left sides.
func touch(patches map[int]*patch, y, from, to int) {
	for left := from - from%side; from < to; from, left = left+side, left+side {
		p := patches[left]
		if p == nil {
			p = &patch{left: left, top: y - y%side}
			for row := range p.wet {
				p.wet[row] = span(0, side)
			}
			patches[left] = p
		}
		p.touched[y-p.top] |= span(from-left, min(to-left, side))
	}
}

// polygons returns a cover of the cells that the segments touch and that pass in all the bands.
func (g *grid) polygons(segments []segment, bands []*band) (polygons orb.MultiPolygon, _ error) {
	var allowance format.Allowance
	for patches := range sweep(segments, bands[0].width, bands[0].height) {
		for _, b := range bands {
			if err := b.sift(patches); err != nil {
				return nil, err
			}
		}
		for _, p := range patches {
			for cells := range p.cover {
				ring, err := g.outline(cells)
				if err := cmp.Or(err, allowance.Keep(int64(48+16*len(ring)), bands[0].Size())); err != nil {
					return nil, err
				}
				polygons = append(polygons, orb.Polygon{ring})
			}
		}
	}
	for _, b := range bands {
		for _, k := range b.open {
			if err := k.finish(); err != nil {
				return nil, err
			}
		}
	}
	return polygons, nil
}
