// Package dual keeps a spanning forest of a plane graph and the cotree, the
// spanning forest of its dual, in step under changes to the graph.
//
// The edges that a spanning tree of a connected plane graph leaves out are a
// spanning tree of the dual graph, whose vertices are the faces. The cut of a
// tree edge is the set of edges that join the two trees which would be left without
// it, and a bridge is an edge that is alone in its cut. The rest of a tree edge's
// cut is the cotree path between its two faces, and the cycle of a cotree edge is
// the tree path between its two ends. So both questions that a minimum spanning
// forest asks are path queries (Eppstein, Italiano, Tamassia, Tarjan, Westbrook and
// Yung, 1992). Each component has an outer face of its own. This package holds any
// spanning forest; planar keeps it minimum.
//
// # The octuple
//
// Both forests live in one edge-ordered dynamic tree, so an edge is eight
// link-cut nodes: a slot in the ring of its tail, head, left face and right face,
// and the halves e0..e3 tied to them. A tree edge has e0 and e2 linked; a cotree
// edge, e1 and e3:
//
//	         tree edge                       cotree edge
//
//	           left                             left
//	            │                                │
//	            e1                               e1
//	                                             ┃
//	tail ── e0 ━━━ e2 ── head        tail ── e0  ┃  e2 ── head
//	                                             ┃
//	            e3                               e3
//	            │                                │
//	          right                            right
//
// The eight nodes of edge e have the indexes 8e..8e+7: one cache line for the
// primal and one for the dual. The dual's weights are negated, so the same path
// maximum finds the lightest edge of a cut.
//
// # Darts and corners
//
// Edge e has the darts 2e, which leaves its tail, and 2e+1, which leaves its head.
// A dart also names the corner that follows it counterclockwise, which is part of
// the face on its left. A face's ring lists its darts clockwise. With that choice
// one step changes the embedding, the splice of Guibas and Stolfi: two darts trade
// successors in their vertex rings, and the same two in their face rings.
//
// An edge outside the graph is loose: a component of its own, with two vertices
// and one face. Attaching it is a splice at each end, and so is detaching it.
package dual
