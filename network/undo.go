package network

import (
	"cmp"
	"fmt"
)

// history lists the edits that can be undone, whose steps are in the journal.
type history struct {
	edits   deque[pastEdit]
	version int64 // names the present state; 0 after the build
	newest  int64 // the highest version so far
}

type pastEdit struct {
	id            string
	steps         int
	before        int64 // the version
	rows, leftOut int
}

// A Mark is a point in the history of one network.
type Mark struct {
	network *Network
	version int64
}

// Undo takes back the last insert, delete, reweight or close that still stands. Weights,
// ids, splits, ties and the numbers of junctions are restored exactly, so later
// edits go as if it had never been made. There is no redo.
//
// It takes as many steps as the edit did. With no edit left within
// [Options.UndoLimit] it returns [ErrNothingToUndo].
func (n *Network) Undo() (Result, error) {
	if n.history.edits.len == 0 {
		return Result{}, n.outOfHistory()
	}
	before := n.Weight()
	return n.result(OpUndo, n.undo(), before), nil
}

// Mark returns the present point in the history, in O(1).
func (n *Network) Mark() Mark { return Mark{n, n.history.version} }

// RollBack undoes every edit made since the mark, which stays good for use
// again. It changes nothing and returns [ErrNothingToUndo] if the mark lies
// beyond [Options.UndoLimit], follows an edit that has been undone, or is not this network's.
func (n *Network) RollBack(m Mark) error {
	if m.network != n {
		return fmt.Errorf("%w: the mark is not from this network", ErrNothingToUndo)
	}
	reached := n.history.version
	for e := range n.history.edits.backward() {
		if reached <= m.version {
			break
		}
		reached = e.before
	}
	switch {
	case reached > m.version:
		return n.outOfHistory()
	case reached < m.version:
		return fmt.Errorf("%w: the mark follows an edit that has been undone", ErrNothingToUndo)
	}
	for n.history.version != m.version {
		n.undo()
		n.pending.moves = n.pending.moves[:0]
	}
	return nil
}

// undo takes back the newest edit, and returns its id.
func (n *Network) undo() string {
	e := n.history.edits.pop()
	n.takeBack(e.steps)
	n.history.version, n.rows, n.leftOut = e.before, e.rows, e.leftOut
	n.publishChanges()
	return e.id
}

// commit enters an edit into the history, and forgets the oldest if that is full.
func (n *Network) commit(e pastEdit) {
	h := &n.history
	h.edits.push(e)
	h.newest++
	h.version = h.newest
	if h.edits.len > n.undoLimit() {
		n.journal.forget(h.edits.shift().steps)
	}
	n.publishChanges()
}

func (n *Network) undoLimit() int { return max(cmp.Or(n.opts.UndoLimit, DefaultUndoLimit), 0) }

func (n *Network) outOfHistory() error {
	if n.history.version == 0 {
		return ErrNothingToUndo
	}
	return fmt.Errorf("%w: undo reaches back %d edits", ErrNothingToUndo, n.undoLimit())
}
