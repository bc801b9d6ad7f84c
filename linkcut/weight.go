package linkcut

import (
	"math"

	"github.com/planemsf/planemsf/internal/float"
)

// Weight returns v's weight, if it has one, in O(1).
func (f *Forest) Weight(v int) (w float64, ok bool) {
	x := f.index(v)
	if f.nodes[x].state&weightedBit == 0 {
		return 0, false
	}
	return f.weightAt(x), true
}

// SetWeight gives v the finite weight w. O(log n) amortized.
func (f *Forest) SetWeight(v int, w float64) error {
	if !f.has(v) || v&(1<<(f.strideBits&31)-1) != 0 {
		return ErrNode
	}
	if !float.Finite(w) {
		return ErrWeight
	}
	x := inside(v)
	stored := &f.weights[x>>(f.strideBits&31)]
	oldKey := stored.key()
	*stored = sortable(w)
	f.nodes[x].state |= weightedBit
	f.repairAbove(x, oldKey, stored.key())
	return nil
}

// repairSteps bounds the work that a change of weight does without a splay.
const repairSteps = 8

// repairAbove updates x and its ancestors after x's key has changed. It can mostly
// stop soon, at a subtree that holds a key greater than both the old and the new:
//
//	    9        When x goes from 3 to 5, the subtrees at 3 and 4 get the key 5.
//	   ╱         That at 9 has its heaviest node elsewhere, so nothing changes
//	  4          in it or above it.
//	 ╱
//	3  ← x
//
// At each step, all keys below y are right. The lightest node could change at any
// height, so a forest that keeps those always splays, as does a walk that gets long.
// With a splay every time, a reweight in a city takes 6 to 13% longer.
func (f *Forest) repairAbove(x int32, oldKey, newKey uint32) {
	for y, steps := x, 0; steps < repairSteps && f.lightest == nil && !f.plain; steps++ {
		n := &f.nodes[y]
		switch {
		case n.key() <= newKey:
			n.state = n.state&ownBits | newKey
		case n.key() == oldKey:
			n.state = n.state&ownBits | f.greatestKey(y, n)
		default:
			return
		}
		if y = n.parent; y < 0 {
			return
		}
	}
	f.splay(x)
	n := &f.nodes[x]
	n.state = n.state&ownBits | f.greatestKey(x, n)
}

// A sortableWeight is the bits of a float64, changed so that they sort as integers.
type sortableWeight uint64

const signBit = 1 << 63

// sortable flips the sign bit of a positive number, and all bits of a negative one.
func sortable(w float64) sortableWeight {
	raw := math.Float64bits(w)
	return sortableWeight(raw ^ (uint64(int64(raw)>>63) | signBit))
}

func (w sortableWeight) float() float64 {
	return math.Float64frombits(uint64(w) ^ (uint64(int64(^w)>>63) | signBit))
}

// key returns the leading bits of a weight, which for a finite one are not 0. A
// greater key means a greater weight, but equal keys say nothing. The bits are
// rounded, so that -0 and +0 get one key.
func (w sortableWeight) key() uint32 { return (uint32(w>>32) + 1) & keyBits }

func (f *Forest) weightAt(x int32) float64 { return f.weights[x>>(f.strideBits&31)].float() }

// ownKey returns the key of n, which is node x, or 0 if it has no weight. It does
// so without a branch, which would often be mispredicted.
func (f *Forest) ownKey(x int32, n *node) uint32 {
	return f.weights[x>>(f.strideBits&31)].key() * (n.state / weightedBit & 1)
}

// greatestKey computes the greatest key in the subtree of n, which is node x.
func (f *Forest) greatestKey(x int32, n *node) uint32 {
	return max(f.ownKey(x, n), f.nodes[n.child[0]].state, f.nodes[n.child[1]].state) & keyBits
}
