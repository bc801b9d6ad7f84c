package rotation

import "slices"

// A Pair is two edges that cross, the lower number in the upper half.
type Pair uint64

// PairOf returns the Pair of two edges, given in either order.
func PairOf(a, b int32) Pair { return Pair(min(a, b))<<32 | Pair(max(a, b)) }

// Edges returns the two edges, the lower number first.
func (p Pair) Edges() (a, b int32) { return int32(p >> 32), int32(p) }

// DropMostCrossed marks at least one edge of every pair, taking each time the
// edge that is in the most pairs still unmarked. O(edges + pairs).
func DropMostCrossed(edges int, pairs []Pair) []bool {
	crossings := make([]int32, edges)
	most := int32(0)
	for _, p := range pairs {
		a, b := p.Edges()
		crossings[a]++
		crossings[b]++
		most = max(most, crossings[a], crossings[b])
	}
	// Few edges cross, so their lists share one array. That of an edge starts at first[edge].
	crossers, first, total := make([]int32, 2*len(pairs)), make([]int32, edges+1), int32(0)
	for edge, count := range crossings {
		total += count
		first[edge], first[edge+1] = total, total
	}
	for _, p := range slices.Backward(pairs) {
		a, b := p.Edges()
		first[a]--
		first[b]--
		crossers[first[a]], crossers[first[b]] = b, a
	}

	// An edge waits in the bucket of a count that it once had, and moves down when its turn comes.
	buckets := make([][]int32, most+1)
	for edge, count := range crossings {
		if count > 0 {
			buckets[count] = append(buckets[count], int32(edge))
		}
	}
	dropped := make([]bool, edges)
	for count := most; count > 0; count-- {
		for _, edge := range buckets[count] {
			if now := crossings[edge]; now < count {
				buckets[now] = append(buckets[now], edge)
				continue
			}
			dropped[edge] = true
			for _, other := range crossers[first[edge]:first[edge+1]] {
				crossings[other]--
			}
		}
	}
	return dropped
}
