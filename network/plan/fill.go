package plan

import (
	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/ds/exactsum"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/plan/internal/sites"
)

// fill turns the choice into pieces, statuses and totals.
func (d *design) fill() {
	parts := d.graph.Merge(d.chosen, d.pieceEnds())
	joined := unionfind.New(d.graph.Vertices)
	for _, i := range d.chosen {
		joined.Union(int(d.graph.Parts[i].U), int(d.graph.Parts[i].V))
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
		piece := d.piece(p)
		piece.Component = componentOf(p.U)
		d.Pieces = append(d.Pieces, piece)
	}
	for _, s := range d.served {
		d.Sites[s.Site].Component, d.Sites[s.Site].node = componentOf(s.Vertex), d.nodeAt(&s)
	}
	d.Summary = Summary{Sites: len(d.stops), Components: len(numbers), Edges: len(d.Pieces)}
	d.setStatuses()
	if d.Source != none {
		d.route(parts)
	}
	d.total()
	d.farDistance, d.doubts = sites.FarDistance(d.roads), sites.Doubts(d.roads, d.opts.AttachWhere)
}

// pieceEnds marks the vertices where the flow changes or a service line joins.
func (d *design) pieceEnds() []bool {
	ends := make([]bool, d.graph.Vertices)
	for _, s := range d.served {
		ends[s.Vertex] = d.Source != none || d.opts.ServiceRate != nil
	}
	return ends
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
		value.Add(d.Values.Of(i))
		if d.Service.Length += a.Distance; a.Distance > d.Service.Farthest {
			d.Service.Farthest, d.Service.FarthestID = a.Distance, a.Site.ID
		}
		if d.LacksDemand(i) {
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
