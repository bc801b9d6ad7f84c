package plan

import (
	"slices"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network/plan/internal/steiner"
)

// protect solves a problem in which some sites need two routes, and takes the second ones. It returns the first.
func (d *design) protect(m *merged) steiner.Solution {
	var protected, tolls []int32
	for _, s := range d.Stops {
		if d.needsTwo[s.Site] && d.attachments[s.Site].Status == Joined {
			protected = append(protected, m.vertexOf[s.Vertex])
		}
	}
	for i := range m.tolled {
		tolls = append(tolls, int32(len(d.Graph.Parts)+i))
	}
	found := m.Protect(protected, tolls)
	for i := range d.needsTwo {
		d.attachments[i].Unprotected = d.needsTwo[i]
	}
	for _, s := range d.Stops {
		if site := &d.attachments[s.Site]; site.Unprotected && site.Status == Joined {
			_, site.Unprotected = slices.BinarySearch(found.Unprotected, m.vertexOf[s.Vertex])
		}
	}
	for _, o := range d.take(m, found.Backup) {
		d.standby[d.Supplies[o.Supply].Site] = true
	}
	d.backup = map[int32]bool{}
	ends := map[int32]bool{}
	for _, i := range d.chosen {
		d.backup[i], ends[d.Graph.Parts[i].U], ends[d.Graph.Parts[i].V] = true, true, true
	}
	for _, o := range d.taps {
		if ends[o.Vertex] {
			d.standby[d.Supplies[o.Supply].Site] = true
		}
	}
	return steiner.Solution{Edges: found.Tree, LowerBound: found.LowerBound}
}

func (l *Layout) unprotected() []*Attachment {
	return pick(l.Sites, func(i int) bool { return l.Sites[i].Unprotected })
}

func (l *Layout) warnOfUnprotected(w *siteWarnings) {
	joined := slices.DeleteFunc(l.unprotected(), func(a *Attachment) bool { return a.Status != Joined })
	w.add(joined, "the network has no second route for %s, joined as safely as can be: %s; %v finds the roads that they hang on", remedy.Critical)
}
