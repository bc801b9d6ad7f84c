package plan

import (
	"fmt"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network/internal/twins"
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
	for i, needsTwo := range d.needsTwo {
		d.attachments[i].needsTwo, d.attachments[i].Unprotected = needsTwo, needsTwo
	}
	for _, s := range d.Stops {
		if site := &d.attachments[s.Site]; site.needsTwo && site.Status == Joined {
			_, site.Unprotected = slices.BinarySearch(found.Unprotected, m.vertexOf[s.Vertex])
		}
	}
	for _, o := range d.take(m, found.Backup) {
		d.attachments[d.Supplies[o.Supply].Site].standby = true
	}
	d.backup = map[int32]bool{}
	ends := map[int32]bool{}
	for _, i := range d.chosen {
		d.backup[i], ends[d.Graph.Parts[i].U], ends[d.Graph.Parts[i].V] = true, true, true
	}
	for _, o := range d.taps {
		if site := d.Supplies[o.Supply].Site; site != none && ends[o.Vertex] {
			d.attachments[site].standby = true
		}
	}
	d.layout.overlaps = d.overlaps(slices.Concat(found.Tree, found.Backup))
	return steiner.Solution{Edges: found.Tree, LowerBound: found.LowerBound}
}

// overlaps names the pairs of edges that run one course between two junctions, and so pass
// for two routes. It leaves out those of twins, which have their own warning and remedy.
func (d *design) overlaps(chosen []int32) (pairs []string) {
	type stretch struct {
		low, high int32
		course    string
	}
	courseOf := func(path []orb.Point) string {
		course, _ := twins.Finder{Metric: d.Roads.Frame.Metric}.AppendCourse(nil, path)
		return string(course)
	}
	firsts, seen := map[stretch]int{}, map[int]bool{}
	for _, i := range chosen {
		if int(i) >= len(d.Graph.Parts) || seen[int(d.Graph.Parts[i].Edge)] {
			continue
		}
		e := int(d.Graph.Parts[i].Edge)
		seen[e] = true
		ends := d.Roads.Ends[e]
		key := stretch{min(ends[0], ends[1]), max(ends[0], ends[1]), courseOf(d.edge(e).Span.LineString())}
		if first, known := firsts[key]; !known {
			firsts[key] = e
		} else if a, b := d.Roads.Line(first), d.Roads.Line(e); a == b || courseOf(a.OnMap()) != courseOf(b.OnMap()) {
			pairs = append(pairs, fmt.Sprintf("%q and %q", d.edge(first).ID, d.edge(e).ID))
		}
	}
	return pairs
}

// protectionTotals count the sites that have no route at all as unprotected, so that none goes unseen.
func (l *Layout) protectionTotals(place int8) report.Fields {
	protected := pick(l.Sites, func(i int) bool { return l.Sites[i].needsTwo && !l.Sites[i].Unprotected })
	ids := idsOf(pick(l.Sites, func(i int) bool { return l.Sites[i].Unprotected }))
	unprotected := idsTotal("unprotected", "  unprotected", ids, place)
	if unjoined := len(ids) - len(l.withOneRoute()); unjoined > 0 {
		unprotected.Remark = ", " + wording.Count(unjoined) + " of them with no route at all"
	}
	return report.Fields{{Key: "protected", Label: "  protected", Value: len(protected), Place: place}, unprotected}
}

func (l *Layout) withOneRoute() []*Attachment {
	return pick(l.Sites, func(i int) bool { return l.Sites[i].Unprotected && l.Sites[i].Status == Joined })
}

func (l *Layout) warnOfProtection(w *siteWarnings) {
	const mostPairs = 8
	w.add(l.withOneRoute(), "the network has no second route for %s, joined as safely as can be: %s; %v finds the roads that they hang on", remedy.Critical)
	if count := len(l.overlaps); count > 0 {
		w.Add("took %s of edges with the same course for two routes: %s%s; if a pair is one road, delete one of its edges with an edit",
			wording.Counted(count, "pair"), strings.Join(l.overlaps[:min(count, mostPairs)], ", "), report.LabelIf(count > mostPairs, ", and more"))
	}
}
