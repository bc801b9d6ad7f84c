package reach

import (
	"cmp"
	"errors"
	"math"
)

// Options are the parameters of a [Graph]. Zero stands for the default in each.
type Options struct {
	// K is the depth of the trees at insertion centres. Longer paths are left to
	// the pivots, of which there are C·n·ln(n)/K. The default is √(n ln n).
	K int
	// T is the most insertion centres in a phase. A larger T makes rebuilds rarer
	// and queries slower. The default is √(n ln n).
	T int
	// C sets the chance that an answer is wrong: at most 2n^-C. The default is 2.
	C float64
	// Seed fixes the samples, and with them every answer.
	Seed uint64
	// MaxBytes is the memory budget for the tables. The default is 1 GiB, which
	// holds about 20,000 vertices.
	MaxBytes int64

	// SpreadPivots, if positive, adds pivots at the start of a phase, each more
	// than this many arcs from every other pivot in both directions. It stops
	// when no such vertex is left or the pivots have doubled.
	SpreadPivots int
	// CoverVertices adds pivots after each update, until every vertex reaches a
	// pivot and is reached by one. That makes wrong answers rarer, not
	// impossible. Any vertex may become a pivot, and the budget must allow for it.
	CoverVertices bool
	// CentresAsPivots makes each insertion centre a pivot. A distance is then
	// exact whenever a shortest path uses an arc inserted in this phase.
	CentresAsPivots bool
}

func (o Options) check() error {
	return errors.Join(checkOption("K", o.K), checkOption("T", o.T), checkOption("C", o.C),
		checkOption("MaxBytes", o.MaxBytes), checkOption("SpreadPivots", o.SpreadPivots))
}

func (o Options) withDefaults(vertices int) Options {
	most := max(vertices, 1)
	balanced := atMost(most, math.Sqrt(float64(vertices)*logOf(vertices)))
	o.K, o.T = min(cmp.Or(o.K, balanced), most), min(cmp.Or(o.T, balanced), most)
	o.C, o.MaxBytes = cmp.Or(o.C, defaultC), cmp.Or(o.MaxBytes, defaultMaxBytes)
	return o
}

// pivotRoom returns the most pivots that a phase can have, apart from those of
// CoverVertices.
func (o Options) pivotRoom(vertices int) int {
	room := sampleSize(vertices, o.K, o.C)
	if o.SpreadPivots > 0 {
		room *= 2
	}
	if o.CentresAsPivots {
		room += o.T
	}
	return min(room, vertices)
}
