package ids

import (
	"math/bits"
	"strconv"
	"strings"
)

const rowPrefix = "row-"

// Row returns the id of a feature that gives itself none, by its place in the input.
func Row(row int) string { return rowPrefix + strconv.Itoa(row) }

// IsLikeRow reports whether an id could clash with one that Row gives.
func IsLikeRow(id string) bool { return strings.HasPrefix(id, rowPrefix) }

// RowOf is the inverse of Row. It returns 0 for any other id.
func RowOf(id string) int {
	row, err := strconv.ParseUint(strings.TrimPrefix(id, rowPrefix), 10, 30)
	if err != nil || !IsLikeRow(id) {
		return 0
	}
	return int(row)
}

// NameRows fills in the ids of a build that are "": row-N or, if the file uses that
// itself, the first of row-N.1, row-N.2 and so on that it does not. row returns the
// i-th id and its N, and taken has the ids of the features that were left out.
func NameRows(count int, row func(i int) (id *string, number int), taken map[string]bool) {
	for i := range count {
		if id, _ := row(i); IsLikeRow(*id) {
			taken[*id] = true
		}
	}
	var names strings.Builder // all in a few blocks
	var name []byte
	for i := range count {
		id, number := row(i)
		if *id != "" {
			continue
		}
		if name = strconv.AppendInt(append(name[:0], rowPrefix...), int64(number), 10); names.Len()+len(name) > names.Cap() {
			names.Reset()
			names.Grow(min(count-i, 4096) * len(name))
		}
		names.Write(name)
		*id = names.String()[names.Len()-len(name):]
		for suffix := 1; len(taken) > 0 && taken[*id]; suffix++ {
			*id = string(name) + "." + strconv.Itoa(suffix)
		}
	}
}

// FreeRow returns the least N, from this one on, for which no source has the id
// row-N. It takes O(log N) expected, and knows nothing of the rows of the build.
func (t *Table) FreeRow(from int) int { return t.rows.firstFree(0, from) }

// rowIDs holds each N for which the id row-N is in use and an insert could want
// it. A file may use any number of them, so the next free one is found in a tree
// of bits: a bit on one level is set if a whole word on the level below is.
type rowIDs struct {
	builtRows int
	words     map[wordAt]uint64
}

type wordAt struct{ level, index int }

func (r *rowIDs) set(id string, inUse bool) {
	digits, ok := strings.CutPrefix(id, rowPrefix)
	if !ok {
		return
	}
	bit, err := strconv.Atoi(digits)
	if err != nil || bit <= r.builtRows || digits[0] < '1' {
		return
	}
	if r.words == nil {
		r.words = map[wordAt]uint64{}
	}
	for level := 0; ; level, bit = level+1, bit/64 {
		at := wordAt{level, bit / 64}
		before := r.words[at]
		after := before &^ (1 << (bit % 64))
		if inUse {
			after |= 1 << (bit % 64)
		}
		if r.words[at] = after; after == 0 {
			delete(r.words, at)
		}
		if (^before == 0) == (^after == 0) {
			return
		}
	}
}

// firstFree returns the least clear bit of a level that is at least this one.
func (r *rowIDs) firstFree(level, bit int) int {
	if free := ^r.words[wordAt{level, bit / 64}] >> (bit % 64); free != 0 {
		return bit + bits.TrailingZeros64(free)
	}
	return r.firstFree(level, 64*r.firstFree(level+1, bit/64+1))
}
