package plan

import (
	"slices"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/ds/exactsum"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/plan/internal/sites"
)

// fill turns the choice into pieces, statuses and totals.
func (d *design) fill() {
	l := d.layout
	parts, firsts := d.Graph.Merge(d.chosen, d.pieceEnds())
	for i, p := range parts {
		piece := d.piece(p)
		piece.InForest, piece.Backup = true, d.backup[firsts[i]]
		if d.opts.Repair {
			piece.Reopened = d.Graph.Blocked(p)
		}
		l.Pieces = append(l.Pieces, piece)
	}
	d.setStatuses()
	if d.HasSources {
		d.route(parts)
	}
	if d.choosesSources() { // A source that serves no one is no part of the layout.
		d.served = slices.DeleteFunc(d.served, func(s sites.Stop) bool {
			return d.IsSource[s.Site] && d.attachments[s.Site].Flow.Sites == 0 && !d.attachments[s.Site].standby
		})
	}
	l.Summary = Summary{Sites: d.Given - len(withStatus(l.Sites, TooFar)), Components: d.numberComponents(parts), Edges: len(l.Pieces)}
	d.total()
}

// numberComponents takes the roads that are sources to join what they touch.
func (d *design) numberComponents(parts []sites.Part) (count int) {
	joined := unionfind.New(d.Graph.Vertices)
	for _, i := range d.chosen {
		joined.Union(int(d.Graph.Parts[i].U), int(d.Graph.Parts[i].V))
	}
	for _, p := range d.Graph.Parts {
		if d.IsSourceRoad(int(p.Edge)) {
			joined.Union(int(p.U), int(p.V))
		}
	}
	numbers := map[int]int{}
	componentOf := func(v int32) int {
		root := joined.Find(int(v))
		if numbers[root] == 0 {
			numbers[root] = len(numbers) + 1
		}
		return numbers[root]
	}
	for i, p := range parts {
		d.layout.Pieces[i].Component = componentOf(p.U)
	}
	for i := range d.attachments {
		d.attachments[i].Component = 0
	}
	for _, s := range d.served {
		d.attachments[s.Site].Component, d.attachments[s.Site].node = componentOf(s.Vertex), d.nodeAt(&s)
	}
	return len(numbers)
}

// pieceEnds marks the vertices where the flow changes or a service line joins.
func (d *design) pieceEnds() []bool {
	ends := make([]bool, d.Graph.Vertices)
	for _, s := range d.served {
		ends[s.Vertex] = d.HasSources || d.opts.ServiceRate != nil
	}
	return ends
}

func (d *design) total() {
	l := d.layout
	var weight, serviceWeight, value exactsum.Sum
	var existing, unbuilt network.Tally
	for _, p := range l.Pieces {
		tally := &unbuilt
		if p.Existing {
			tally = &existing
		}
		tally.Edges++
		tally.Length += p.Length
		weight.Add(p.Weight)
	}
	searched := weight.Value() + d.tolls
	bound := min(d.bound, searched)
	if d.needsTwo == nil {
		bound = max(bound, searched/2) // The first tree is within twice the optimum, which is a bound too.
	}
	for i := range d.attachments {
		a := &d.attachments[i]
		if a.Component == 0 {
			a.ServiceWeight = 0
			continue
		}
		weight.Add(a.ServiceWeight)
		if !a.IsSource || len(d.Supplies) == 1 {
			serviceWeight.Add(a.ServiceWeight)
		}
		value.Add(d.Values.Of(i))
		l.Service.Length += a.Distance
		if a.Distance > l.Service.Farthest {
			l.Service.Farthest, l.Service.FarthestID, l.farthestName = a.Distance, a.Site.ID, a.Site.Name
		}
	}
	l.Summary.Weight, l.Summary.Unit, l.Summary.Length = weight.Value(), l.whole.Unit, existing.Length+unbuilt.Length
	if l.whole.Existing != nil && !d.opts.Repair {
		l.Summary.Existing, l.Summary.New = &existing, &unbuilt
	}
	if l.Phases != nil {
		l.Summary.Weight = l.lastPhase().Weight
	} else if l.Value = value.Value(); d.opts.Value == "" {
		l.LowerBound = min(bound+serviceWeight.Value(), l.Summary.Weight)
	}
}
