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
// F can follow by answering one of two questions:
//
//   - An edge enters H, or a spare gets lighter. Which is the heaviest edge on its
//     path in F? That one it may push out.
//   - An edge of F goes or gets heavier. Which is the lightest edge across its cut?
//     (The cut of a forest edge is the set of edges that join the two trees which
//     would be left without it.) The core names a candidate: the edge's replacement
//     there, or the edge itself. Nothing else in the core can beat the candidate, so
//     only spares are searched.
//
// If no spare beats it, the candidate is sure to cross the cut. It closes a cycle
// with MSF(P) through the edge that left, and a cycle that crosses a cut once must
// cross it again. It cannot do so by an edge of F, so it does by the candidate or
// by a spare, and every other edge of that cycle is lighter than the candidate.
//
// # The skeleton
//
// Both questions are about the cycles of H, and with few off-plane edges most of H
// lies on no cycle. So H is divided into three kinds of part:
//
//		      ·   ·                         ●  a node
//		       ╲ ╱                          ○  a vertex inside a chain
//		        ·       ·                   ·  a vertex of a twig
//		        │       │
//		●───○───○───●───○───○───●           ─  an edge of MSF(P)
//		┊           │           ┊           ┄  an off-plane edge
//		└┄┄┄┄┄┄┄┄┄┄┄●┄┄┄┄┄┄┄┄┄┄┄┘
//
//	  - A twig is a small subtree of MSF(P) that no off-plane edge touches, and that
//	    hangs from the rest by one edge. It is held as plain parent pointers.
//	  - The rest is the skeleton. Its nodes are the ends of off-plane edges, the
//	    vertices where it branches or ends, and enough others to keep chains short.
//	  - A chain is a path of the skeleton from one node to the next, or one off-plane
//	    edge. A cycle takes all of a chain or none of it, so only its heaviest edge
//	    can be a spare.
//
// The overlay is the graph of the nodes, with one link for each chain, as heavy as
// that chain's heaviest edge. It holds its forest twice. A link-cut tree answers
// the first question. For the second, an Euler tour tree knows how many spares
// touch each part of the tour and how light they get. The search goes over the side
// of the cut with fewer, and skips every part with no spare lighter than the best
// edge so far.
//
// Most edits of a road network fall in twigs, where F does just what MSF(P) does
// and the overlay is not touched. Twigs and chains have a constant greatest size,
// so an edit walks O(1) edges and changes O(1) links.
//
// # Cost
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
