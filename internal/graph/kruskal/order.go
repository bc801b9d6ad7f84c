package kruskal

import (
	"cmp"
	"math"
	"slices"
)

// The radix sort takes the leading 32 bits of a weight in three digits.
const (
	digits    = 3
	digitBits = 11
	digitMask = 1<<digitBits - 1
)

// Order returns the edges 0..count-1 from lightest to heaviest, the earlier of
// two equal ones first. No weight may be NaN.
//
// A radix sort orders the edges by the leading bits of their weights, which is
// about six decimal digits, and only those that agree in these are compared. So
// it takes O(m) on most inputs and O(m log m) at worst, with 12 bytes an edge.
func Order(count int, weight func(edge int) float64) []int32 {
	keys, order, spare := make([]uint32, count), make([]int32, count), make([]int32, count)
	var starts [digits][digitMask + 1]int32
	for i := range keys {
		keys[i], order[i] = leadingBits(weight(i)), int32(i)
		for digit := range starts {
			starts[digit][keys[i]>>(digit*digitBits)&digitMask]++
		}
	}
	for digit := range starts {
		next, total := &starts[digit], int32(0)
		for value, n := range next {
			next[value], total = total, total+n
		}
		for _, i := range order {
			value := keys[i] >> (digit * digitBits) & digitMask
			spare[next[value]] = i
			next[value]++
		}
		order, spare = spare, order
	}
	compare := func(a, b int32) int { return cmp.Or(cmp.Compare(weight(int(a)), weight(int(b))), int(a-b)) }
	for lo, hi := 0, 1; lo < count; lo, hi = hi, hi+1 {
		for hi < count && keys[order[hi]] == keys[order[lo]] {
			hi++
		}
		if hi-lo > 1 {
			slices.SortFunc(order[lo:hi], compare)
		}
	}
	return order
}

// leadingBits keeps the order of weights, but not all differences. It gives -0
// and +0 the same value.
func leadingBits(w float64) uint32 {
	const zero = 1 << 31
	magnitude := uint32(math.Float64bits(math.Abs(w)) >> 32)
	if w < 0 {
		return zero - magnitude
	}
	return zero + magnitude
}
