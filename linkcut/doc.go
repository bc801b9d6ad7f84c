// Package linkcut implements link-cut trees: a forest of rooted trees that can
// be linked, cut, rerooted and asked for the heaviest or lightest node on a
// path, each in O(log n) amortized time.
//
// The structure is that of Sleator and Tarjan, in its splay tree form. Every
// tree is divided into preferred paths, and each path is held in a splay tree,
// ordered from shallow to deep. The root of a splay tree points to the node
// that its path hangs from, which does not point back:
//
//	the forest        its splay trees
//
//	    a                  b
//	    ║                 ╱ ╲ ⋱
//	    b                a   d  c
//	   ╱ ╲╲                      ╲
//	  c    d                      e
//	  ║
//	  e
//
// Everything rests on one step, exposing a node: its way to the root becomes
// one preferred path, by a splay and a change of child in each path on the way.
// Take as potential the sum over all nodes of the logarithm of the number of
// nodes below each, hanging paths included. The costs of the splays then
// telescope, and one exposure is O(log n) amortized however many paths it meets.
//
// Four things differ from the textbook, to spare cache misses and mispredicted branches:
//
//   - A reversal is never pushed down. A node's flip bit says that its subtree is
//     mirrored relative to its parent, and a rotation corrects the bits of the
//     three nodes that it touches anyway.
//   - A rotation does not look for the heaviest node of a subtree. It only keeps the
//     subtree's greatest key, the leading bits of a weight, which takes no branch. A
//     path query follows that key down, and compares weights where keys tie. Once it
//     meets many ties, what it finds is kept until a rotation changes the subtree, so
//     rotations pay for it.
//   - A path query or a swap exposes from both ends by turns and stops where they
//     meet, which in a map is mostly far below the root. The splays still telescope.
//     Of the paths met, all but log n are entered from a child with more than half
//     of its parent's descendants, and an operation leaves only O(log n) more such
//     children outside their parent's path.
//   - First comes a survey, which reads both climbs until they join. If that takes
//     few steps, a query is answered from what was read, and a swap exposes only the
//     part that it turns around. The swap then changes the descendants of O(1) nodes
//     that it has not splayed, which adds O(log n) to the potential.
//
// Weights are on nodes, and a node need not have one. To weigh an edge, put a
// node in its middle. A node takes 24 bytes, or as few as 18 with [NewSparse]. It takes
// 4 more once a query has met many ties, and 8 more in all once [Forest.PathMin] is used.
package linkcut
