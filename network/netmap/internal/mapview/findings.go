package mapview

import (
	"slices"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/snapshot"
)

// Findings shows the faults of an inspection over the roads, of which those outside the largest component stand out.
func Findings(roads *network.Snapshot, r *report.Report) *Scene {
	s := newScene(roads, "Where the network is broken", nil)
	mainland := s.addStyle(style{Label: "Largest component", Colour: slate, Width: 1.4})
	offshore := s.addStyle(style{Label: "Other components", Colour: orange, Width: 2.6, Bold: true})
	looks := map[report.Kind]int{
		"duplicate": s.addStyle(style{Label: "Duplicate", Colour: purple, Marker: peak}),
		"crossing":  s.addStyle(style{Label: "Crossing with no junction", Colour: blue, Marker: diamond}),
		"island":    s.addStyle(style{Label: "Island", Colour: orange, Marker: square}),
		"inner_gap": s.addStyle(style{Label: "Gap within a component", Colour: green, Marker: ring, Hollow: true}),
		"gap":       s.addStyle(style{Label: "Gap", Colour: vermillion, Marker: ring, Hollow: true, Bold: true}),
	}
	largest := largestComponent(roads)
	for e := range roads.Edges() {
		look := offshore
		if e.Component == largest {
			look = mainland
		}
		s.addEdge(look, e).Facts = []string{"component", wording.Count(e.Component)}
	}
	for item := range r.Items {
		if look, drawn := looks[item.Kind]; drawn {
			s.addItem(look, &item)
		}
	}
	return s.finish()
}

func largestComponent(roads *network.Snapshot) int {
	sizes, columns := make([]int, roads.Summary().Components+1), snapshot.Of(roads)
	for i := range columns.Edges() {
		sizes[columns.Component(i)]++
	}
	return slices.Index(sizes, slices.Max(sizes))
}
