package main

import (
	"errors"
	"slices"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
)

// These keep the page of a long log small.
const mostEditsListed, mostEdgesOfEdit = 5000, 1000

// An editList is what the map of apply says of its edits.
type editList struct {
	all, refused report.List
	components   int // after the latest
}

func newEditList(n *network.Network) *editList {
	summary := n.Summary()
	return &editList{
		all:     report.List{Title: "Edits, each with the forest's weight after it and the change, in " + summary.UnitName},
		refused: report.List{Title: "Edits that were refused, and are not on this map"}, components: summary.Components,
	}
}

// hasRoom also serves a nil list.
func (l *editList) hasRoom() bool { return l != nil && len(l.all.Entries) < mostEditsListed }

// add takes the latest edit of n, and the words for it if it was made.
func (l *editList) add(n *network.Network, o *outcome, text []byte) {
	if o.err == nil && !l.hasRoom() {
		l.all.More++
		return
	}
	entry, r := report.Entry{Text: string(text)}, &o.result
	switch {
	case o.err != nil:
		cause := errors.Unwrap(o.err).Error()
		entry = report.Entry{Text: "refused: " + cause, Failed: true}
		addEntry(&l.refused, report.Entry{Text: "edit " + wording.Count(o.number) + ", " + cause, Failed: true})
	case r.Op.IsQuery():
		entry.Refs = report.EdgeRefs(r.Route.Edges...)
	default:
		changes := n.LastChanges()
		refs := report.EdgeRefs(slices.Concat(changes.Reweighted, changes.Added)...)
		for _, id := range changes.Removed {
			refs = append(refs, report.Ref{Edge: id, Gone: true})
		}
		// A new road comes before those that it splits.
		slices.SortStableFunc(refs, func(a, b report.Ref) int { return otherThan(r.ID, a.Edge) - otherThan(r.ID, b.Edge) })
		entry.Refs = slices.Clone(refs[:min(len(refs), mostEdgesOfEdit)])
		entry.Text += l.loss(r, changes)
		l.components = r.Components
	}
	addEntry(&l.all, entry)
}

// loss says what an edit has cut off, if anything, since the forest is then lighter for a bad reason.
func (l *editList) loss(r *network.Result, changes network.Changes) string {
	closes, noSaving := r.Op == network.OpDelete || r.Op == network.OpClose, report.LabelIf(r.Delta < 0, ", so the lower weight is no saving")
	switch {
	case r.Components > l.components && (closes || r.Op == network.OpUndo && len(changes.Removed) > 0):
		return ". This cuts a part of the network off" + noSaving
	case closes && r.Delta < 0:
		return ". This leaves a junction with no road" + noSaving
	}
	return ""
}

func otherThan(feature string, id network.EdgeID) int {
	if id.Feature == feature {
		return 0
	}
	return 1
}

func addEntry(list *report.List, entry report.Entry) {
	if len(list.Entries) < mostEditsListed {
		list.Entries = append(list.Entries, entry)
	} else {
		list.More++
	}
}

// lists also serves a nil list.
func (l *editList) lists() []report.List {
	if l == nil {
		return nil
	}
	return []report.List{l.refused, l.all}
}
