// Package unread lets the command tell a network that nobody reads what each of a run of
// edits does to the forest. A lazy network then takes reweights without building its trees.
package unread

// A Holder adds nothing to the API of a network that embeds it under an unexported alias.
type Holder struct{ set func(unread bool) }

// Hold returns a holder that calls set as a run begins and ends.
func Hold(set func(unread bool)) Holder { return Holder{set} }

func (h *Holder) setUnread(unread bool) { h.set(unread) }

// Begin starts a run. Until it ends, the forest of the network and what a Result says
// of that may be out of date. Ids, weights, errors and the history are as ever.
func Begin(network interface{ setUnread(bool) }) (end func()) {
	network.setUnread(true)
	return func() { network.setUnread(false) }
}
