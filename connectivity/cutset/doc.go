// Package cutset answers connectivity in any undirected graph under inserts and
// deletes of edges, with a polylogarithmic bound on every single update. The price
// is a small chance of error, and much memory. Where an amortized bound will do,
// package hdt is exact, far quicker on average and far smaller.
//
// The algorithm is that of Kapron, King and Mountjoy (2013), with one sketch for
// each tier, which Wang (2015) showed to be enough.
//
// # Sketches
//
// Number the edges, and mark each vertex with the XOR of the numbers of its edges.
// In the XOR over a tree, the edges within it cancel. If exactly one edge leaves
// the tree, its number remains. To single one out among many, each edge is sent at
// random to one of 32 sampling levels, with chances 1/4, 1/4, 1/4, 1/8, 1/16 and so
// on, and each level has an XOR of its own. However many edges leave, some level
// has exactly one of them with probability 0.78 or more. A number that is read
// off is used only if it names a real edge that does leave the tree.
//
// # Tiers
//
// That probability holds for a tree that was chosen without regard to the random
// bits, so a forest must not be mended with the sketches that built it. Hence there
// are t tiers, as in the rounds of Borůvka's algorithm, each with bits of its own
// and a forest in Euler tour trees. The forest of tier 0 has no edges, each contains
// the one below, and the top one answers the queries. One rule holds: a tree whose
// sketch yields an edge is part of a larger tree in the next tier.
//
//	tier 2    a ─ b ─ c ─ d      bc came from a sketch of tier 1
//	tier 1    a ─ b   c ─ d      ab and cd from sketches of tier 0
//	tier 0    a   b   c   d
//
// An update can break the rule only for the trees at its two ends, and these are
// mended from the bottom up. The edge that a sketch yields enters all forests above.
// If it would close a cycle, the cycle's edge of the highest tier leaves, which
// parts no vertices in any forest. So a tier's forest never depends on its own bits
// or on those above.
//
// # Errors
//
// The forests hold only real edges. So "connected" is always true, and only "not
// connected" can be wrong; ComponentSize can only be too small, and Components too
// large. Of the trees that are not yet a whole component, an expected 78% merge
// with another in each tier, which takes their surplus to 0.61 of itself or less.
// The top forest thus fails to span with probability under n · 0.61^(t-1), and t
// is the least number that makes this meet the error bound: 48 tiers for 10,000
// vertices and one in a million.
//
// The bound holds at each moment, for all queries together. A fault lasts until an
// update touches its trees, so wrong answers come in runs. The bound assumes fewer
// than 2^28 edges, updates that are chosen without knowledge of the seed, and that
// the hash of the edge numbers acts as a random one. Over k updates, the chance of
// ever erring is at most k times the bound.
//
// The proof is cautious. "go run ./tools/bench family" toggles 100,000 random edges of
// a half-full 50 × 50 grid beside hdt. Even with an error bound of 0.5, none of its
// million queries was answered wrongly, and no update left Components wrong.
//
// # Cost
//
// An update finds two edges in each tier at most, and links or cuts them in the
// tiers above. That is O(t²) operations on Euler tours, each of O(log n) steps on
// sketches of O(log n) words: O(log⁴ n) for a fixed error bound. This is the worst
// case, apart from one lookup in a hash table and the growth of arrays, which ends
// once the graph has reached its size. Most updates find only a few edges.
//
// Memory is O(n log² n + m) words. In each tier a vertex takes 160 bytes, and
// about 1,050 once it has edges. So 10,000 vertices take half a gigabyte.
//
// Parallel edges are one edge with a count, and loops are only counted.
package cutset
