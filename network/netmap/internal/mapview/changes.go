package mapview

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/removed"
	"github.com/planemsf/planemsf/network/internal/snapshot"
)

// The styles of a map of changes, from the bottom up.
const (
	closed    = iota
	supplying // for an Overlay
	unused
	existing
	kept
	reweightedUnused
	reweightedKept
	added
	left
	reweightedLeft
	entered
	reweightedEntered
	addedEntered
)

// The line of an edge says what became of it in the forest, and a marker what an edit did to it. No site has these markers.
const (
	plus      = "M-3-9h6v6h6v6h-6v6h-6v-6h-6v-6h6z"
	upAndDown = "M0-10L7-1H-7zM0 10L7 1H-7z"
)

var (
	leftStyle    = style{Label: "Left the forest", Colour: orange, Width: 3.5, Dashed: true, Bold: true}
	enteredStyle = style{Label: "Entered the forest", Colour: green, Width: 5.5, Bold: true}
)

var changeStyles = []style{
	closed:            {Label: "Closed", Colour: purple, Width: 5, Dashed: true, Bold: true},
	supplying:         sourceRoadStyle,
	unused:            unusedStyle,
	existing:          existingStyle,
	kept:              forestStyle,
	reweightedUnused:  {Label: "New weight, not in the forest", Colour: slate, Width: unusedStyle.Width, Marker: upAndDown},
	reweightedKept:    withMarker(forestStyle, "New weight, in the forest", upAndDown),
	added:             {Label: "New road, not in the forest", Colour: slate, Width: 2, Dashed: true, Bold: true, Marker: plus},
	left:              leftStyle,
	reweightedLeft:    withMarker(leftStyle, "New weight, left the forest", upAndDown),
	entered:           enteredStyle,
	reweightedEntered: withMarker(enteredStyle, "New weight, entered the forest", upAndDown),
	addedEntered:      withMarker(enteredStyle, "New road, in the forest", plus),
}

var (
	ifReweighted = map[int]int{unused: reweightedUnused, existing: reweightedKept, kept: reweightedKept, left: reweightedLeft, entered: reweightedEntered}
	ifAdded      = map[int]int{unused: added, entered: addedEntered}
)

func withMarker(look style, label, marker string) style {
	look.Label, look.Marker = label, marker
	return look
}

// Of more edges than this with one marker, as under a price for every road, the markers would hide the lines.
const manyMarked = 300

// withoutCrowds returns the styles for some shapes. Where a marker is left out, a colour tells a new weight.
func withoutCrowds(shapes []shape) []style {
	styles, marked := slices.Clone(changeStyles), map[string]int{}
	for i := range shapes {
		marked[styles[shapes[i].Style].Marker]++
	}
	for i := range styles {
		if marked[styles[i].Marker] > manyMarked {
			styles[i].Marker = ""
		}
	}
	if marked[upAndDown] > manyMarked {
		styles[reweightedKept].Colour = blue
	}
	return styles
}

// A Baseline is a snapshot with its edges by feature, to show later what has changed.
//
// It compares roads on the ground, not ids. The pieces of a split edge have new
// ids, but a piece that is in the forest as the whole was has not changed.
type Baseline struct {
	roads    *network.Snapshot
	features []string                  // in order of their first edges, and then those that have only removed ones
	edges    map[string][]int32        // by feature, in the order made, which is that of their numbers
	gone     map[string][]removed.Edge // likewise
}

// NewBaseline indexes a snapshot, in O(n log n).
func NewBaseline(roads *network.Snapshot) *Baseline {
	b := &Baseline{roads: roads, edges: map[string][]int32{}, gone: map[string][]removed.Edge{}}
	see := func(feature string) string {
		if !b.has(feature) {
			b.features = append(b.features, feature)
		}
		return feature
	}
	for i := range roads.Summary().Edges {
		feature := see(roads.EdgeAt(i).ID.Feature)
		b.edges[feature] = append(b.edges[feature], int32(i))
	}
	for _, e := range snapshot.Of(roads).Removed {
		feature := see(e.Line.Source.ID)
		b.gone[feature] = append(b.gone[feature], e)
	}
	return b
}

func (b *Baseline) has(feature string) bool { return b.edges[feature] != nil || b.gone[feature] != nil }

// removedFrom returns the edges of a feature that deletes and closes have taken, in the order made.
func removedFrom(n *network.Network, feature string) []removed.Edge {
	return slices.DeleteFunc(removed.Of(n).Answering(feature), func(e removed.Edge) bool { return e.Line.Source.ID != feature })
}

func (b *Baseline) edgesOf(feature string) []network.Edge {
	edges := make([]network.Edge, len(b.edges[feature]))
	for i, index := range b.edges[feature] {
		edges[i] = b.roads.EdgeAt(int(index))
	}
	return edges
}

// Changes shows the forest of a later snapshot, and what entered, left, closed, was reweighted or is new since the baseline.
func (b *Baseline) Changes(roads *network.Snapshot) *Scene {
	s := newScene(roads, "Changes to the forest", nil)
	s.Totals = b.totals(roads.Summary())
	now := NewBaseline(roads)
	for _, id := range now.features {
		b.draw(&s.drawing, id, now.edgesOf(id), now.gone[id], everyEdge)
	}
	for _, id := range b.features {
		if !now.has(id) {
			b.draw(&s.drawing, id, nil, nil, everyEdge)
		}
	}
	s.Styles = withoutCrowds(s.Shapes)
	return s.finish()
}

