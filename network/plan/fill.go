package plan

import (
	"math"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/ds/exactsum"
	"github.com/planemsf/planemsf/network"
)

// fill turns the choice into pieces, statuses and totals.
func (d *design) fill() {
	parts := d.graph.merge(d.chosen, d.pieceEnds())
	joined := unionfind.New(d.graph.vertices)
	for _, i := range d.chosen {
		joined.Union(int(d.graph.parts[i].u), int(d.graph.parts[i].v))
	}
	numbers := map[int]int{}
	componentOf := func(v int32) int {
		root := joined.Find(int(v))
		if numbers[root] == 0 {
			numbers[root] = len(numbers) + 1
		}
		return numbers[root]
	}
	for _, p := range parts {
		piece := d.graph.piece(p)
		piece.Component = componentOf(p.u)
		d.Pieces = append(d.Pieces, piece)
	}
	for _, s := range d.served {
		d.Sites[s.site].Component, d.Sites[s.site].node = componentOf(s.vertex), d.graph.nodeAt(&s)
	}
	d.Summary = Summary{Sites: len(d.stops), Components: len(numbers), Edges: len(d.Pieces)}
	d.setStatuses()
	if d.source != none {
		d.route(parts)
	}
	d.total()
}

// pieceEnds marks the vertices where the flow changes or a service line joins.
func (d *design) pieceEnds() []bool {
	ends := make([]bool, d.graph.vertices)
	for _, s := range d.served {
		ends[s.vertex] = d.source != none || d.opts.ServiceRate != nil
	}
	return ends
}

func (d *design) setStatuses() {
	sizes, main := make([]int, d.Summary.Components+1), 0
	for _, s := range d.served {
		sizes[d.Sites[s.site].Component]++
	}
	for i := range d.Sites {
		if c := d.Sites[i].Component; sizes[c] > sizes[main] {
			main = c
		}
	}
	if d.source != none {
		main = d.Sites[d.source].Component
	}
	for i := range d.Sites {
		switch s := &d.Sites[i]; {
		case s.Status == Skipped:
		case s.Component == 0:
			s.Status = TooFar
		case s.Component == main:
			s.Status = Joined
		default:
			s.Status = CutOff
		}
	}
}

func (d *design) total() {
	var weight, serviceWeight, value exactsum.Sum
	var existing, unbuilt network.Tally
	for _, p := range d.Pieces {
		tally := &unbuilt
		if p.Existing {
			tally = &existing
		}
		tally.Edges++
		tally.Length += p.Length
		weight.Add(p.Weight)
	}
	// The first tree is within twice the optimum, which is a bound too.
	roadBound := min(max(d.LowerBound, weight.Value()/2), weight.Value())
	for i := range d.Sites {
		a := &d.Sites[i]
		if a.Component == 0 {
			continue
		}
		weight.Add(a.ServiceWeight)
		serviceWeight.Add(a.ServiceWeight)
		value.Add(amountOr0(d.values, i))
		if d.Service.Length += a.Distance; a.Distance > d.Service.Farthest {
			d.Service.Farthest, d.Service.FarthestID = a.Distance, a.Site.ID
		}
		if d.demands != nil && math.IsNaN(d.demands[i]) && i != d.source {
			d.lacksDemand = append(d.lacksDemand, a.Site.ID)
		}
	}
	d.Summary.Weight, d.Summary.Unit, d.Summary.Length = weight.Value(), d.whole.Unit, existing.Length+unbuilt.Length
	if d.whole.Existing != nil {
		d.Summary.Existing, d.Summary.New = &existing, &unbuilt
	}
	if d.Value, d.LowerBound = value.Value(), 0; d.opts.Value == "" {
		d.LowerBound = min(roadBound+serviceWeight.Value(), d.Summary.Weight)
	}
}
