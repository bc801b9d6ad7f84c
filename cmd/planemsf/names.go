package main

import (
	"slices"

	"github.com/planemsf/planemsf/network"
)

// editNames finds the names of what the edits of a log speak of, which may have gone with them.
type editNames struct {
	network   *network.Network
	undoLimit int
	standing  []string       // of the subjects of the edits that undo can reach, and maybe of older ones
	removed   []network.Edge // by the latest edit; nil until needed

	// The edges of one edit are mostly of one road, and to find a name reads all its properties.
	lastProperties *byte
	lastName       string
}

// begin must be given every edit that changes the network. It returns the name of its subject.
func (names *editNames) begin(o *outcome) (name string) {
	names.removed = nil
	if last := len(names.standing) - 1; o.result.Op == network.OpUndo {
		name, names.standing = names.standing[last], names.standing[:last]
		return name
	}
	if len(names.standing)/2 > names.undoLimit {
		names.standing = slices.Delete(names.standing, 0, len(names.standing)-names.undoLimit)
	}
	name = names.ofSubject(o)
	names.standing = append(names.standing, name)
	return name
}

func (names *editNames) ofSubject(o *outcome) string {
	switch o.result.Op {
	case network.OpClose:
		return network.Edge{Properties: o.properties}.Name()
	case network.OpDelete:
		return names.ofRemoved(func(network.Edge) bool { return true })
	case network.OpReopen: // whose id may be that of an edge that it has split
		if edge := new(network.EdgeID); edge.UnmarshalText([]byte(o.result.ID)) == nil {
			for _, id := range names.network.LastChanges().Added {
				if id.Feature == edge.Feature {
					return names.ofEdge(id)
				}
			}
		}
	}
	if e, ok := names.network.Edge(network.EdgeID{Feature: o.result.ID, Number: 1}); ok { // the usual case, which makes no list
		return names.of(&e)
	}
	for e := range names.network.EdgesOf(o.result.ID) {
		return names.of(&e)
	}
	return ""
}

func (names *editNames) ofEdge(id network.EdgeID) string {
	if e, ok := names.network.Edge(id); ok {
		return names.of(&e)
	}
	return names.ofRemoved(func(e network.Edge) bool { return e.ID == id })
}

func (names *editNames) ofRemoved(such func(network.Edge) bool) string {
	if names.removed == nil {
		names.removed = names.network.LastRemoved()
	}
	if i := slices.IndexFunc(names.removed, such); i >= 0 {
		return names.of(&names.removed[i])
	}
	return ""
}

func (names *editNames) of(e *network.Edge) string {
	if len(e.Properties) == 0 {
		return ""
	}
	if &e.Properties[0] != names.lastProperties {
		names.lastProperties, names.lastName = &e.Properties[0], e.Name()
	}
	return names.lastName
}
