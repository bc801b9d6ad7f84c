package topology

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"runtime"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/ds/slab"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/levels"
)

// A Use is what lies at a position: nothing (the zero value), a junction, or
// an inner position of a line.
type Use struct {
	line int32 // 0 for nothing, -1 for a junction, else the line's number plus 1
	at   int32
}

// AtJunction returns the Use of a junction.
func AtJunction(junction int32) Use { return Use{-1, junction} }

// OnLine returns the Use of a line's i-th position.
func OnLine(line int32, i int) Use { return Use{line + 1, int32(i)} }

// Junction returns the junction at p, if there is one.
func (p Use) Junction() (int32, bool) { return p.at, p.line < 0 }

// Line returns the line that passes through p and which of its positions p is, if there is one.
func (p Use) Line() (line int32, i int, ok bool) { return p.line - 1, int(p.at), p.line > 0 }

// An Index maps positions to their uses, in expected O(1). It is a hash table with
// linear probing, free of pointers. Unlike a Go map it can be sized exactly,
// and removal leaves no tombstone.
type Index struct {
	metric geodesy.Metric
	slots  []slot
	used   int
	raised map[Position]Use // the few positions off the ground
	seeds  [2]uint64        // random, so that no file can be made to collide
}

type slot struct {
	point orb.Point
	use   Use
}

func (s *slot) empty() bool { return s.use == Use{} }

// NewIndex returns an empty index with room for the given number of positions.
func NewIndex(metric geodesy.Metric, positions int) *Index {
	return &Index{
		metric: metric,
		slots:  slab.Make[slot](positions*3/2 + 8),
		raised: map[Position]Use{},
		seeds:  [2]uint64{rand.Uint64(), rand.Uint64()},
	}
}

// Len returns the number of positions that have a use.
func (x *Index) Len() int { return x.used + len(x.raised) }

// Get returns what lies at p.
func (x *Index) Get(p Position) Use {
	if p.Point = x.metric.Canonical(p.Point); p.Level != (levels.Level{}) {
		return x.raised[p]
	}
	return x.slots[x.find(p.Point)].use
}

// Prefetch brings the slots of a line's positions into the cache. Its loop has
// no branch to mispredict, so the misses overlap, which those of Get do not.
func (x *Index) Prefetch(line []orb.Point) {
	var sum int32
	for _, p := range line {
		sum += x.slots[x.home(p)].use.at
	}
	runtime.KeepAlive(sum)
}

// Set puts a use, or nothing, at p, and returns what was there.
func (x *Index) Set(at Position, use Use) (former Use) {
	p := x.metric.Canonical(at.Point)
	switch {
	case at.Level != levels.Level{}:
		return x.setRaised(Position{p, at.Level}, use)
	case use == Use{}:
		return x.remove(p)
	}
	if x.used >= len(x.slots)/4*3 {
		x.grow()
	}
	s := &x.slots[x.find(p)]
	if s.empty() {
		x.used++
	}
	former, *s = s.use, slot{p, use}
	return former
}

func (x *Index) setRaised(p Position, use Use) (former Use) {
	if former = x.raised[p]; use == (Use{}) {
		delete(x.raised, p)
	} else {
		x.raised[p] = use
	}
	return former
}

// remove leaves nothing at the canonical position p, and returns what was there.
func (x *Index) remove(p orb.Point) (former Use) {
	hole := x.find(p)
	if former = x.slots[hole].use; former == (Use{}) {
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
