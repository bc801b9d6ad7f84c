package network

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/ids"
	"github.com/planemsf/planemsf/network/internal/junctions"
	"github.com/planemsf/planemsf/network/internal/lines"
	"github.com/planemsf/planemsf/network/internal/props"
)

// An EdgeID names an edge. Its text form is the feature's id, "#" and the
// number. While its feature lives a number is never used twice: the pieces of a
// split edge get new ones.
type EdgeID struct {
	Feature string
	Number  int // from 1
}

// String returns the id's text form.
func (id EdgeID) String() string { return ids.EdgeText(id.Feature, id.Number) }

// MarshalText returns the id's text form.
func (id EdgeID) MarshalText() ([]byte, error) { return id.AppendText(nil) }

// AppendText appends the id's text form, and never fails.
func (id EdgeID) AppendText(text []byte) ([]byte, error) {
	return strconv.AppendInt(append(append(text, id.Feature...), '#'), int64(id.Number), 10), nil
}

// UnmarshalText reads an id's text form. Text in another form is an [ErrUnknownID].
func (id *EdgeID) UnmarshalText(text []byte) error {
	parsed, ok := parseEdgeID(string(text))
	if !ok {
		return fmt.Errorf("%w: %q is not a feature's id, # and a number", ErrUnknownID, text)
	}
	*id = parsed
	return nil
}

func parseEdgeID(text string) (EdgeID, bool) {
	feature, number, ok := ids.ParseEdge(text)
	return EdgeID{feature, number}, ok
}

// An Edge describes a piece of a line between two junctions, as it was when it
// was asked for. Its slices belong to the network and must not be changed.
type Edge struct {
	ID         EdgeID
	Properties []byte // the feature's, byte for byte; may be nil
	Span       Span
	// From and To are the junctions at the first and last position, as node ids
	// of [Network.Graph]. A junction keeps its number while an edge touches it.
	From, To int64
	// FromNode and ToNode are their ids under [Options.Nodes]. Without it,
	// [Network.Edges] makes some up if positions alone would not tell which ends join.
	FromNode, ToNode string
	Weight           float64
	Length           float64
	InForest         bool
	// Existing is set if [Options.Existing] picks the feature.
	Existing bool
	// Component counts from 1, in the order of each component's first edge.
	// Only the methods that list edges set it; see [Network.ComponentOf].
	Component int

	nameProperty string
}

// newEdge describes a piece of a line between two vertices, all but its weight, its length and its place in the forest.
func newEdge(l *lines.Facts, number int32, s lines.Span, ends [2]int32, table *junctions.Table) Edge {
	e := Edge{
		ID: EdgeID{l.Source.ID, int(number)}, Properties: l.Properties, Existing: l.Existing, nameProperty: l.NameProperty(),
		Span: Span{(*Line)(s.Line), s.First, s.Last, s.Before, s.After}, From: int64(ends[0]), To: int64(ends[1]),
	}
	if table.Nodes != nil {
		e.nameNodes(table)
	}
	return e
}

func (e *Edge) nameNodes(table *junctions.Table) {
	e.FromNode, e.ToNode = table.NodeID(int32(e.From)), table.NodeID(int32(e.To))
}

// Property returns a property of the edge's feature as encoding/json decodes it
// into an any, and whether the feature has it. The name matches exactly or,
// failing that, in any letter case. An integer too long for a float64 comes as a
// [json.Number], with every digit. It takes time linear in the properties.
func (e Edge) Property(name string) (any, bool) {
	raw := props.Find(e.Properties, name)
	var value any
	if raw == nil || json.Unmarshal(raw, &value) != nil {
		return nil, false
	}
	if x, isNumber := value.(float64); isNumber && math.Abs(x) >= 1<<53 && !bytes.ContainsAny(raw, ".eE") {
		return json.Number(raw), true
	}
	return value, true
}

// Name returns what people call the edge's road, or "". That is the property which its file's settings
// name, or else one that plainly is a name, such as name, RoadName or Overture's names. It takes time linear in the properties.
func (e Edge) Name() string { return props.RoadName(e.Properties, e.nameProperty) }

// A Span is where an edge runs: through Before, then Line.Points[First] to
// Line.Points[Last] inclusive, then After.
type Span struct {
	// Line is the source line, the same pointer for all of its edges. If the edge
	// lies inside one segment of it, Last is First less 1. It is nil in a span
	// that lies on no line, and the span of a link with no positions is empty.
	Line        *Line
	First, Last int
	// Before and After are positions that the network computed: points where
	// lines cross, and the ends of the segments that close gaps. There are none
	// without [Crossings] or [Options.Snap].
	Before, After []orb.Point
}

// LineString returns a copy of the span's positions.
func (s Span) LineString() orb.LineString {
	if s.Line == nil {
		return slices.Concat(s.Before, s.After)
	}
	return slices.Concat(s.Before, []orb.Point(s.Line.Points[s.First:s.Last+1]), s.After)
}

// LevelAt returns the level that an edge runs on, by [Options.Levels], where it
// is nearest to p: above 0 on a bridge and below 0 in a tunnel. A ramp has the
// mean of its two ends. It takes time linear in the properties and, if the level
// changes along the edge's line, in its positions.
func (n *Network) LevelAt(e Edge, p orb.Point) float64 {
	s := lines.Span{Line: (*lines.Drawn)(e.Span.Line), First: e.Span.First, Last: e.Span.Last}
	return s.LevelAt(p, e.Properties, n.rules.Levels, n.metric)
}