func (b *Baseline) totals(summary network.Summary) [][2]string {
	return slices.Insert(totals(summary), 1, [2]string{"change", change(summary.Weight-b.roads.Summary().Weight) + " " + summary.UnitName})
}

func everyEdge(network.EdgeID) bool { return true }

// draw adds the wanted ones among a feature's present edges, and all that it has lost since the baseline.
func (b *Baseline) draw(d *drawing, feature string, now []network.Edge, gone []removed.Edge, wanted func(network.EdgeID) bool) {
	before, columns := b.edgesOf(feature), snapshot.Of(b.roads)
	for _, e := range now {
		if !wanted(e.ID) {
			continue
		}
		was := b.findOrigin(before, e)
		look, facts := changeOf(was, e), []string(nil)
		if was == nil && !b.hadLine(feature, before, e.Span.Line) {
			look = ifAdded[look]
		} else if weight, differs := weightBefore(was, e, columns.Rules.Snap); differs {
			look, facts = ifReweighted[look], []string{"weight before", amount(weight) + " " + b.roads.Summary().UnitName}
		}
		shape := d.addEdge(look, e)
		shape.Facts = facts
		if columns.Rules.ByNodes() {
			shape.Nodes = []string{e.FromNode, e.ToNode}
		}
	}
	for i := range gone {
		if e := &gone[i]; !b.wasGone(e) && !isDrawnAgain(e, now) {
			d.addClosed(e)
		}
	}
	for i := 0; len(now)+len(gone) == 0 && i < len(before); i++ { // the feature's insert has been undone
		d.addEdge(closed, before[i]).Gone = true
	}
}

func (d *drawing) addClosed(e *removed.Edge) {
	s := d.addEdge(closed, network.Edge{
		ID: network.EdgeID{Feature: e.Line.Source.ID, Number: int(e.Number)}, Properties: e.Line.Properties,
		Span: network.Span{Before: e.Path()}, Weight: e.Weight, Length: e.Length,
	})
	s.Gone = true
	if e.Line.NameProperty() != "" {
		s.Name = e.Line.Name()
	}
}

// wasGone reports whether an edge has been away ever since the baseline.
func (b *Baseline) wasGone(e *removed.Edge) bool {
	old := removed.WithRank(b.gone[e.Line.Source.ID], e.Rank)
	return old != nil && old.Edit == e.Edit
}

// isDrawnAgain reports whether a later road has both the id and the course of a removed edge.
func isDrawnAgain(e *removed.Edge, now []network.Edge) bool {
	i, found := findNumber(now, int(e.Number))
	return found && now[i].Span.LineString().Equal(e.Path())
}

func findNumber(edges []network.Edge, number int) (int, bool) {
	return slices.BinarySearchFunc(edges, number, func(e network.Edge, number int) int { return e.ID.Number - number })
}

// hadLine reports whether a line was there, open or not.
func (b *Baseline) hadLine(feature string, open []network.Edge, line *network.Line) bool {
	return slices.ContainsFunc(open, func(e network.Edge) bool { return e.Span.Line == line }) ||
		slices.ContainsFunc(b.gone[feature], func(e removed.Edge) bool { return (*network.Line)(e.Line.Drawn) == line })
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
	}
	return unused
}

// weightBefore returns e's share of the weight of its origin, and whether it now weighs something else.
func weightBefore(was *network.Edge, e network.Edge, snap float64) (_ float64, differs bool) {
	switch {
	case was == nil:
		return 0, false
	case was.Length == e.Length || was.Length == 0:
		return was.Weight, was.Weight != e.Weight
	}
	// A snap may have made each end longer at no cost.
	rate := was.Weight / was.Length
	return rate * e.Length, math.Abs(e.Weight-rate*e.Length) > math.Abs(rate)*(2*snap+1e-6*was.Length)
}

// findOrigin returns the edge that e is, or is a piece of, or nil.
func (b *Baseline) findOrigin(before []network.Edge, e network.Edge) *network.Edge {
	course := func(i int) orb.LineString {
		return snapshot.Of(b.roads).Span(int(b.edges[e.ID.Feature][i])).Path()
	}
	points := e.Span.LineString()
	if same, found := findNumber(before, e.ID.Number); found && points.Equal(course(same)) {
		return &before[same]
	}
	// Snapping may have added a segment at either end, so the next one inwards counts too.
	for i, last := 0, len(points)-2; i < len(before) && last >= 0; i++ {
		old := course(i)
		along := func(i int) bool { return runsAlong(points[i:i+2], old) }
		if (along(0) || along(min(1, last))) && (along(last) || along(max(last-1, 0))) {
			return &before[i]
		}
	}
	return nil
}

// runsAlong reports whether the middle of a segment lies on a line, but for rounding.
func runsAlong(segment, line orb.LineString) bool {
	middle := orb.Point{(segment[0][0] + segment[1][0]) / 2, (segment[0][1] + segment[1][1]) / 2}
	return planar.DistanceFrom(line, middle) <= 1e-11*(math.Abs(middle[0])+math.Abs(middle[1]))
}
