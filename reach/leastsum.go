package reach

// A word holds four levels, each in a lane of 16 bits.
const (
	lanes    = 4
	laneTop  = 1 << 15
	eachLane = 0x0001_0001_0001_0001
	laneTops = laneTop * eachLane

	step = 2 * lanes
)

// leastSum returns the least a[i]+b[i] that is below bound and has no far term,
// and the first such i, or -1. It stops at a sum of at most enough.
//
// Few sums beat the best so far, so it skips the others a word at a time.
func leastSum(a, b []uint16, bound, enough int) (least, index int) {
	least, index = bound, -1
	b = b[:len(a)]
	prefetch(a, b)
	for i := 0; i < len(a) && least > enough; {
		if least < laneTop {
			i += skipAtLeast(a[i:], b[i:], uint64(least))
		}
		for end := min(i+step, len(a)); i < end; i++ {
			if sum := int(a[i]) + int(b[i]); sum < least && max(a[i], b[i]) != far[uint16]() {
				least, index = sum, i
			}
		}
	}
	return least, index
}

// prefetch reads from each cache line of two rows, so that their misses overlap
// instead of stalling the scan one by one. Inlined, the reads would be dropped.
//
//go:noinline
func prefetch(a, b []uint16) (ignored uint16) {
	for i := 0; i < len(a); i += lineTrees {
		ignored |= a[i] | b[i]
	}
	return ignored
}

// skipAtLeast returns the length of the run of whole steps in which every
// a[i]+b[i] is at least bound, which must be below laneTop.
func skipAtLeast(a, b []uint16, bound uint64) (length int) {
	bounds := bound * eachLane
	for b = b[:len(a)]; length+step <= len(a); length += step {
		x, y := (*[step]uint16)(a[length:length+step]), (*[step]uint16)(b[length:length+step])
		low := atLeast(word(x[:lanes]), word(y[:lanes]), bounds)
		high := atLeast(word(x[lanes:]), word(y[lanes:]), bounds)
		if low&high&laneTops != laneTops {
			break
		}
	}
	return length
}

// atLeast sets the top bit of each lane in which x+y is at least the bound.
//
// Without their top bits two lanes add with no carry into the next. A sum is
// large enough if a term or the sum has that bit, or else if the bit, once set,
// survives the subtraction of the bound.
func atLeast(x, y, bounds uint64) uint64 {
	sums := x&^laneTops + y&^laneTops
	return x | y | sums | ((sums | laneTops) - bounds)
}

// word compiles to one load on a little-endian machine.
func word(s []uint16) uint64 {
	return uint64(s[0]) | uint64(s[1])<<16 | uint64(s[2])<<32 | uint64(s[3])<<48
}
