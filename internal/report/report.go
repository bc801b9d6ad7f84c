// Package report is how a result describes itself, once, for every output.
//
//	                 ┌ Totals ───► text, JSON, the panel of a map
//	result ─► Report ┼ Lists ────► text, JSON, the panel of a map
//	                 ├ Warnings ─► text, the panel of a map
//	                 └ Items ────► the rows of a file, the shapes of a map
//
// Totals, the entries of lists and items are all made of typed fields. A field has a
// key for programs, a label for people, or both, and each output takes what is for it.
// So a new analysis writes one function, and gives it to [Describe].
//
// The package is not under network/internal because the command reads it too.
package report

import (
	"fmt"
	"iter"
	"reflect"

	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
)

// A Report is the description of one result.
type Report struct {
	Totals   Fields
	Warnings Warnings
	// Lists ranks the findings of each kind, and keeps at most so many of each.
	Lists func(limit int) []List
	// Items are what a map shows, from the bottom up.
	Items iter.Seq[Item]
	// Measure has the key and the unit of the field by which a map grades them.
	Measure Field
	// SiteMeasure is the same for the sites, if they are graded too.
	SiteMeasure Field
	// Curve is set for a plan with an order of work, and Table for a comparison.
	Curve *Curve
	Table *Table
	// Siting is nil unless there are sites.
	Siting *Siting
}

// Warnings say what a user should know about a result.
type Warnings []Warning

// A Warning is one sentence.
type Warning struct {
	Text string
	// OfSources marks one that speaks of sources alone, which may come from another file than the sites.
	OfSources bool
}

// Add words one about the sites, or about the whole result.
func (w *Warnings) Add(format string, args ...any) {
	*w = append(*w, Warning{Text: fmt.Sprintf(format, args...)})
}

// Texts returns nil if there are none.
func (w *Warnings) Texts() (texts []string) {
	for _, warning := range *w {
		texts = append(texts, warning.Text)
	}
	return texts
}

// A List is the worst findings of one kind.
type List struct {
	Title   string
	Entries []Entry
	More    int    // how many were left out, if that is worth telling
	Advice  string // follows the entries, even if there are none
	// Prefix goes before each figure on a page, where it could be taken for a rank.
	Prefix string
	Key    string // of the items' field that it ranks by, if a map may grade them by that
}

// An Entry is one line of a list.
type Entry struct {
	Figure string // what it is ranked by, if that stands in a column of its own
	Text   string
	Fields Fields // nil in a list that is for people only
	Refs   []Ref  // what it speaks of, the chief thing first
	Failed bool   // marks an edit that was refused
}

// describers has a func(*Result, *network.Network) *Report for each type of result.
var describers = map[reflect.Type]any{}

// Describe says how to report on a type of result. Its package calls this as it starts,
// which spares that type an exported method that would have to be kept for good.
func Describe[Result any](describe func(*Result, *network.Network) *Report) {
	describers[reflect.TypeFor[Result]()] = describe
}

// Of returns the report on a result that was found in n. Its type must have been described.
func Of[Result any](result *Result, n *network.Network) *Report {
	return describers[reflect.TypeFor[Result]()].(func(*Result, *network.Network) *Report)(result, n)
}

// AccessMeter is package plan's function of that name, by which the editor measures snapshots
// while their network is edited. It passes through here for the same reason as a describer does.
var AccessMeter any

// NetworkTotals returns those of a network. Their keys are those of its summary.
func NetworkTotals(s network.Summary) Fields {
	totals := Fields{
		{Key: "junctions", Label: "junctions", Value: s.Junctions},
		{Key: "edges", Label: "edges", Value: s.Edges, Remark: " (" + wording.Count(s.OffPlaneEdges) + " off-plane)"},
		{Key: "components", Label: "components", Value: s.Components},
		{Key: "forest_edges", Label: "forest edges", Value: s.ForestEdges},
		{Key: "weight", Label: "forest weight", Value: s.Weight, Unit: s.UnitName},
		{Key: "unit", Value: s.Unit},
		{Key: "off_plane_edges", Value: s.OffPlaneEdges},
		{Key: "length_unit", Value: s.LengthUnit},
	}
	if s.TravelUnit != "" {
		totals = append(totals, Field{Key: "travel_unit", Value: s.TravelUnit})
	}
	totals = append(totals, Tallies(s.Existing, s.New, s.LengthUnit)...)
	if s.LeftOut != nil {
		totals = append(totals, Field{Key: "left_out", Label: "left out", Value: *s.LeftOut, Words: wording.Counted(*s.LeftOut, "feature")})
	}
	return totals
}

// Tallies divides the weight before them into built and new, unless those are nil.
func Tallies(existing, toBuild *network.Tally, unit string) Fields {
	if existing == nil || toBuild == nil {
		return nil
	}
	return Fields{Tally("existing", existing, unit), Tally("new", toBuild, unit)}
}

// Tally describes some of the edges behind the weight before it.
func Tally(name string, t *network.Tally, unit string) Field {
	return Field{Key: name, Label: "  " + name, Value: t, Words: wording.Counted(t.Edges, "edge") + ", length " + wording.Amount(t.Length), Unit: unit}
}

// NamedEdge words an edge by its road's name and its id.
func NamedEdge(e network.Edge) string { return wording.Named(e.Name(), e.ID.String()) }
