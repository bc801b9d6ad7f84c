package cutset

import (
	"math"
	"math/bits"
)

const (
	levels = 32
	// isolation is a lower bound on the chance that, of any set of edges, some
	// level has exactly one.
	isolation = 0.78
)

// A sketch holds for each sampling level the XOR of 32-bit edge numbers, two
// levels to a word. Edge e has the number e+1, so that zero is no edge.
type sketch [levels / 2]uint64

func xor(a, b sketch) sketch {
	for i := range a {
		a[i] ^= b[i]
	}
	return a
}

func (s *sketch) toggle(level int, e int32) { s[level/2] ^= uint64(e+1) << (level % 2 * 32) }

// edgeAt returns the edge of a level that has exactly one. For any other level
// it returns something arbitrary, which may be negative.
func (s *sketch) edgeAt(level int) int32 { return int32(s[level/2]>>(level%2*32)) - 1 }

// levelOf returns the sampling level of e under a tier's seed. Plain halving
// would put two edges on one level a third of the time, so the first half is
// spread over two levels.
func levelOf(seed uint64, e int32) int {
	h := splitMix(seed, uint64(e))
	if quarter := int(h >> 62); quarter < 3 {
		return quarter
	}
	return min(3+bits.TrailingZeros64(h), levels-1)
}

// splitMix returns output i of the SplitMix64 generator.
func splitMix(seed, i uint64) uint64 {
	h := seed + (i+1)*0x9e3779b97f4a7c15
	h = (h ^ h>>30) * 0xbf58476d1ce4e5b9
	h = (h ^ h>>27) * 0x94d049bb133111eb
	return h ^ h>>31
}

// tiersFor returns how many tiers meet the error bound. A merge may use up two
// successful sketches, and the top tier has none.
func tiersFor(vertices int, errorBound float64) int {
	const shrink = 1 - isolation/2
	return 1 + int(math.Ceil((math.Log2(errorBound)-math.Log2(float64(max(vertices, 1))))/math.Log2(shrink)))
}
