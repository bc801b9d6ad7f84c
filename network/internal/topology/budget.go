package topology

import (
	"errors"
	"fmt"
)

// What one build or insert may spend: a base, and more for each segment.
const (
	baseSplits     = 4_000_000
	baseWork       = 400_000_000 // a unit is one test of a box
	workPerSegment = 500

	// pairWork is the cost of intersecting two segments or measuring a distance.
	pairWork = 16
)

// errTangled means that a Budget ran out.
var errTangled = errors.New("the lines are too tangled")

// A Budget stops a search whose work or result grows with the square of its input.
type Budget struct{ splits, work, maxSplits, maxWork int }

// NewBudget returns the budget for joining that many segments.
func NewBudget(segments int) *Budget {
	return &Budget{maxSplits: baseSplits + segments, maxWork: baseWork + workPerSegment*segments}
}

// SpendPair counts the test of one pair, and reports whether the budget holds.
func (b *Budget) SpendPair() bool { return b.spend(pairWork) }

func (b *Budget) spend(work int) bool {
	b.work += work
	return b.work <= b.maxWork && b.splits <= b.maxSplits
}

// Err says which limit was passed, if any.
func (b *Budget) Err() error {
	switch {
	case b.splits > b.maxSplits:
		return fmt.Errorf("%w: joining them would split them in more than %d places", errTangled, b.maxSplits)
	case b.work > b.maxWork:
		return fmt.Errorf("%w: so many run close together that joining them takes more than %d comparisons", errTangled, b.maxWork)
	}
	return nil
}
