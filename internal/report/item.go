package report

import (
	"iter"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

// A Kind says what an item is.
type Kind string

// The kinds that several results have. A finding's is its msf_finding.
const (
	Road        Kind = "road"
	ClosedRoad  Kind = "closed road"
	SourceRoad  Kind = "source road"
	Site        Kind = "site"
	Source      Kind = "source"
	Outline     Kind = "outline"
	ServiceLine Kind = "service line"
)

// An Item is a thing on the ground with what a result says of it. Its fields are
// good only until the next item is yielded.
type Item struct {
	Kind Kind
	// Edge is set if the item is an edge or a part of one. The three after it are then not read.
	Edge       *network.Edge
	Span       network.Span
	Properties []byte
	Unplaced   bool
	Name       string  // of a site
	Demand     float64 // of a site, in a report on access
	Idle       bool    // marks a source that is cut off
	Free       bool    // marks a site that is served with no money spent, and its service line
	Fields     Fields
}

// Point returns the span of an item that has one position.
func Point(p orb.Point) network.Span { return network.Span{Before: []orb.Point{p}} }

// Each yields an item for each of some things. describe is lent room for the fields.
func Each[T any](things []T, describe func(thing *T, room Fields) Item) iter.Seq[Item] {
	return func(yield func(Item) bool) {
		var room Fields
		for i := range things {
			item := describe(&things[i], room[:0])
			if room = item.Fields; !yield(item) {
				return
			}
		}
	}
}

// Concat yields all of each sequence in turn.
func Concat[T any](parts ...iter.Seq[T]) iter.Seq[T] {
	return func(yield func(T) bool) {
		for _, part := range parts {
			for x := range part {
				if !yield(x) {
					return
				}
			}
		}
	}
}

// Rows yields a row for each item, with the fields that have a key. An edge starts
// with those that edgeRow gives it or, if that is nil, [netfile.EdgeRow].
func Rows(items iter.Seq[Item], edgeRow func(network.Edge) netfile.Row) iter.Seq[netfile.Row] {
	if edgeRow == nil {
		edgeRow = netfile.EdgeRow
	}
	return func(yield func(netfile.Row) bool) {
		for item := range items {
			row := netfile.Row{Span: item.Span, Properties: item.Properties, Unplaced: item.Unplaced}
			if item.Edge != nil {
				row = edgeRow(*item.Edge)
			} else {
				row.Fields = make([]netfile.Field, 0, len(item.Fields))
			}
			for i := range item.Fields {
				if f := &item.Fields[i]; f.Key != "" {
					row.Fields = append(row.Fields, netfile.Field{Name: f.Key, Value: f.Value})
				}
			}
			if !yield(row) {
				return
			}
		}
	}
}
