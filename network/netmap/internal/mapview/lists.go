package mapview

import (
	"cmp"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network"
)

// A page has up to entriesKept of each list, of which entriesInSight or more show at first.
const entriesKept, entriesInSight = 100, 5

// A list is one of a report, as page/lists.js reads it.
type list struct {
	Title   string  `json:"title"`
	Entries []entry `json:"entries,omitempty"`
	More    int     `json:"more,omitempty"` // how many were left out
	Advice  string  `json:"advice,omitempty"`
}

type entry struct {
	Figure string `json:"figure,omitempty"`
	Text   string `json:"text"`
	// Shapes are the indexes of those that it speaks of, the chief one first. At has the places that have no shape.
	Shapes []int       `json:"shapes,omitempty"`
	At     []orb.Point `json:"at,omitempty"`
	Failed bool        `json:"failed,omitempty"`
}

// Explain adds to a finished scene what the text says of its result, and the graph by which a page
// finds detours. The report may be empty, and the briefing nil.
func (s *Scene) Explain(roads *network.Snapshot, r *report.Report, b *report.Briefing) {
	if b == nil {
		b = &report.Briefing{Warnings: r.Warnings.Texts()}
		if r.Table != nil {
			b.Warnings = append(b.Warnings, r.Table.Doubts...)
		}
	}
	s.roads, s.siting, s.InSight = roads, r.Siting, max(b.Top, entriesInSight)
	s.addMessages(b)
	lists := b.Lists
	if r.Lists != nil {
		lists = slices.Concat(lists, r.Lists(max(b.Top, entriesKept)))
	}
	graded := slices.IndexFunc(lists, func(l report.List) bool { return l.Key == r.Measure.Key && l.Key != "" && l.Entries != nil })
	if graded > 0 { // the list that the colours stand for leads
		lists = slices.Concat(lists[graded:graded+1], lists[:graded], lists[graded+1:])
	}
	var refs []report.Ref
	for _, l := range lists {
		for _, e := range l.Entries {
			refs = append(refs, e.Refs...)
		}
	}
	shapesOf := s.find(refs)
	for _, l := range lists {
		made := list{Title: strings.TrimSuffix(l.Title, ":"), More: l.More, Advice: l.Advice}
		for _, e := range l.Entries {
			e.Figure = report.LabelIf(e.Figure != "", l.Prefix+e.Figure)
			made.Entries = append(made.Entries, newEntry(&e, shapesOf))
		}
		if made.Entries != nil || made.Advice != "" {
			s.Lists = append(s.Lists, made)
		}
	}
	if graded >= 0 && s.leadingLook > 0 {
		s.setApart(s.Lists[0].Entries)
	}
}

// setApart gives the edges of the first entries their own style.
func (s *Scene) setApart(entries []entry) {
	for _, e := range entries[:min(len(entries), entriesInSight)] {
		if e.Shapes != nil {
			s.Shapes[e.Shapes[0]].Style = s.leadingLook
		}
	}
}

// addMessages adds the scenario and the warnings, and takes the folders out of all that may name a file.
func (s *Scene) addMessages(b *report.Briefing) {
	short := cmp.Or(b.Paths, strings.NewReplacer()).Replace
	for _, line := range b.Scenario {
		s.Scenario = append(s.Scenario, short(line))
	}
	for _, warning := range b.Warnings {
		s.Warnings = append(s.Warnings, short(warning))
	}
	for i := 0; s.Table != nil && i < len(s.Table.Rows); i++ {
		r := &s.Table.Rows[i]
		r.Name, r.Remark = short(r.Name), short(r.Remark)
	}
}

func newEntry(e *report.Entry, shapesOf func(report.Ref) []int) entry {
	made, listed := entry{Figure: e.Figure, Text: e.Text, Failed: e.Failed}, map[int]bool{}
	for _, ref := range e.Refs {
		shapes := shapesOf(ref)
		if shapes == nil && ref.At != nil {
			made.At = append(made.At, *ref.At)
		}
		for _, shape := range shapes {
			if !listed[shape] {
				made.Shapes, listed[shape] = append(made.Shapes, shape), true
			}
		}
	}
	return made
}

// A refKey is a report.Ref that can be compared.
type refKey struct {
	edge     network.EdgeID
	kind     report.Kind
	name     string
	at       orb.Point
	anywhere bool
}

func keyOfRef(ref report.Ref) refKey {
	switch {
	case ref.Edge != network.EdgeID{}:
		return refKey{edge: ref.Edge}
	case ref.At == nil:
		return refKey{kind: ref.Kind, name: ref.Name, anywhere: true}
	}
	return refKey{kind: ref.Kind, name: ref.Name, at: *ref.At}
}

func wholeFeature(id network.EdgeID) refKey { return refKey{edge: network.EdgeID{Feature: id.Feature}} }

// find returns the shapes of each of some refs, in one pass over all. An edge that has
// since been split stands for its feature, and a piece drawn over an edge for that edge.
func (s *Scene) find(refs []report.Ref) func(report.Ref) []int {
	found := map[refKey][]int{}
	for _, ref := range refs {
		found[keyOfRef(ref)] = nil
		if ref.Edge.Feature != "" {
			found[wholeFeature(ref.Edge)] = nil
		}
	}
	for i := 0; i < len(s.Shapes) && len(found) > 0; i++ {
		one := &s.Shapes[i]
		id := network.EdgeID{Feature: one.Feature, Number: one.Number}
		keys := [2]refKey{{edge: id}, wholeFeature(id)}
		if one.Number == 0 {
			keys = [2]refKey{{kind: one.kind, name: one.Name, at: one.Points[0]}, {kind: one.kind, name: one.Name, anywhere: true}}
		}
		for _, key := range keys {
			if shapes, wanted := found[key]; wanted {
				found[key] = append(shapes, i)
			}
		}
	}
	return func(ref report.Ref) []int {
		shapes := found[keyOfRef(ref)]
		if alike := slices.DeleteFunc(slices.Clone(shapes), func(i int) bool { return s.Shapes[i].Gone != ref.Gone }); len(alike) > 0 {
			shapes = alike
		}
		switch {
		case ref.Edge.Number > 0 && len(shapes) > 1:
			return shapes[1:]
		case ref.Edge.Number > 0 && shapes == nil:
			return found[wholeFeature(ref.Edge)]
		default:
			return shapes
		}
	}
}
