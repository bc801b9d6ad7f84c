// Package nearplanar keeps the exact minimum spanning forest of any multigraph
// under inserts, deletes and changes of weight. It is fast when all but a few
// edges fit the plane, as in a road network with its overpasses and tunnels.
//
// The edges are split into a plane core P, held by package planar, and the k
// off-plane edges X. An edge that the core's forest leaves out is the heaviest on
// a cycle, so it is not in the whole graph's forest either:
//
//	MSF(P ∪ X) = MSF(MSF(P) ∪ X)
//
// That leaves the graph H = MSF(P) ∪ X, which is the forest F and at most k more
// edges, the spares. One edit moves at most one edge into MSF(P) and one out, so
// F can follow in a constant number of steps of two kinds:
//
//   - An edge enters H, or a spare gets lighter. It may push out the heaviest edge
//     on its path in F, which a link-cut tree finds.
//   - An edge of F goes or gets heavier. The core names a candidate for its place:
//     its replacement there, or the edge itself. Nothing else in the core can beat
//     that, so only spares are searched. F is also an Euler tour tree, which knows
//     how many spares touch each part of the tour and how light they get. The
//     search goes over the side of the cut with fewer, and skips every part with
//     no spare lighter than the best edge so far.
//
// The candidate needs no test. Its cycle in MSF(P) crosses the cut at the edge
// that left, so it crosses again, at the candidate or at a lighter spare.
//
// An edit takes O((1 + j) log n) amortized time, where j ≤ k counts the spares that
// the search passes over. Only deleting a forest edge or making it heavier
// searches; every other edit is O(log n).
//
// Which edges are in the core affects speed only. The caller proposes a place in
// the plane for each edge, and one that does not fit there goes off-plane. It
// stays there until it is deleted. Weights, ranks and corners are as in package
// planar.
package nearplanar
