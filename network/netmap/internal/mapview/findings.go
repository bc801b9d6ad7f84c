package mapview

import (
	"slices"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/inspect"
)

// The styles of a map of findings, from the bottom up.
const (
	mainland = iota
	offshore
	duplicate
	crossing
	island
	gap
)

// Findings shows the faults of an inspection over the network.
func Findings(n *network.Network, report *inspect.Report) *Scene {
	s := newFindingsScene(n)
	for _, g := range report.Gaps {
		s.addPoint(gap, g.At, nil).Facts = []string{"edge", g.Edge.String(), "other edge", g.Other.String(),
			"distance", s.length(g.Distance), "joins", count(g.Joins), "component", count(g.Component)}
	}
	for _, i := range report.Islands {
		s.addPoint(island, i.At, nil).Facts = []string{"edge", i.Edge.String(),
			"component", count(i.Component), "edges", count(i.Edges), "length", s.length(i.Length)}
	}
	for _, c := range report.Crossings {
		s.addPoint(crossing, c.At, nil).Facts = []string{"edge", c.Edge.String(), "other edge", c.Other.String()}
	}
	for _, d := range report.Duplicates {
		s.addPoint(duplicate, d.At, nil).Facts = []string{"edge", d.Edge.String(), "other edge", d.Other.String(), "match", string(d.Match)}
	}
	return s.finish()
}

// newFindingsScene draws the roads, with those outside the largest component standing out.
func newFindingsScene(n *network.Network) *Scene {
	s := newScene(n, "Where the network is broken", []style{
		mainland:  {Label: "Largest component", Colour: slate, Width: 1.4},
		offshore:  {Label: "Other components", Colour: orange, Width: 2.6, Bold: true},
		duplicate: {Label: "Duplicate", Colour: purple, Marker: peak},
		crossing:  {Label: "Crossing with no junction", Colour: blue, Marker: diamond},
		island:    {Label: "Island", Colour: orange, Marker: square},
		gap:       {Label: "Gap", Colour: vermillion, Marker: ring, Hollow: true, Bold: true},
	})
	largest := largestComponent(n)
	for e := range n.Edges() {
		look := offshore
		if e.Component == largest {
			look = mainland
		}
		s.addEdge(look, e).Facts = []string{"component", count(e.Component)}
	}
	return s
}

func largestComponent(n *network.Network) int {
	sizes := make([]int, n.Summary().Components+1)
	for e := range n.Edges() {
		sizes[e.Component]++
	}
	return slices.Index(sizes, slices.Max(sizes))
}
