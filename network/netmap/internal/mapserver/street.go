package mapserver

import (
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network"
)

// A stretch is one meaning of "the whole road" that an edge is on.
type stretch struct {
	Kind string `json:"kind"` // "feature", "street" for the connected ways of its name, or "name" for all of them
	extent
	EdgeIDs []network.EdgeID `json:"edge_ids"`
	// Targets are the ids to edit: that of a feature if the stretch has all of it.
	Targets []string `json:"targets"`
	CutOff  cutOff   `json:"cut_off"` // if it were closed
}

// stretchesOf returns those that differ, from the shortest. They have the open edges if
// this edge is open, and else the closed ones. A street runs on across both.
func (h *history) stretchesOf(id network.EdgeID, siting *report.Siting) ([]stretch, error) {
	roads := h.network.Snapshot()
	closed := roads.Removed()
	start, isOpen := h.network.Edge(id)
	if i := slices.IndexFunc(closed, func(e network.Edge) bool { return e.ID == id }); i >= 0 {
		start = closed[i]
	} else if !isOpen {
		return nil, network.ErrUnknownID
	}
	name, junctions := start.Name(), unionfind.New(0)
	var alike []*link // by name or by feature, and as open or closed as the edge
	for open, edges := range map[bool]iter.Seq[network.Edge]{true: roads.Edges(), false: slices.Values(closed)} {
		for e := range edges {
			if e.ID.Feature != id.Feature && (name == "" || !strings.EqualFold(e.Name(), name)) {
				continue
			}
			for junctions.Vertices() <= int(max(e.From, e.To)) {
				junctions.AddVertex()
			}
			junctions.Union(int(e.From), int(e.To))
			if open == isOpen {
				alike = append(alike, linkOf(e))
			}
		}
	}
	var stretches []stretch
	offer := func(kind string, has func(*link) bool) {
		links := slices.DeleteFunc(slices.Clone(alike), func(l *link) bool { return l.id.Feature != id.Feature && !has(l) })
		if len(stretches) == 0 || stretches[len(stretches)-1].Edges < len(links) {
			stretches = append(stretches, h.newStretch(kind, links, isOpen, siting))
		}
	}
	offer("feature", func(*link) bool { return false })
	offer("street", func(l *link) bool { return junctions.Connected(int(l.ends[0]), int(start.From)) })
	offer("name", func(*link) bool { return true })
	return stretches, nil
}

func (h *history) newStretch(kind string, links []*link, isOpen bool, siting *report.Siting) stretch {
	s, byFeature := stretch{Kind: kind, extent: extentOf(links)}, map[string][]string{}
	for _, l := range links {
		s.EdgeIDs, byFeature[l.id.Feature] = append(s.EdgeIDs, l.id), append(byFeature[l.id.Feature], l.id.String())
	}
	for _, feature := range slices.Sorted(maps.Keys(byFeature)) {
		// Features of other names may share the id, or list it among theirs.
		if isOpen && len(slices.Collect(h.network.EdgesOf(feature))) == len(byFeature[feature]) {
			s.Targets = append(s.Targets, feature)
		} else {
			s.Targets = append(s.Targets, byFeature[feature]...)
		}
	}
	if isOpen {
		s.CutOff = h.lossOf(links, siting)
	}
	return s
}
