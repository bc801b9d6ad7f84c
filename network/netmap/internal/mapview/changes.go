package mapview

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/snapshot"
)

// The styles of a map of changes, from the bottom up.
const (
	closed    = iota
	supplying // for an Overlay
	unused
	existing
	kept
	added
	left
	entered
)

var changeStyles = []style{
	closed:    {Label: "Closed", Colour: purple, Width: 5, Dashed: true, Bold: true},
	supplying: sourceRoadStyle,
	unused:    unusedStyle,
	existing:  existingStyle,
	kept:      forestStyle,
	added:     {Label: "New, not in the forest", Colour: green, Width: 2, Dashed: true, Bold: true},
	left:      {Label: "Left the forest", Colour: orange, Width: 3.5, Dashed: true, Bold: true},
	entered:   {Label: "Entered the forest", Colour: green, Width: 5.5, Bold: true},
}

// A Baseline is a snapshot with its edges by feature, to show later what has changed.
//
// It compares roads on the ground, not ids. The pieces of a split edge have new
// ids, but a piece that is in the forest as the whole was has not changed.
type Baseline struct {
	roads    *network.Snapshot
	features []string           // in order of their first edges
	edges    map[string][]int32 // by feature, in the order made, which is that of their numbers
}

// NewBaseline indexes a snapshot, in O(n log n).
func NewBaseline(roads *network.Snapshot) *Baseline {
	b := &Baseline{roads: roads, edges: map[string][]int32{}}
	for i := range roads.Summary().Edges {
		feature := roads.EdgeAt(i).ID.Feature
		if b.edges[feature] == nil {
			b.features = append(b.features, feature)
		}
		b.edges[feature] = append(b.edges[feature], int32(i))
	}
	return b
}

// edgesOf returns those that a feature had, each with its whole course in Span.Before.
func (b *Baseline) edgesOf(feature string) []network.Edge {
	edges := make([]network.Edge, len(b.edges[feature]))
	for i, index := range b.edges[feature] {
		edges[i] = b.roads.EdgeAt(int(index))
		edges[i].Span = network.Span{Before: snapshot.Of(b.roads).Span(int(index)).Path()}
	}
	return edges
}

// Changes shows the forest of a later snapshot, and what entered, left and closed since the baseline.
func (b *Baseline) Changes(roads *network.Snapshot) *Scene {
	s := newScene(roads, "Changes to the forest", changeStyles)
	s.Totals = b.totals(roads.Summary())
	now := NewBaseline(roads)
	for _, id := range now.features {
		b.draw(&s.drawing, id, now.edgesOf(id), everyEdge)
	}
	for _, id := range b.features {
		if now.edges[id] == nil {
			b.draw(&s.drawing, id, nil, everyEdge)
		}
	}
	return s.finish()
}

func (b *Baseline) totals(summary network.Summary) [][2]string {
	return slices.Insert(totals(summary), 1, [2]string{"change", change(summary.Weight-b.roads.Summary().Weight) + " " + summary.UnitName})
}

func everyEdge(network.EdgeID) bool { return true }

// draw adds the wanted ones among a feature's present edges, and all of its closed edges.
func (b *Baseline) draw(d *drawing, feature string, now []network.Edge, wanted func(network.EdgeID) bool) {
	before := b.edgesOf(feature)
	remaining := make([]float64, len(before)) // the length still there of each
	for _, e := range now {
		var was *network.Edge
		if i := findOrigin(before, e); i >= 0 {
			was = &before[i]
			remaining[i] += e.Length
		}
		if wanted(e.ID) {
			shape := d.addEdge(changeOf(was, e), e)
			if snapshot.Of(b.roads).Rules.ByNodes() {
				shape.Nodes = []string{e.FromNode, e.ToNode}
			}
			if was != nil && was.Length == e.Length && was.Weight != e.Weight {
				shape.Facts = []string{"weight before", amount(was.Weight)}
			}
		}
	}
	for i, e := range before {
		if remaining[i] < e.Length*0.999 {
			d.addEdge(closed, e).Gone = true
		}
	}
}

func changeOf(was *network.Edge, e network.Edge) int {
	wasInForest := was != nil && was.InForest
	switch {
	case e.InForest && !wasInForest:
		return entered
	case e.InForest && e.Existing:
		return existing
	case e.InForest:
		return kept
	case wasInForest:
		return left
	case was == nil:
		return added
	}
	return unused
}

// findOrigin returns the index of the edge that e is, or is a piece of, or −1.
func findOrigin(before []network.Edge, e network.Edge) int {
	points := e.Span.LineString()
	same, found := slices.BinarySearchFunc(before, e.ID.Number, func(old network.Edge, number int) int {
		return old.ID.Number - number
	})
	if found && points.Equal(before[same].Span.Before) {
		return same
	}
	if len(points) < 2 {
		return -1
	}
	// Snapping may have added a segment at either end, so the next one inwards counts too.
	last := len(points) - 2
	return slices.IndexFunc(before, func(old network.Edge) bool {
		along := func(i int) bool { return runsAlong(points[i:i+2], old.Span.Before) }
		return (along(0) || along(min(1, last))) && (along(last) || along(max(last-1, 0)))
	})
}

// runsAlong reports whether the middle of a segment lies on a line, but for rounding.
func runsAlong(segment, line orb.LineString) bool {
	middle := orb.Point{(segment[0][0] + segment[1][0]) / 2, (segment[0][1] + segment[1][1]) / 2}
	return planar.DistanceFrom(line, middle) <= 1e-11*(math.Abs(middle[0])+math.Abs(middle[1]))
}
