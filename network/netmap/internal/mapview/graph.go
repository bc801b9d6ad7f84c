package mapview

import (
	"cmp"
	"slices"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network/internal/snapshot"
)

// A graph is what page/graph.js needs to find the way round an edge, or what that cuts off. It
// cannot go by positions: ends at one place may be apart by their levels or ids, and joined ones may not meet.
// The lists hold small steps, which pack well.
type graph struct {
	// Shapes has for each edge the step to its shape from that of the last edge with one, or 0 if it has none.
	Shapes []int `json:"shapes"`
	// Ends has two for each edge. Junctions are numbered as they come up: 0 is a new one, and k the kth latest.
	Ends []int32 `json:"ends"`
	// Paces has the travel of each edge over its shape's length or, with ByWeight, weight. If that is 0 or missing, it has the travel itself.
	Paces    []float64 `json:"paces"`
	ByWeight bool      `json:"by_weight"`
	Unit     string    `json:"unit"`

	// Holds is nil unless the map has sites.
	Holds      []hold `json:"holds,omitzero"`
	Demand     string `json:"demand,omitempty"`
	HasSources bool   `json:"has_sources,omitempty"`
}

// A hold is a site or a source, on an edge or at a junction. Both count from 1.
type hold struct {
	Edge     int32   `json:"e,omitempty"`
	Junction int32   `json:"j,omitempty"`
	IsSource bool    `json:"source,omitempty"`
	Shape    *int    `json:"s,omitempty"`
	Demand   float64 `json:"d,omitempty"`
}

// graph takes O(n) expected for n shapes.
func (s *Scene) graph() *graph {
	view := s.roads
	if s.siting != nil {
		view = s.siting.Roads
	}
	roads := snapshot.Of(view)
	travel, edges := roads.Travel(), roads.Edges()
	g := &graph{Shapes: make([]int, edges), Ends: make([]int32, 0, 2*edges), Paces: slices.Clone(travel.Cost), ByWeight: travel.ByWeight, Unit: travel.Unit}
	for i, one := range slices.Backward(s.Shapes) { // the first shape of an edge is the whole of it
		if edge, ok := roads.Find(one.Feature, one.Number); ok && !one.Gone {
			g.Shapes[edge] = i + 1
		}
	}
	numbers, count, last := make([]int32, roads.Vertices()), int32(0), 0
	for edge, place := range g.Shapes {
		if place > 0 {
			one := &s.Shapes[place-1]
			base := one.Length
			if g.ByWeight && one.Weight != nil {
				base = *one.Weight
			}
			g.Shapes[edge], last, g.Paces[edge] = place-last, place, toDigits(g.Paces[edge]/cmp.Or(base, 1), lengthDigits-1)
		}
		for _, vertex := range roads.Ends[edge] {
			if numbers[vertex] == 0 {
				count++
				numbers[vertex], g.Ends = count, append(g.Ends, 0)
			} else {
				g.Ends = append(g.Ends, count+1-numbers[vertex])
			}
		}
	}
	if s.siting != nil {
		g.addHolds(s, numbers)
	}
	return g
}

// addHolds leaves out those that no open road leads to. numbers has that of each vertex's junction.
func (g *graph) addHolds(s *Scene, numbers []int32) {
	g.Holds, g.Demand, g.HasSources = []hold{}, s.siting.Demand, s.siting.HasSources
	holds, refs := slices.Collect(s.siting.Holds), []report.Ref{}
	for _, h := range holds {
		refs = append(refs, h.Site)
	}
	shapesOf := s.find(refs)
	for _, h := range holds {
		made := hold{Edge: h.Edge + 1, IsSource: h.IsSource, Demand: h.Demand}
		if h.Edge < 0 && int(h.Vertex) < len(numbers) {
			made.Junction = numbers[h.Vertex]
		}
		if shapes := shapesOf(h.Site); !h.IsSource && shapes != nil {
			made.Shape = &shapes[0]
		}
		if made.Edge > 0 || made.Junction > 0 {
			g.Holds = append(g.Holds, made)
		}
	}
}
