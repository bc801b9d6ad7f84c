package linkcut

// PathMax returns the heaviest node on the path from u to v, ends included. It
// reports false if there is no such path or no node on it has a weight. The
// root stays where it is. O(log n) amortized.
func (f *Forest) PathMax(u, v int) (node int, ok bool) {
	x, y := f.index(u), f.index(v)
	if joint := f.survey(x, y); joint != none {
		if heaviest, settled := f.heaviestSurveyed(joint); settled {
			return outside(heaviest)
		}
	}
	top, legs := f.exposePath(x, y)
	key := max(f.ownKey(top, &f.nodes[top]), f.nodes[legs[0]].key(), f.nodes[legs[1]].key())
	if key == 0 {
		return outside(none)
	}
	return outside(f.findHeaviest(top, legs, key))
}

// PathMin is PathMax for the lightest node. Its first call takes O(n).
func (f *Forest) PathMin(u, v int) (node int, ok bool) {
	x, y := f.index(u), f.index(v)
	if f.lightest == nil {
		f.heaviest, f.lightest = f.newExtremes(), f.newExtremes()
		f.forgetExtremes()
	}
	f.survey(x, y) // only to load the climbs
	return outside(f.lightestOf(f.exposePath(x, y)))
}

// BreakTies sets which of two nodes of equal weight counts as heavier; by
// default it is the higher numbered. The order must be strict and total, and a
// node's place in it may change only just before a SetWeight on that node. O(n).
func (f *Forest) BreakTies(heavier func(u, v int) bool) {
	f.heavier = heavier
	f.forgetExtremes()
}
