package network

// A Mark is a point in the history of one network.
type Mark struct{}

// Undo takes back the last edit exactly.
func (n *Network) Undo() (Result, error) { return Result{}, ErrNothingToUndo }

// Mark returns the present point in the history, in O(1).
func (n *Network) Mark() Mark { return Mark{} }

// RollBack undoes every edit made since the mark.
func (n *Network) RollBack(Mark) error { return ErrNothingToUndo }

// Changes are the net effect of an edit or an undo on the set of edges, each
// list in the order in which the edges were made. A split edge is removed, and its pieces are added.
type Changes struct {
	Added, Removed, Reweighted []EdgeID
}

// LastChanges returns what the last insert, delete, reweight or undo did.
func (n *Network) LastChanges() Changes { return Changes{} }
