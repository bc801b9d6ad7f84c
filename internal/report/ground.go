package report

import (
	"iter"
	"strings"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network"
)

// A Ref points at something on the ground, so that a page can go there.
type Ref struct {
	// Edge with the number 0 stands for all of its feature. Gone tells a removed edge from a later one with its id.
	Edge network.EdgeID
	Gone bool
	// Without an edge, the others are those of an item with one position. A source counts as a [Site], and is found by its name alone if At is nil.
	Kind Kind
	Name string
	At   *orb.Point
}

// EdgeRefs points at some edges.
func EdgeRefs(ids ...network.EdgeID) []Ref {
	refs := make([]Ref, len(ids))
	for i, id := range ids {
		refs[i].Edge = id
	}
	return refs
}

// A Siting says where on the roads the sites and sources are, so that a page can tell whom a closure cuts off.
type Siting struct {
	Roads *network.Snapshot
	Holds iter.Seq[Hold]
	// Demand names the property that holds it, or is "".
	Demand     string
	HasSources bool
}

// A Hold is the place of one site or source.
type Hold struct {
	// Edge is the index of the open edge that it is lost with, or −1 if it is at the junction Vertex.
	Edge, Vertex int32
	IsSource     bool
	// The rest is set for a site.
	Site   Ref
	Demand float64
}

// A Briefing is what a command knows of a result beyond its report.
type Briefing struct {
	// Scenario names the edits and hazards, a line each.
	Scenario []string
	// Warnings are all that the command gave, so they take the place of the report's own.
	Warnings []string
	// Lists come before those of the report, of which the first Top entries are to be in sight.
	Lists []List
	Top   int
	// Paths, if set, takes the folders out of a message.
	Paths *strings.Replacer
}

// Brief gives a briefing to a *netmap.Map. It passes through here for the same reason as a describer does.
var Brief func(m any, b *Briefing)
