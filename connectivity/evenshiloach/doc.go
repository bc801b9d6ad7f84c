// Package evenshiloach answers connectivity in any undirected graph that only
// loses edges: a query in O(1), a delete in O(n) amortized. The answers are exact.
//
// The algorithm is that of Even and Shiloach (1981). Every vertex carries the
// label of its component, and a query compares two labels. After a delete, two
// processes take turns. Each is quick to prove one of the two outcomes, and
// whichever does so stops the other.
//
// The first proves a split. It searches from both ends of the edge by turns, and
// a search that runs out has found the side with fewer edges, which gets a new
// label. An edge is on that side at most log₂ m times, so all splits together
// cost O(m log m). If the searches meet, the second process goes on alone.
//
// The second proves that the component holds. Each component has a root, and
// each vertex a level, its distance from the root, and a count of its supports:
// the neighbours one level nearer. A vertex that has lost its last support sinks
// one level. Its former peers now support it, and it no longer supports those
// that it has joined, which may have to sink in turn:
//
//	level 0      r              r
//	            ╱ ╲              ╲
//	level 1    a ─ b              b       deleting ra sinks a, and then c
//	           │                 ╱
//	level 2    c                a
//	                            │
//	level 3                     c
//
// Once every vertex has a support, every vertex has a way to the root. Sinking
// costs the vertex's degree and no level exceeds n, so all deletes that split
// nothing cost O(mn) together, and O(md) if no distance ever exceeds d.
//
// After a split, the side without the root would sink for ever. So the second
// process logs what it changes, and when the first wins, the log is undone. The
// old levels are still right: every way into that side led over the deleted
// edge, so they count from its lower end, which becomes the side's root. The
// work undone is no more than the first process did meanwhile.
//
// Parallel edges are one edge with a count, and loops are only counted.
package evenshiloach
