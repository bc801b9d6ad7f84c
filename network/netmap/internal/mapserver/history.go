package mapserver

import "github.com/planemsf/planemsf/network"

// A history follows the steps that the server has made.
type history struct {
	undoable int // edits
}

// record is told of each step once it is made and logged, resumed ones too. A step has at least
// one edit, no query, and a result for each edit. Its title may be "".
func (h *history) record(_ string, edits []network.Edit, _ []network.Result) {
	for _, edit := range edits {
		if edit.Op == network.OpUndo {
			h.undoable--
		} else {
			h.undoable++
		}
	}
}
