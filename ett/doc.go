// Package ett implements Euler tour trees: a forest that can be linked and cut,
// and that knows for each tree its size and the total of its vertices' marks.
//
// The structure is that of Henzinger and King. A tree is stored as a walk around
// it, which takes every edge once in each direction and names every vertex once:
//
//	b ─ a ─ c        a  ab  b  ba  ac  c  cd  d  dc  ca
//	        │
//	        d        cutting ac leaves  a ab b ba  and  c cd d dc
//
// What lies between the two arcs of an edge is the tour of one side of it, and
// what lies outside them is the tour of the other. So a cut is two splits and a
// join, and a link is a rotation of one tour and its insertion into the other.
// Tours are treaps. Their bounds are expected and not amortized, and asking
// whether two vertices are connected changes nothing.
//
// A mark is a value of the caller's type on a vertex. The caller says how two
// marks combine, and [Forest.Total] combines all of a tree's. A mark that holds
// an index finds things: the total can be the lightest edge that touches the
// tree, or any vertex with work left on it.
//
// Totals and sizes are lazy. An update marks O(log n) nodes as stale, and the next
// Size or Total on that tree recomputes them. A caller who asks after every
// update thus pays O(log n) each time; one who seldom asks pays less in all.
package ett
