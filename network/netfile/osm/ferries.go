package osm

// A ferry has no tag highway, so the usual choice of ways leaves its island cut
// off. The ferries that were not chosen go beside the network, for inspect to try.

import (
	"slices"
	"strconv"

	"github.com/planemsf/planemsf/network/internal/rules"
)

func (s *selection) isFerry(tags []tag) bool {
	value, _ := findTag(tags, "route")
	return s.ferries && string(value) == "ferry"
}

// setFerriesAside takes them out of the chosen ways, and returns their nodes.
func (x *extract) setFerriesAside() (nodes map[int64]bool) {
	origin, nodes := &x.in.Rules.Origin, map[int64]bool{}
	x.chosen = slices.DeleteFunc(x.chosen, func(e *element) bool {
		if !e.aside {
			return false
		}
		ferry := rules.Ferry{ID: strconv.FormatInt(e.id, 10), Properties: e.properties}
		for start, end := range e.runs() {
			ferry.Lines = append(ferry.Lines, lineOf(e.positions[start:end]).Points)
		}
		for _, id := range e.nodes {
			nodes[id] = true
		}
		origin.Ferries = append(origin.Ferries, ferry)
		return true
	})
	origin.Ways = nil
	for _, t := range x.tests {
		origin.Ways = append(origin.Ways, t.text)
	}
	return nodes
}
