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
// what lies outside them is the tour of the other. So Cut takes a range out of a
// tour, and Link rotates one tour and puts it into the other.
//
// A tour is a B-tree of blocks with 6 to 16 entries. In a large forest time goes to
// cache misses, and a climb to the root meets a quarter as many as in a binary
// tree. Cut and Link split blocks only up to the height of the range that they
// move, which is mostly one leaf, and then mend those that they left short. The
// bounds are worst case, apart from the growth of arrays, and asking whether two
// vertices are connected changes nothing.
//
// A mark is a value of the caller's type on a vertex, and the caller says how two
// marks combine. [Forest.Total] combines all of a tree's, and [Forest.Marked] uses
// the totals of the blocks to find vertices without visiting the others.
//
// Totals and sizes are lazy. An update marks O(log n) entries as stale, and the
// next Size, Total or Marked on that tree recomputes them. A caller who asks after
// every update thus pays O(log n) each time; one who seldom asks pays less in all.
package ett
