package mapview

import (
	"slices"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/snapshot"
)

// More findings of one kind than manyFindings would hide the roads. So they are small, and lie under those.
const manyFindings = 100

const midDot = "M-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0z"

// findingStyles go from the bottom up. Each has a second marker for when there are many.
var findingStyles = []struct {
	kind report.Kind
	style
	small string
}{
	{"duplicate", style{Label: "Duplicate", Colour: purple, Marker: peak}, "M0-5L5 4H-5z"},
	{"crossing", style{Label: "Crossing with no junction", Colour: blue, Marker: diamond}, "M0-5L5 0L0 5L-5 0z"},
	{"island", style{Label: "Island", Colour: orange, Marker: square}, "M-3-3h6v6h-6z"},
	{"near_miss", style{Label: "Junctions that nearly coincide", Colour: sky, Marker: cross}, "M-1.5-5h3v3.5h3.5v3h-3.5v3.5h-3v-3.5h-3.5v-3h3.5z"},
	{"conflict", style{Label: "Conflict with ids or levels", Colour: black, Marker: saltire}, "M0-1.5L3-4.5L4.5-3L1.5 0L4.5 3L3 4.5L0 1.5L-3 4.5L-4.5 3L-1.5 0L-4.5-3L-3-4.5z"},
	{"inner_gap", style{Label: "Gap within a component", Colour: green, Marker: ring, Hollow: true}, midDot},
	{"gap", style{Label: "Gap", Colour: vermillion, Marker: ring, Hollow: true, Bold: true}, midDot},
}

// Findings shows the faults of an inspection over the roads, of which those outside the largest component stand out.
func Findings(roads *network.Snapshot, r *report.Report) *Scene {
	s, counts, looks := newScene(roads, "Where the network is broken", nil), map[report.Kind]int{}, map[report.Kind]int{}
	s.Ranks = true
	s.addNewRoads(roads)
	for item := range r.Items {
		counts[item.Kind]++
	}
	for _, f := range findingStyles {
		if counts[f.kind] > manyFindings {
			looks[f.kind] = s.addStyle(style{Label: f.Label, Colour: f.Colour, Marker: f.small, Bold: true})
		}
	}
	others := style{Label: "Other components", Colour: orange, Width: 2.6, Bold: true}
	if counts["island"] > manyFindings {
		others.Colour, others.Width = "#5c3d00", 1.6 // which shows against their markers
	}
	closedLook := s.addStyle(changeStyles[closed])
	mainland, offshore := s.addStyle(style{Label: "Largest component", Colour: slate, Width: 1.4}), s.addStyle(others)
	for _, f := range findingStyles {
		if counts[f.kind] <= manyFindings {
			looks[f.kind] = s.addStyle(f.style)
		}
	}
	largest := largestComponent(roads)
	for e := range roads.Edges() {
		look := offshore
		if e.Component == largest {
			look = mainland
		}
		s.addEdge(look, e).Facts = []string{"component", wording.Count(e.Component)}
	}
	for _, e := range roads.Removed() {
		s.addEdge(closedLook, e).Gone = true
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
