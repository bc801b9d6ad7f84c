package topology

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"runtime"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/hashed"
	"github.com/planemsf/planemsf/network/internal/levels"
)

// An Index maps positions to their uses, in expected O(1). It keeps no position,
// but asks its map where a use is. So a junction or a line must be on the map for
// as long as it is in the index.
type Index struct {
	*Map
	coder
	ground hashed.Table[code]
	raised map[Position]Use // the few positions off the ground
}

// NewIndex returns an empty index with room for so many lines and positions.
func NewIndex(m *Map, lines, positions int) *Index {
	return &Index{Map: m, coder: newCoder(lines), ground: hashed.New[code](positions), raised: map[Position]Use{}}
}

// Len returns the number of positions that have a use.
func (x *Index) Len() int { return x.ground.Len() + len(x.raised) }

// Get returns what lies at p.
func (x *Index) Get(p Position) Use {
	if p.Point = x.Metric.Canonical(p.Point); p.Level != (levels.Level{}) {
		return x.raised[p]
	}
	_, use := x.find(p.Point)
	return x.decode(use)
}

// Prefetch brings the slots of a line's positions into the cache. Its loop has
// no branch to mispredict, so the misses overlap, which those of Get do not.
func (x *Index) Prefetch(line []orb.Point) {
	var sum uint32
	for _, p := range line {
		sum += x.ground.Touch(Hash(p))
	}
	runtime.KeepAlive(sum)
}

// Set puts a use, or nothing, at p, and returns what was there.
func (x *Index) Set(p Position, use Use) (former Use) {
	if p.Point = x.Metric.Canonical(p.Point); p.Level != (levels.Level{}) {
		return x.setRaised(p, use)
	}
	place, old := x.find(p.Point)
	former = x.decode(old)
	if x.release(old); use == (Use{}) {
		x.ground.Remove(place)
	} else {
		x.ground.Put(place, x.encode(use))
	}
	return former
}

// claim puts a use at p if there is none, and returns what was there.
func (x *Index) claim(p Position, use Use) (former Use) {
	if p.Level != (levels.Level{}) {
		if former = x.Get(p); former == (Use{}) {
			x.Set(p, use)
		}
		return former
	}
	place, old := x.find(x.Metric.Canonical(p.Point))
	if old == 0 {
		x.ground.Put(place, x.encode(use))
	}
	return x.decode(old)
}

func (x *Index) setRaised(p Position, use Use) (former Use) {
	if former = x.raised[p]; use == (Use{}) {
		delete(x.raised, p)
	} else {
		x.raised[p] = use
	}
	return former
}

// find looks for a canonical position on the ground.
func (x *Index) find(p orb.Point) (hashed.Place, code) {
	return x.ground.Find(Hash(p), func(c code) bool {
		use := x.decode(c)
		if line, i, onLine := use.Line(); onLine {
			return x.Metric.Canonical(x.Points(line)[i]) == p
		}
		return x.Metric.Canonical(x.Junction(use.at)) == p
	})
}

// seeds are random, so that no file can be made to collide.
var seeds = [2]uint64{rand.Uint64(), rand.Uint64()}

// Hash mixes the bits of a position. It differs from run to run.
func Hash(p orb.Point) uint64 {
	const golden = 0x9e3779b97f4a7c15
	hi, lo := bits.Mul64(math.Float64bits(p[0])^seeds[0], math.Float64bits(p[1])^seeds[1])
	hi, lo = bits.Mul64(hi^lo, golden)
	return hi ^ lo
}
