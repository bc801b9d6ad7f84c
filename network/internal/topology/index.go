package topology

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"runtime"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/ds/slab"
	"github.com/planemsf/planemsf/network/internal/geodesy"
)

// A Place is what lies at a position: nothing (the zero value), a junction, or
// an inner position of a line.
type Place struct {
	line int32 // 0 for nothing, -1 for a junction, else the line's number plus 1
	at   int32
}

// AtJunction returns the Place of a junction.
func AtJunction(junction int32) Place { return Place{-1, junction} }

// OnLine returns the Place of a line's i-th position.
func OnLine(line int32, i int) Place { return Place{line + 1, int32(i)} }

// Junction returns the junction at p, if there is one.
func (p Place) Junction() (int32, bool) { return p.at, p.line < 0 }

// Line returns the line that passes through p and which of its positions p is, if there is one.
func (p Place) Line() (line int32, i int, ok bool) { return p.line - 1, int(p.at), p.line > 0 }

// An Index maps positions to places, in expected O(1). It is a hash table with
// linear probing, free of pointers. Unlike a Go map it can be sized exactly,
// and removal leaves no tombstone.
type Index struct {
	metric geodesy.Metric
	slots  []slot
	used   int
	seeds  [2]uint64 // random, so that no file can be made to collide
}

type slot struct {
	point orb.Point
	place Place
}

func (s *slot) empty() bool { return s.place == Place{} }

// NewIndex returns an empty index with room for the given number of positions.
func NewIndex(metric geodesy.Metric, positions int) *Index {
	return &Index{
		metric: metric,
		slots:  slab.Make[slot](positions*3/2 + 8),
		seeds:  [2]uint64{rand.Uint64(), rand.Uint64()},
	}
}

// Len returns the number of positions that have a place.
func (x *Index) Len() int { return x.used }

// Get returns what lies at p.
func (x *Index) Get(p orb.Point) Place { return x.slots[x.find(x.metric.Canonical(p))].place }

// Prefetch brings the slots of a line's positions into the cache. Its loop has
// no branch to mispredict, so the misses overlap, which those of Get do not.
func (x *Index) Prefetch(line []orb.Point) {
	var sum int32
	for _, p := range line {
		sum += x.slots[x.home(p)].place.at
	}
	runtime.KeepAlive(sum)
}

// Set puts a place, or nothing, at p, and returns what was there.
func (x *Index) Set(p orb.Point, place Place) (former Place) {
	if place == (Place{}) {
		return x.Remove(p)
	}
	if x.used >= len(x.slots)/4*3 {
		x.grow()
	}
	p = x.metric.Canonical(p)
	s := &x.slots[x.find(p)]
	if s.empty() {
		x.used++
	}
	former, *s = s.place, slot{p, place}
	return former
}

// Remove leaves nothing at p, and returns what was there.
func (x *Index) Remove(p orb.Point) (former Place) {
	hole := x.find(x.metric.Canonical(p))
	if former = x.slots[hole].place; former == (Place{}) {
		return former
	}
	x.used--
	// Pull back each later slot whose probe would otherwise stop at the hole.
	for i := x.next(hole); !x.slots[i].empty(); i = x.next(i) {
		if x.steps(x.home(x.slots[i].point), i) >= x.steps(hole, i) {
			x.slots[hole], hole = x.slots[i], i
		}
	}
	x.slots[hole] = slot{}
	return former
}

// find returns the slot that holds the canonical position p, or the empty one where it belongs.
func (x *Index) find(p orb.Point) int {
	i := x.home(p)
	for !x.slots[i].empty() && x.slots[i].point != p {
		i = x.next(i)
	}
	return i
}

func (x *Index) home(p orb.Point) int {
	const golden = 0x9e3779b97f4a7c15
	hi, lo := bits.Mul64(math.Float64bits(p[0])^x.seeds[0], math.Float64bits(p[1])^x.seeds[1])
	hi, lo = bits.Mul64(hi^lo, golden)
	i, _ := bits.Mul64(hi^lo, uint64(len(x.slots)))
	return int(i)
}

func (x *Index) next(i int) int {
	if i+1 == len(x.slots) {
		return 0
	}
	return i + 1
}

func (x *Index) steps(from, to int) int {
	if to < from {
		to += len(x.slots)
	}
	return to - from
}

func (x *Index) grow() {
	old := x.slots
	x.slots = slab.Make[slot](2 * len(old))
	for _, s := range old {
		if !s.empty() {
			x.slots[x.find(s.point)] = s
		}
	}
}
