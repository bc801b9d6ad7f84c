// Package edt implements edge-ordered dynamic trees: a forest in which the edges
// around each vertex have a cyclic order, and vertices can be split and merged
// as well as edges linked and cut.
//
// The structure is that of Eppstein, Italiano, Tamassia, Tarjan, Westbrook and
// Yung (1992). A link-cut tree cannot move many edges from one node to another
// at once. So a vertex is not a node here, but a ring of slots, one for each
// edge that meets it. The ring is open in one place, which makes it a chain of
// link-cut nodes; the gap is drawn as ╎ below.
//
// Edge e is four link-cut nodes: the slots 2e and 2e+1, and a half tied to each.
// The edge is linked when its halves are. An unlinked edge keeps its places in
// both rings, with each half a leaf.
//
//	  │                          │
//	  ○                          ○
//	  │                          │
//	slot 2e ── half ━━ half ── slot 2e+1
//	  │                          ╎
//	  ○                          ○
//
// Each ring operation cuts and links at most three pairs of nodes, whatever the degree:
//
//	Cycle(b)      a─b─c─d╎               c─d─a─b╎
//
//	Split(a, c)   a─b─c─d╎               a─d╎  b─c╎
//
//	Merge(a, y)   a─b╎  x─y─z╎           a─z─x─y─b╎
//
// Split and Merge do the same thing, to one ring or to two: the two slots trade
// successors. Only one link of a Merge joins two trees, and has to climb to a root.
// Every other takes the place of a link nearby.
//
// Each ring is also a treap, which finds its gap and tells whether two slots
// share it without a walk around it. Slots have no weight, so they never win a
// path query. Every path over an edge passes both halves, so only the first is
// weighted.
//
// The bounds are amortized over the link-cut trees and expected over the treaps.
package edt
