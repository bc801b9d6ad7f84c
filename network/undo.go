package network

import "fmt"

// A pastEdit is what the history notes of an edit beside its steps.
type pastEdit struct {
	id     string
	before counts
}

// A Mark is a point in the history of one network.
type Mark struct {
	network *Network
	version int64
}

// Undo takes back the last insert, delete, reweight, close or reopen that still stands. Weights,
// ids, splits, ties and the numbers of junctions are restored exactly, so later
// edits go as if it had never been made. There is no redo.
//
// It takes as many steps as the edit did. With no edit left within
// [Options.UndoLimit] it returns [ErrNothingToUndo].
func (n *Network) Undo() (Result, error) {
	before := n.Weight()
	id, err := n.undo()
	if err != nil {
		return Result{}, err
	}
	return n.result(OpUndo, id, before), nil
}

// Mark returns the present point in the history, in O(1).
func (n *Network) Mark() Mark { return Mark{n, n.history.Version()} }

// RollBack undoes every edit made since the mark, which stays good for use
// again. It changes nothing and returns [ErrNothingToUndo] if the mark lies
// beyond [Options.UndoLimit], follows an edit that has been undone, or is not this network's.
func (n *Network) RollBack(m Mark) error {
	if m.network != n {
		return fmt.Errorf("%w: the mark is not from this network", ErrNothingToUndo)
	}
	err := n.history.CanReach(m.version)
	for err == nil && n.history.Version() != m.version {
		_, err = n.undo()
		n.pending.moves = n.pending.moves[:0]
	}
	return err
}

// undo takes back the newest edit, and returns its id.
func (n *Network) undo() (string, error) {
	if !n.unread && n.history.Version() != 0 { // Unread reweights have left the forest still.
		n.needTrees()
	}
	e, err := n.history.Undo(n.reverse)
	if err == nil {
		n.counts = e.before
		n.removed.KeepAreasUpTo(n.removals)
		n.publishChanges()
	}
	return e.id, err
}
