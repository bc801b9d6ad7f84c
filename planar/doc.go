// Package planar keeps the minimum spanning forest of a plane multigraph under
// inserts, deletes and changes of weight, each in O(log n) time whatever the
// degrees and the sizes of the faces.
//
// The algorithm is that of Eppstein, Italiano, Tamassia, Tarjan, Westbrook and
// Yung, "Maintenance of a minimum spanning forest in a dynamic plane graph"
// (1992). Package dual holds a spanning forest and its cotree. A forest is
// minimum when every edge outside it is heavier than all on the cycle that it
// closes, and one edit can break that for one pair of edges only:
//
//   - An edge outside the forest is new or got lighter. It may push out the heaviest
//     edge between its ends, a path maximum in the tree.
//   - A forest edge goes or got heavier. The lightest edge across its cut may take
//     its place, a path minimum in the cotree between its two faces.
//
// So an edit is at most one path query and one swap, and for an insert or a
// delete a constant number of ring operations. A weight that moves the harmless
// way needs not even the query. The bounds are amortized over the link-cut trees
// and expected over the treaps that hold the rings.
//
// # The embedding
//
// A plane graph is given by its rotations: the counterclockwise order of the
// darts, the ends of edges, around each vertex. An insert names the two corners
// that the edge goes into, each by the dart before it. Within one component they
// must lie on one face. Components have no position relative to each other, so
// any two of their corners can be joined. Loops and parallel edges are ordinary.
// For a graph in which some edges cross, use package nearplanar.
//
// # Weights
//
// A weight is any finite float64. Of equal weights the lower rank is lighter, and
// ranks count up with each insert. So the forest is unique: it is what Kruskal's
// algorithm finds with a stable sort. Its weight is summed exactly and rounded
// once, so it does not depend on the edits that led there.
package planar
