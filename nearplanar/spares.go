package nearplanar

import (
	"math"

	"github.com/planemsf/planemsf/internal/invariant"
)

// A mark sums up the spares at a node of the overlay, or in a part of a tour.
type mark struct {
	darts    int32 // loops cross no cut and are not counted
	lightest key
}

// A key is a dart with the leading bits of its link's weight. These settle most
// comparisons without a look at the link.
type key struct{ coarse, dart int32 }

func (o *overlay) keyOf(dart int32) key { return key{coarse(o.links[dart>>1].weight), dart} }

// coarse keeps the order of weights, but not all differences.
func coarse(w float64) int32 {
	magnitude := int32(math.Float64bits(math.Abs(w)) >> 32)
	if w < 0 {
		return -magnitude
	}
	return magnitude
}

func (o *overlay) precedes(a, b key) bool {
	return a.coarse < b.coarse || a.coarse == b.coarse && o.winsTie(a, b)
}

func (o *overlay) winsTie(a, b key) bool {
	if a.dart>>1 == b.dart>>1 {
		return a.dart < b.dart
	}
	return o.lighter(a.dart>>1, b.dart>>1)
}

func (o *overlay) combine(a, b mark) mark {
	if o.precedes(b.lightest, a.lightest) {
		a.lightest = b.lightest
	}
	a.darts += b.darts
	return a
}

func (o *overlay) isLoop(l int32) bool   { return o.links[l].ends[0] == o.links[l].ends[1] }
func (o *overlay) origin(dart int32) int { return int(o.links[dart>>1].ends[dart&1]) }

// spareList returns the root of n's list of spares, or none.
func (o *overlay) spareList(n int) int32 {
	if m := o.tours.Mark(n); m.darts > 0 {
		return o.spareLists.Root(m.lightest.dart)
	}
	return none
}

// lightestIn returns the key of the first dart of the list at root, or zero.
func (o *overlay) lightestIn(root int32) key {
	if root == none {
		return key{}
	}
	return o.keyOf(o.spareLists.First(root))
}

// relist gives n the list at root, which is longer than its last one by change.
func (o *overlay) relist(n int, root, change int32) {
	m := o.tours.Mark(n)
	m.darts, m.lightest = m.darts+change, o.lightestIn(root)
	invariant.Must(o.tours.SetMark(n, m))
}

// addSpare lists l at both its ends.
func (o *overlay) addSpare(l int32) {
	if o.isLoop(l) {
		return
	}
	lists := o.spareLists
	for dart := 2 * l; dart < 2*l+2; dart++ {
		n := o.origin(dart)
		lighter, heavier := lists.SplitWhere(o.spareList(n), func(other int32) bool { return o.lighter(l, other>>1) })
		o.relist(n, lists.Join(lists.Join(lighter, dart), heavier), +1)
	}
	o.spares++
}

func (o *overlay) removeSpare(l int32) {
	if o.isLoop(l) {
		return
	}
	for dart := 2 * l; dart < 2*l+2; dart++ {
		o.relist(o.origin(dart), o.spareLists.Join(o.spareLists.SplitAround(dart)), -1)
	}
	o.spares--
}
