// Package history keeps the edits that can be undone, each as the steps that made it.
//
// It does not know what a step is. Its owner records steps while an edit is under
// way, and is handed them again, newest first, to reverse them.
//
//	steps   s s s │ s │ s s s s │ s s          the last two are of the open edit
//	edits     1     2      5                   3 and 4 were undone
//
// Each state has a version, which no other state ever gets. So a version serves as
// a mark to roll back to, and tells a cache whether it is stale.
package history

import (
	"fmt"

	"github.com/planemsf/planemsf/network/internal/fault"
)

// A History holds steps, and for each edit a note. Make one with [New].
type History[Step, Note any] struct {
	limit   int
	steps   Deque[Step]
	open    int // the steps of the edit under way
	edits   Deque[edit[Note]]
	version int64
	newest  int64 // the highest version so far
}

type edit[Note any] struct {
	note   Note
	steps  int
	before int64 // the version
}

// New returns an empty history that keeps so many edits.
func New[Step, Note any](limit int) History[Step, Note] { return History[Step, Note]{limit: limit} }

// SetLimit changes how many edits are kept from now on, and returns what that was. No more than so many may stand.
func (h *History[Step, Note]) SetLimit(limit int) (former int) {
	former, h.limit = h.limit, limit
	return former
}

// Version names the present state. It is 0 before the first edit, and after all have been undone.
func (h *History[Step, Note]) Version() int64 { return h.version }

// Record adds a step to the edit under way, in O(1).
func (h *History[Step, Note]) Record(s Step) {
	h.steps.Push(s)
	h.open++
}

// Commit ends the edit under way. If that is one too many, it calls forget for
// each step of the oldest edit, in the order recorded.
func (h *History[Step, Note]) Commit(note Note, forget func(Step)) {
	h.edits.Push(edit[Note]{note, h.open, h.version})
	h.newest++
	h.version, h.open = h.newest, 0
	if h.edits.Len() > h.limit {
		for range h.edits.Shift().steps {
			forget(h.steps.Shift())
		}
	}
}

// Abandon takes back the edit under way.
func (h *History[Step, Note]) Abandon(reverse func(Step)) {
	for ; h.open > 0; h.open-- {
		reverse(h.steps.Pop())
	}
}

// Undo takes back the newest edit and returns its note, or else a [fault.ErrNothingToUndo].
func (h *History[Step, Note]) Undo(reverse func(Step)) (note Note, err error) {
	if h.edits.Len() == 0 {
		return note, h.outOfReach()
	}
	e := h.edits.Pop()
	h.version, h.open = e.before, e.steps
	h.Abandon(reverse)
	return e.note, nil
}

// CanReach returns a [fault.ErrNothingToUndo] unless undoing edits leads to a
// version. It takes O(1) for each of those edits.
func (h *History[Step, Note]) CanReach(version int64) error {
	reached := h.version
	for e := range h.edits.Backward() {
		if reached <= version {
			break
		}
		reached = e.before
	}
	switch {
	case reached > version:
		return h.outOfReach()
	case reached < version:
		return fmt.Errorf("%w: the mark follows an edit that has been undone", fault.ErrNothingToUndo)
	}
	return nil
}

func (h *History[Step, Note]) outOfReach() error {
	if h.version == 0 {
		return fault.ErrNothingToUndo
	}
	return fmt.Errorf("%w: undo reaches back %d edits", fault.ErrNothingToUndo, h.limit)
}
