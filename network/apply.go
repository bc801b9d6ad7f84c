package network

import (
	"fmt"
	"slices"

	"github.com/planemsf/planemsf/network/internal/lines"
)

// Apply makes one edit, as the method for its operation does. If it returns an
// error, the network is unchanged.
func (n *Network) Apply(e Edit) (Result, error) {
	switch e.Op {
	case OpInsert, OpDelete, OpReopen, OpReweight:
		return n.edit(e.Op, &e.Feature, e.Weight)
	case OpUndo:
		return n.Undo()
	case OpClose:
		return n.closeArea(e.Feature.ownID(n.rules), e.Area, e.Where)
	case OpConnected, OpRoute:
		return n.query(&e)
	}
	return Result{}, fmt.Errorf("%w: op %q is not insert, delete, reweight, close, reopen, connected, route or undo", ErrBadEdit, e.Op)
}

func (n *Network) query(e *Edit) (Result, error) {
	connection, ends, err := n.connection(e)
	r := Result{Op: e.Op, Weight: n.Weight(), Components: n.components(), Connection: connection}
	if e.Op == OpRoute && connection.Connected {
		r.Route, err = n.route(ends)
		r.TravelUnit = n.askedTravelUnit()
	}
	if err != nil {
		return Result{}, err
	}
	return r, nil
}

// Insert adds a feature, named and weighed like those of the build; one with no
// id gets the next row-N. Its id must be free, as a deleted feature's is. It
// joins the network by [Options.Junctions] and [Options.Snap], splits the edges
// that it meets, and may pass over any other. A dead end that snaps to it is
// replaced by a longer edge with a new number.
//
// A feature that has a property for which [Options.Where] fails is left out, as
// in the build: the edit succeeds and adds nothing. [Network.Doubt] tells of that,
// and of an end that lies on a road without joining it.
//
// It costs O(1) expected for each position, one step for each new edge, and
// three for each split edge, which is measured again. The first end at a new
// position counts the junctions, in O(n). One that is near a junction adds O(log n),
// and [Crossings] and Snap as much for each of its segments and each segment near
// them. The first such insert makes an index, in O(n log n).
func (n *Network) Insert(f Feature) (Result, error) { return n.edit(OpInsert, &f, nil) }

// InsertWeighted is Insert with the feature's whole cost, which its edges share by length.
func (n *Network) InsertWeighted(f Feature, weight float64) (Result, error) {
	return n.edit(OpInsert, &f, &weight)
}

// Delete removes all features with this id or, if there are none, the edge with
// it. A feature whose id is a list, such as [11, 12], also goes by each item. To delete
// a feature that has gone with its merged twin is an edit that changes nothing.
// It costs one step for each edge, and O(1) expected for each position.
func (n *Network) Delete(id string) (Result, error) {
	return n.edit(OpDelete, &Feature{ID: id}, nil)
}

// Reweight sets the cost of all features with this id together, which their
// edges share by length, or if there are none, of the edge with it. Twins among
// them each get the whole of their share. If merged twins have each been given
// a cost by their ids, the cheapest counts. It costs one step for each edge.
func (n *Network) Reweight(id string, weight float64) (Result, error) {
	return n.edit(OpReweight, &Feature{ID: id}, &weight)
}

// edit makes an edit of one feature or edge, with the cost that the caller asked for, if any.
func (n *Network) edit(op Op, f *Feature, asked *float64) (Result, error) {
	id := n.editedID(f)
	if id == "" {
		if op != OpInsert {
			return Result{}, fmt.Errorf("%w: %s needs an id", ErrBadEdit, op)
		}
		if id = n.freeRowID(); n.savedNumbers != nil {
			n.savedNumbers.MakeUp(id)
		}
	}
	past, before := n.begin(op, id), n.Weight()
	var err error
	switch op {
	case OpInsert:
		err = n.insert(id, f, asked)
	case OpDelete:
		err = n.remove(id)
	case OpReopen:
		err = n.reopen(id)
	default:
		err = n.reweight(id, asked)
	}
	if err != nil {
		n.abandon(past)
		return Result{}, &FeatureError{ID: id, Err: err}
	}
	return n.finish(op, past, before), nil
}

// editedID returns the one that an edit gives, or "".
func (n *Network) editedID(f *Feature) string {
	if id := f.ownID(n.rules); id != "" {
		return id
	}
	return n.rules.Origin.File.IDOf(f.Properties)
}

// begin notes where an edit starts.
func (n *Network) begin(op Op, id string) pastEdit {
	if op != OpReweight || !n.unread {
		n.needTrees()
	}
	return pastEdit{id, n.counts}
}

// finish ends an edit that succeeded, given the forest's weight before it.
func (n *Network) finish(op Op, past pastEdit, before float64) Result {
	n.sweep()
	n.history.Commit(past, n.journal.forget)
	n.publishChanges()
	return n.result(op, past.id, before)
}

// abandon takes back an edit that failed.
func (n *Network) abandon(e pastEdit) {
	n.history.Abandon(n.reverse)
	n.counts = e.before
	p := &n.pending
	p.moves, p.removed, p.changes = p.moves[:0], p.removed[:0], p.changes.emptied()
}

func (n *Network) remove(id string) error {
	edges := n.find(id)
	if len(edges) == 0 && n.wentWith(id) == "" {
		return n.whyUnknown(id)
	}
	if n.rules.MergeTwins {
		n.noteTwinsGone(id, edges)
	}
	when := n.beginRemoval()
	for _, e := range slices.Backward(edges) { // a list is cheapest to shorten at its end
		n.takeAway(e, when, false)
	}
	return nil
}

func (n *Network) reweight(id string, asked *float64) error {
	found := n.find(id)
	switch {
	case len(found) == 0:
		return n.whyUnknown(id)
	case asked == nil:
		return ErrMissingWeight
	}
	c, err := n.rules.GivenCost(*asked)
	if err != nil {
		return err
	}
	edges := n.pending.edges[:0]
	for _, e := range found {
		edges = append(edges, n.edges[e])
	}
	whole := lines.Quote{Cost: c}
	whole.Total, whole.Count = n.lengthWithoutTwins(edges)
	for i, quote := 0, whole; i < len(edges); i++ {
		if n.rules.MergeTwins && (i == 0 || edges[i].Line != edges[i-1].Line) {
			quote = n.cheapestQuote(edges[i].Line, id, whole)
		}
		n.setWeight(&edges[i], quote.Of(edges[i].length))
	}
	n.pending.edges = edges
	return nil
}
