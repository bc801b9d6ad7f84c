package spatial

// A sweep finds all pairs of boxes that overlap, at a fraction of the cost of a
// search in a tree for each. The map is parted into horizontal bands that hold
// about equally many boxes. Within a band the boxes are sorted by their west side,
// and each is compared with those that start before it ends. A pair that shares
// several bands is reported by the one in which its overlap begins.

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/ds/slab"
	"github.com/planemsf/planemsf/internal/parallel"
)

// SweepAllowance is the work that a sweep may do for each box in each band: one
// for a comparison of two boxes, and what the caller asks for a pair. What a box
// leaves unused goes to the later ones. Real maps stay far below it.
const SweepAllowance = 2048

// baseAllowance is shared among the bands, so that a small map is searched whole however dense it is.
const baseAllowance = 1 << 22

// A Grid rounds coordinates to 32 bits. Boxes that overlap still do afterwards.
type Grid struct {
	origin orb.Point
	scale  float64
}

// A GridBox is a box on a Grid.
type GridBox struct{ west, south, east, north uint32 }

// GridOver returns a grid for the boxes within an extent.
func GridOver(extent orb.Bound) Grid {
	side := max(extent.Max[0]-extent.Min[0], extent.Max[1]-extent.Min[1], 1e-290)
	return Grid{extent.Min, (math.MaxUint32 - 1) / side}
}

// Box rounds a box, and keeps it within the extent.
func (g Grid) Box(box orb.Bound) GridBox {
	round := func(x float64, axis int) uint32 {
		return uint32(max(0, min(int64((x-g.origin[axis])*g.scale), math.MaxUint32)))
	}
	return GridBox{round(box.Min[0], 0), round(box.Min[1], 1), round(box.Max[0], 0), round(box.Max[1], 1)}
}

// Bound returns a box that holds the one that was rounded, as far as that lay within the extent.
func (g Grid) Bound(box GridBox) orb.Bound {
	step := 1 / g.scale
	at := func(x uint32, margin float64, axis int) float64 { return g.origin[axis] + (float64(x)+margin)*step }
	return orb.Bound{Min: orb.Point{at(box.west, -1, 0), at(box.south, -1, 1)}, Max: orb.Point{at(box.east, 2, 0), at(box.north, 2, 1)}}
}

// Extent returns the box of all the points of some paths.
func Extent(paths [][]orb.Point) (extent orb.Bound) {
	parts := parallel.Map(len(paths), func(lo, hi int) (corners []orb.Point) {
		for _, path := range paths[lo:hi] {
			if len(path) > 0 {
				box := Around(path...)
				box = Around(append(corners, box.Min, box.Max)...)
				corners = append(slices.Grow(corners[:0], 4), box.Min, box.Max)
			}
		}
		return corners
	})
	if corners := slices.Concat(parts...); len(corners) > 0 {
		return Around(corners...)
	}
	return extent
}

// Sweep calls visit, on all cores, for each pair of boxes that overlap. That appends
// to found, and returns what it has cost. Sweep returns all that was appended, in an
// order that depends on the boxes alone, and whether the allowance was enough to
// visit every pair. It takes O(n log n).
func Sweep[T any](boxes []GridBox, visit func(found []T, i, j int32) ([]T, int)) (all []T, complete bool) {
	type result struct {
		found    []T
		complete bool
	}
	souths, members := partIntoBands(boxes)
	results := parallel.MapEach(len(members), func(band int) (r result) {
		r.found, r.complete = sweepBand(boxes, members[band], souths[band], baseAllowance/len(members), visit)
		return r
	})
	complete = true
	for _, r := range results {
		all, complete = append(all, r.found...), complete && r.complete
	}
	return all, complete
}

// partIntoBands returns where each band begins and the boxes that touch it, each
// as its west side above its number. There are fewer bands if the boxes are tall.
func partIntoBands(boxes []GridBox) (souths []uint32, members [][]uint64) {
	const samplesPerBand = 8
	bands := int(math.Sqrt(float64(len(boxes)))/2) + 1
	var sample []uint32
	for i := 0; i < len(boxes); i += len(boxes)/(bands*samplesPerBand) + 1 {
		sample = append(sample, boxes[i].south)
	}
	slices.Sort(sample)
	for first := make([]uint16, len(boxes)); ; bands = (bands + 1) / 2 {
		souths = []uint32{0}
		for band := 1; band < bands; band++ {
			souths = append(souths, sample[band*len(sample)/bands])
		}
		souths = slices.Compact(souths)
		sizes, total, band := make([]int32, len(souths)), 0, 0
		for i := 0; i < len(boxes) && total <= 2*len(boxes); i++ {
			band = bandOf(souths, boxes[i].south, band)
			first[i] = uint16(band)
			for b := band; b < len(souths) && souths[b] <= boxes[i].north; b++ {
				sizes[b]++
				total++
			}
		}
		if total > 2*len(boxes) {
			continue
		}
		members = slab.Carve[uint64](sizes)
		for i, box := range boxes {
			for b := int(first[i]); b < len(souths) && souths[b] <= box.north; b++ {
				members[b] = append(members[b], uint64(box.west)<<32|uint64(i))
			}
		}
		return souths, members
	}
}

// bandOf tries a guess first, since most boxes lie near the one before.
func bandOf(souths []uint32, y uint32, guess int) int {
	if souths[guess] <= y && (guess+1 == len(souths) || y < souths[guess+1]) {
		return guess
	}
	band, exact := slices.BinarySearch(souths, y)
	if exact {
		return band
	}
	return band - 1
}

func sweepBand[T any](boxes []GridBox, members []uint64, south uint32, allowance int, visit func([]T, int32, int32) ([]T, int)) (found []T, complete bool) {
	slices.Sort(members)
	complete = true
	for k, member := range members {
		box := boxes[uint32(member)]
		allowance = max(allowance, 0) + SweepAllowance
		for _, later := range members[k+1:] {
			if uint32(later>>32) > box.east {
				break
			}
			if allowance--; allowance < 0 {
				complete = false
				break
			}
			if other := &boxes[uint32(later)]; max(box.south, other.south) <= min(box.north, other.north) && max(box.south, other.south) >= south {
				var cost int
				found, cost = visit(found, int32(member), int32(later))
				allowance -= cost
			}
		}
	}
	return found, complete
}
