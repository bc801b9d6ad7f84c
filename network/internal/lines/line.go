// Package lines reads the lines of features, and keeps those of a network with the
// edges along each. An edge is a plain index here.
package lines

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/ids"
	"github.com/planemsf/planemsf/network/internal/levels"
	"github.com/planemsf/planemsf/network/internal/nodes"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// Drawn is a line as a file had it. It has the fields of network.Line, so a pointer to either converts.
type Drawn struct {
	Points orb.LineString
	Text   []byte
}

// Facts are what a line is, whatever edges it has. A copy stays true for good,
// since nothing that it points to changes once the line has an edge.
type Facts struct {
	Drawn      *Drawn // nil in a link with no positions
	Properties []byte
	Source     *ids.Source // nil in a free line
	rare       *rareFacts
	Rank       uint32 // the order in which lines were made; it only breaks ties, so it may wrap
	Existing   bool
	// HasConnectors is set if the properties may list those of Overture.
	HasConnectors bool
}

// rareFacts are those that most lines of most networks lack.
type rareFacts struct {
	points  []orb.Point     // those drawn, without repeats; nil if there are none
	origins []int32         // the index of each of those in Drawn.Points
	profile *levels.Profile // nil also if levels play no part in joining
	aliases []ids.Alias
	quotes  []Quote
	unmet   Unmet
	nodes   [2]string
	name    string // the property that holds it, if a file's settings say
}

// nowhere stands in for the positions of a link that has none.
var nowhere = make([]orb.Point, 2)

func (l *Facts) needRare() *rareFacts {
	if l.rare == nil {
		l.rare = &rareFacts{}
	}
	return l.rare
}

// NameProperty returns the one that was given for the name of the line's road, or "".
func (l *Facts) NameProperty() string {
	if l.rare == nil {
		return ""
	}
	return l.rare.name
}

// SetNameProperty replaces it.
func (l *Facts) SetNameProperty(property string) {
	if property != l.NameProperty() {
		l.ownRare().name = property
	}
}

// Name returns what people call the line's road, or "", in time linear in its properties.
func (l *Facts) Name() string { return props.RoadName(l.Properties, l.NameProperty()) }

// Free reports whether the record holds no line.
func (l *Facts) Free() bool { return l.Source == nil }

// Unplaced reports whether the line is a link with no positions.
func (l *Facts) Unplaced() bool { return l.Drawn == nil }

// Profile returns the levels that the line joins on. nil is the ground.
func (l *Facts) Profile() *levels.Profile {
	if l.rare == nil {
		return nil
	}
	return l.rare.profile
}

// SetApart has a line that has no edge yet join at its i-th position only with others of a group, which counts from 1.
func (l *Facts) SetApart(i, group int) {
	l.needRare().profile = l.Profile().SetApart(i, len(l.Points()), group)
}

// Cut notes that an end of a line that has no edge yet was no end before the network was saved.
func (l *Facts) Cut(end int) { l.needRare().profile = l.Profile().Cut(end) }

// GroupAt returns the group that the i-th position has been set apart in, or 0.
func (l *Facts) GroupAt(i int) int {
	if l.IsEnd(i) {
		return l.Profile().JoinsAtEnd(min(i, 1)).Group()
	}
	return l.Profile().JoinsInside(i).Group()
}

// IsEnd reports whether the i-th position is the first or the last.
func (l *Facts) IsEnd(i int) bool { return i == 0 || i == len(l.Points())-1 }

// Points returns at least two positions, of which none repeats the one before.
func (l *Facts) Points() []orb.Point {
	switch {
	case l.rare != nil && l.rare.points != nil:
		return l.rare.points
	case l.Unplaced():
		return nowhere
	}
	return l.Drawn.Points
}

// OnMap is Points, but nil for a link with no positions.
func (l *Facts) OnMap() []orb.Point {
	if l.Unplaced() {
		return nil
	}
	return l.Points()
}

// Inner returns the i-th position, which is not an end, on the level that the line joins on there.
func (l *Facts) Inner(i int) topology.Position {
	return topology.Position{Point: l.Points()[i], Level: l.Profile().JoinsInside(i)}
}

// Tip returns the first (0) or last (1) position.
func (l *Facts) Tip(end int) orb.Point {
	points := l.Points()
	return points[end*(len(points)-1)]
}

// Whole returns the piece that covers the line with this number, as yet with no junctions.
func (l *Facts) Whole(id int32) topology.Piece {
	return topology.Piece{Line: id, Offsets: [2]topology.Offset{0, topology.AtPosition(len(l.Points()) - 1)}}
}

// Nodes returns the ids at the ends of a line that joins by id.
func (l *Facts) Nodes() [2]string { return l.rare.nodes }

// Link returns such a line, which has positions and as yet no edge, for its ids to be turned.
func (l *Facts) Link() nodes.Link {
	return nodes.Link{IDs: &l.rare.nodes, Tips: [2]orb.Point{l.Tip(0), l.Tip(1)}}
}

