// Package topology finds where lines join, and splits them into the pieces between junctions.
//
// # Words
//
// A line is a list of positions, with a segment from each to the next. A piece is
// the part of a line between two junctions, and becomes an edge. An [Offset] says
// how far along its line something lies. A [Split] asks for a junction at a point
// that no two lines have as a position, such as a crossing.
//
//	                         another line
//	                              │
//	line      ●─────────●─────────┼─────────●
//	position  0         1                   2
//	offset    0    1    2         3         4
//	          └────── piece ──────┴─ piece ─┘
//	                            split
//
// # Method
//
// Every line end is a junction. When inner positions join too, one pass enters
// each position in an [Index]: the first line to use a position owns it, and a
// second use turns it into a junction, unless that use is by a twin of the
// owner, an identical or reversed line. A second pass splits the lines. Both are
// linear in the number of positions, expected. The Index then serves to join
// the lines that are inserted later.
//
// Three searches join lines that share no position. [Map.Crossings] and
// [Map.Snap] return splits, with which the lines are laid out again.
// [Layout.Gather] moves and splits nothing: it leaves each end its own junction,
// and names one of those that lie close together as the leader of the rest. The
// graph has a vertex for each leader.
package topology
