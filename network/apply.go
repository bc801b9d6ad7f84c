package network

import (
	"fmt"
	"strconv"
	"strings"
)

// Apply makes one edit, as the method for its operation does. If it returns an
// error, the network is unchanged.
func (n *Network) Apply(e Edit) (Result, error) {
	result, before := Result{Op: e.Op}, n.Weight()
	var err error
	switch e.Op {
	case OpConnected:
		result.Connection, err = n.ConnectedAt(e.From, e.To)
	case OpInsert, OpDelete, OpReweight:
		result.ID, err = n.edit(&e)
	default:
		err = fmt.Errorf("%w: op %q is not insert, delete, reweight or connected", ErrBadEdit, e.Op)
	}
	if err != nil {
		return Result{}, err
	}
	n.sweep()
	result.Entered, result.Left = n.netMoves()
	result.Weight, result.Components = n.Weight(), n.components()
	result.Delta = result.Weight - before
	return result, nil
}

// Insert adds a feature, named and weighed like those of the build; one with no
// id gets the next row-N. Its id must be free, as a deleted feature's is. It
// joins the network by the rule of [Options.Junctions], splits the edges that it
// meets there, and may pass over any other.
//
// It costs O(1) expected for each position, one step for each new edge, and
// three for each split edge, which is measured again.
func (n *Network) Insert(f Feature) (Result, error) { return n.Apply(Edit{Op: OpInsert, Feature: f}) }

// InsertWeighted is Insert with the feature's whole cost, which its edges share by length.
func (n *Network) InsertWeighted(f Feature, weight float64) (Result, error) {
	return n.Apply(Edit{Op: OpInsert, Feature: f, Weight: &weight})
}

// Delete removes all features with this id or, if there are none, the edge with
// it. It costs one step for each edge, and O(1) expected for each position.
func (n *Network) Delete(id string) (Result, error) {
	return n.Apply(Edit{Op: OpDelete, Feature: Feature{ID: id}})
}

// Reweight sets the cost of all features with this id together, which their
// edges share by length, or if there are none, of the edge with it. It costs one
// step for each edge.
func (n *Network) Reweight(id string, weight float64) (Result, error) {
	return n.Apply(Edit{Op: OpReweight, Feature: Feature{ID: id}, Weight: &weight})
}

// edit makes an edit of one feature or edge, and returns its id.
func (n *Network) edit(e *Edit) (id string, err error) {
	if id = n.opts.name(&e.Feature); id == "" {
		if e.Op != OpInsert {
			return "", fmt.Errorf("%w: %s needs an id", ErrBadEdit, e.Op)
		}
		id = n.freeRowID()
	}
	switch e.Op {
	case OpInsert:
		err = n.insert(id, &e.Feature, e.Weight)
	case OpDelete:
		err = n.remove(id)
	default:
		err = n.reweight(id, e.Weight)
	}
	if err != nil {
		return "", &FeatureError{ID: id, Err: err}
	}
	return id, nil
}

func (n *Network) freeRowID() string {
	row := n.rows + 1
	for n.sources[rowID(row)] != nil {
		row++
	}
	return rowID(row)
}

func (n *Network) remove(id string) error {
	edges := n.find(id)
	if edges == nil {
		return ErrUnknownID
	}
	for _, e := range edges {
		if e != gone {
			n.removeEdge(e)
		}
	}
	return nil
}

func (n *Network) reweight(id string, weight *float64) error {
	found := n.find(id)
	switch {
	case found == nil:
		return ErrUnknownID
	case weight == nil:
		return ErrMissingWeight
	}
	c, err := n.opts.givenCost(*weight)
	if err != nil {
		return err
	}
	edges := n.pending.edges[:0]
	for _, e := range found {
		if e != gone {
			edges = append(edges, n.edges[e])
		}
	}
	c.share(edges, func(i int, weight float64) { n.setWeight(edges[i].handle, weight) })
	n.pending.edges = edges
	return nil
}

// find returns the edges of the features with this id, or else the edge with it,
// or else nil. Some may be gone, but not all.
func (n *Network) find(id string) []int32 {
	if s := n.sources[id]; s != nil {
		return s.edges
	}
	mark := strings.LastIndexByte(id, '#')
	if mark < 0 {
		return nil
	}
	number, err := strconv.ParseUint(id[mark+1:], 10, 31)
	if err != nil {
		return nil
	}
	return n.findEdge(EdgeID{id[:mark], int(number)})
}

// findEdge returns a list of that one edge, or nil.
func (n *Network) findEdge(id EdgeID) []int32 {
	s := n.sources[id.Feature]
	if s == nil || id.Number < 1 || id.Number > len(s.edges) || s.edges[id.Number-1] == gone {
		return nil
	}
	return s.edges[id.Number-1 : id.Number]
}
