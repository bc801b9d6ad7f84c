// Package slab grows the big flat arrays that the dynamic structures live in.
package slab

import "sync/atomic"

// headroom is the share of spare capacity after a bulk allocation, so that the
// first inserts after a build do not copy the whole structure.
const headroom = 16

var advisesArrays atomic.Bool

// AdviseArrays has every large array that is made from now on ask for huge pages, on
// Linux. Tree operations jump all over their array, and with 4 KB pages most jumps also miss
// the TLB. The advice outlives an array and stays on the heap of the whole program,
// so only a main function may call this. Without it, a reweight takes 4 to 9% longer
// in Porto, and 14 to 18% in Moscow.
func AdviseArrays() { advisesArrays.Store(true) }

// Make returns n zero elements, with no room to spare.
func Make[T any](n int) []T {
	s := make([]T, n)
	if advisesArrays.Load() {
		adviseHugePages(s)
	}
	return s
}

// Reserve returns s with room for n more elements.
func Reserve[T any](s []T, n int) []T {
	length := len(s) + n
	if length <= cap(s) {
		return s
	}
	grown := Make[T](max(length+length/headroom, cap(s)+cap(s)/4+8))
	return grown[:copy(grown, s)]
}

// Extend returns s with n more elements, each set to fill. The cost is O(n)
// amortized.
func Extend[T any](s []T, n int, fill T) []T {
	s = Reserve(s, n)[:len(s)+n]
	for i := len(s) - n; i < len(s); i++ {
		s[i] = fill
	}
	return s
}

// Cover returns s, extended with fill if it is too short to have index i.
func Cover[T any](s []T, i int, fill T) []T {
	if i < len(s) {
		return s
	}
	return Extend(s, i+1-len(s), fill)
}
