package network

import (
	"math/bits"
	"slices"
	"strconv"
	"strings"
)

const rowPrefix = "row-"

func rowID(row int) string { return rowPrefix + strconv.Itoa(row) }

// nameRows gives the rows with no id theirs: row-N or, if the file uses that
// itself, the first of row-N.1, row-N.2 and so on that it does not.
func nameRows(rows []row, taken map[string]bool) {
	if !slices.ContainsFunc(rows, func(r row) bool { return r.id == "" }) {
		return
	}
	for _, r := range rows {
		if strings.HasPrefix(r.id, rowPrefix) {
			taken[r.id] = true
		}
	}
	var names strings.Builder // all in a few blocks
	var name []byte
	for i := range rows {
		r := &rows[i]
		if r.id != "" {
			continue
		}
		if name = strconv.AppendInt(append(name[:0], rowPrefix...), int64(r.number), 10); names.Len()+len(name) > names.Cap() {
			names.Reset()
			names.Grow(min(len(rows)-i, 4096) * len(name))
		}
		names.Write(name)
		r.id = names.String()[names.Len()-len(name):]
		for suffix := 1; len(taken) > 0 && taken[r.id]; suffix++ {
			r.id = string(name) + "." + strconv.Itoa(suffix)
		}
	}
}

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

func (n *Network) freeRowID() string {
	for row := n.rows + 1; ; row++ {
		if row = n.rowIDs.firstFree(0, row); !n.idInUse(rowID(row)) {
			return rowID(row)
		}
	}
}
