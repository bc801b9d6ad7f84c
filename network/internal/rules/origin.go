package rules

import (
	"strings"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/props"
)

// An Origin is what the files of a network say beyond their features. Readers
// fill it before the build, and it does not change afterwards.
type Origin struct {
	// Nodes has the ids that look like an empty cell, such as NA, but that a file gives to a node.
	Nodes map[string]bool
	// Rows has the ids of the features that edits may also call row-N, by that name.
	Rows map[string]string
	// Ferries are those of an OpenStreetMap file that were not among the ways taken.
	Ferries []Ferry
	// Ways are the conditions by which those were taken.
	Ways []string
	// File is that of the first file. Edits that have no id or name of their own are likely to follow it.
	File File
	// CostUnknown is set if no edge of a saved network weighs its length, and no option says what they weigh.
	CostUnknown bool
	// Filtered is set if the settings of some file may leave features out.
	Filtered bool
}

// A Ferry is a way that is not in the network. It has several lines if nodes are missing.
type Ferry struct {
	ID         string
	Properties []byte
	Lines      []orb.LineString
}

// DeclareNode records that a node has this id, whatever it looks like.
func (o *Origin) DeclareNode(id string) {
	if id = props.NodeOf(id); id != "" && props.Blank([]byte(id)) {
		if o.Nodes == nil {
			o.Nodes = map[string]bool{}
		}
		o.Nodes[id] = true
	}
}

// Node reads the id of a node from a property. Text such as NA is one only if a node
// has been declared with it, or if a result wrote it, since those write no blanks.
func (r *Rules) Node(properties []byte, name string) (string, bool) {
	value := props.Tag(properties, name)
	if id, ok := props.Node(value); ok {
		return id, true
	}
	id, ok := props.ID(value)
	if id = props.NodeOf(id); ok && (r.Origin.Nodes[id] || strings.HasPrefix(name, "msf_")) {
		return id, true
	}
	return "", false
}