// NodeAt returns the node at an end of such a line. If it has no position, it gets that of the end.
func (l *Facts) NodeAt(end int, table *nodes.Table) nodes.Node {
	node := table.Place(l.rare.nodes[end])
	if !node.Placed && !l.Unplaced() {
		node.At, node.Placed = l.Tip(end), true
	}
	return node
}

// Aliases returns the other names that the line answers to.
func (l *Facts) Aliases() []ids.Alias {
	if l.rare == nil {
		return nil
	}
	return l.rare.aliases
}

// SetAliases replaces them.
func (l *Facts) SetAliases(aliases []ids.Alias) { l.ownRare().aliases = aliases }

// ownRare returns rare facts that may be changed, and leaves earlier copies of the facts as they were.
func (l *Facts) ownRare() *rareFacts {
	l.rare = new(*l.needRare())
	return l.rare
}

// Names returns the id of the line's source, and those of the twins that were merged into it.
func (l *Facts) Names() []string {
	names := []string{l.Source.ID}
	for _, alias := range l.Aliases() {
		if id, isMerged := alias.MergedID(); isMerged {
			names = append(names, id)
		}
	}
	return names
}

// A Quote is a cost that an edit gave to a name, for edges of this total length and count to share.
type Quote struct {
	Name  string
	Cost  rules.Cost
	Total float64
	Count int
}

// Of returns the share of an edge.
func (q Quote) Of(length float64) float64 { return q.Cost.Of(length, q.Total, q.Count) }

// Quotes returns the latest that each of the line's names has had.
func (l *Facts) Quotes() []Quote {
	if l.rare == nil {
		return nil
	}
	return l.rare.quotes
}

// SetQuotes replaces them.
func (l *Facts) SetQuotes(quotes []Quote) { l.ownRare().quotes = quotes }

// Unmet tells which others a line may lack a join with, because one of the two was removed when that was due.
type Unmet struct {
	// The lines with the ranks from From to just before To include all that were made while some of this one was removed.
	From, To uint32
	// Snapped is set if an edit has extended the line past an end, at which a removed edge may have joined it.
	Snapped bool
}

// Has reports whether a rank is among those.
func (u Unmet) Has(rank uint32) bool { return u.From <= rank && rank < u.To }

// With returns the least that includes another too.
func (u Unmet) With(other Unmet) Unmet {
	if u.From == u.To {
		u.From, u.To = other.From, other.To
	} else if other.From != other.To {
		u.From, u.To = min(u.From, other.From), max(u.To, other.To)
	}
	if u.Snapped = u.Snapped || other.Snapped; u.From == u.To {
		u.From, u.To = 0, 0
	}
	return u
}

// Unmet returns that of the line.
func (l *Facts) Unmet() Unmet {
	if l.rare == nil {
		return Unmet{}
	}
	return l.rare.unmet
}

// SetUnmet replaces it.
func (l *Facts) SetUnmet(u Unmet) { l.ownRare().unmet = u }

// A Span is where a piece runs, as network.Span describes it.
type Span struct {
	Line          *Drawn
	First, Last   int
	Before, After []orb.Point
}

// Span returns where a piece of the line runs, in terms of the positions as they were drawn.
func (l *Facts) Span(p topology.Piece, geometry *topology.Map) Span {
	if l.Unplaced() {
		return Span{}
	}
	s := Span{Line: l.Drawn, First: p.First(), Last: p.Last(), Before: geometry.Computed(p, 0), After: geometry.Computed(p, 1)}
	if l.rare == nil || l.rare.origins == nil {
		return s
	}
	switch origins := l.rare.origins; {
	case s.First > s.Last:
		s.First, s.Last = int(origins[s.First]), int(origins[s.First])-1
	case s.Last == len(l.Points())-1:
		s.First, s.Last = int(origins[s.First]), len(l.Drawn.Points)-1
	default:
		s.First, s.Last = int(origins[s.First]), int(origins[s.Last])
	}
	return s
}

// Path returns the span's positions, without a copy if it can.
func (s Span) Path() []orb.Point {
	switch {
	case s.Line == nil:
		return slices.Concat(s.Before, s.After)
	case len(s.Before)+len(s.After) == 0:
		return s.Line.Points[s.First : s.Last+1]
	}
	return slices.Concat(s.Before, s.Line.Points[s.First:s.Last+1], s.After)
}

// LevelAt returns the level that a span of a feature with these properties runs on, where it is nearest to p.
func (s Span) LevelAt(p orb.Point, properties []byte, rule levels.Rule, metric geodesy.Metric) float64 {
	reading, _ := rule.Read(properties) // the build has refused what it cannot read
	l := cmp.Or(s.Line, &Drawn{Points: nowhere})
	return reading.Profile(metric, l.Points, l.Text, [2]bool{true, true}).Near(metric, l.Points, s.First, s.Last, p).Height()
}

// Extent returns that of some lines on the map.
func Extent(lines []Line) (extent geodesy.Extent) {
	for i := range lines {
		extent.Add(lines[i].OnMap()...)
	}
	return extent
}

// CountSegments counts those of some lines.
func CountSegments(lines []Line) (count int) {
	for i := range lines {
		count += len(lines[i].Points()) - 1
	}
	return count
}
