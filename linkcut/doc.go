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
// A path query exposes one end, and the other only until it meets the first. It
// leaves out their last splays, which would pay for the paths met. But all except log n
// of them are entered from a child with more than half of its parent's descendants,
// and an operation leaves only O(log n) more such children outside their parent's path.
//
// Two things are stored otherwise than in the textbook, to spare cache misses and
// mispredicted branches:
//
//   - A reversal is never pushed down. A node's flip bit says that its subtree is
//     mirrored relative to its parent, and a rotation corrects the bits of the
//     three nodes that it touches anyway.
//   - A rotation does not look for the heaviest node of a subtree. It only keeps the
//     subtree's greatest key, the leading bits of a weight, which takes no branch. A
//     path query follows that key down, and compares weights where keys tie. Once it
//     meets many ties, what it finds is kept until a rotation changes the subtree, so
//     rotations pay for it.
//
// Two fast paths do O(1) work in the hope of saving an exposure or a splay. Neither
// changes an answer or a bound, and the tests also run without them:
//
//   - A query or a swap first reads upwards from both ends. If the two ways join within
//     a few steps, PathMax and Connected answer from what was read, and Swap exposes
//     only the part that it turns around. See survey.go.
//   - SetWeight corrects the keys above its node in place, if only a few change.
//
// Weights are on nodes, and a node need not have one. To weigh an edge, put a node in
// its middle. A node takes 16 bytes and its weight 8 more, which [NewSparse] saves for
// the nodes that have none. It takes another 4 once a query has met many ties, or
// another 8 once [Forest.PathMin] is used.
package linkcut
