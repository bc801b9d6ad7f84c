package hashed

import "math/bits"

// Repeats tells which of some hashes may have been added more than once, in 8 bytes
// for each. It is wrong for about one in thirty of those that were not.
type Repeats struct{ once, twice []uint64 }

// NewRepeats returns an empty one for so many hashes.
func NewRepeats(hashes int) Repeats {
	words := hashes/2 + 1
	return Repeats{make([]uint64, words), make([]uint64, words)}
}

// Add enters a hash, whose upper bits must be well mixed.
func (r Repeats) Add(hash uint64) {
	word, bit := r.place(hash)
	r.twice[word] |= r.once[word] & bit
	r.once[word] |= bit
}

// MayRepeat is false only if the hash was added at most once.
func (r Repeats) MayRepeat(hash uint64) bool {
	word, bit := r.place(hash)
	return r.twice[word]&bit != 0
}

func (r Repeats) place(hash uint64) (word, bit uint64) {
	i, _ := bits.Mul64(hash, 64*uint64(len(r.once)))
	return i / 64, 1 << (i % 64)
}
