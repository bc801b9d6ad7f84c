// Package network treats lines on a map as a graph, and keeps its minimum
// spanning forest up to date while the lines are edited.
//
// Build a [Network] with a [Builder], [FromFeatureCollection] or
// [FromGeometries], or read one from a file with package netfile. Then insert,
// delete and reweight features. Each edit reports what entered and left the
// forest, happens whole or not at all, and can be undone exactly, so that any
// edit may serve as a what-if. docs/model.md has the rules in full.
//
// # From lines to a graph
//
// A feature has an id, properties and any number of lines. Lines join at
// junctions, by the rule in [Options.Junctions], and an edge is the piece of a
// line between two junctions. By default lines that only cross do not join:
// that is an overpass. [Options.Snap] closes small gaps. Loops and parallel
// edges are kept.
//
//	        b                     b#1 |
//	a ──────┼────── ──►   a#1 ────────●──────── a#2
//	        │                     b#2 |
//
// An inserted line joins by the same rule, so it may split an edge in two, and
// the pieces share its weight by length. Deleting the line does not join them
// again: a junction lasts while an edge touches it.
//
// An edge weighs its length, that times a rate, or its share by length of its
// feature's cost. Of two equal weights the edge made first wins, so the forest
// is unique, and the same input and edits always give the same result.
//
// # How edits stay cheap
//
// In a graph drawn in the plane without crossings, the forest can be kept in
// O(log n) for each change of an edge. A road network is nearly such a graph.
// A build finds the few edges whose removal leaves no crossing, sorts the rest
// by direction around each junction, and hands both to package nearplanar,
// which keeps the exact forest of the whole. An inserted edge takes its place by
// direction too, and is set aside as off-plane if it does not fit there.
// Geometry only proposes: a rounding error can set more edges aside, which costs
// time, but it cannot change the forest.
//
// Below, a step is one operation of nearplanar: O((1 + j) log n) amortized,
// where j, the number of off-plane edges examined, is near 1 on city maps and at
// most [Summary.OffPlaneEdges]. Finding an id or a position is O(1) expected.
//
// # Concurrency
//
// Queries reshape the trees that answer them, so no method of a Network is safe
// for concurrent use, not even with other reads. [Network.Snapshot] gives a view
// that many goroutines may read, and that later edits do not touch.
package network
