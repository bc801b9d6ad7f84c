// Package hdt answers connectivity in any undirected graph under inserts and
// deletes of edges: an update in O(log² n) amortized time, a query in O(log n).
// The answers are exact.
//
// The algorithm is that of Holm, de Lichtenberg and Thorup (2001). A spanning
// forest, in Euler tour trees, answers the queries. The hard part is to find a
// replacement for a deleted forest edge without trying the same hopeless edges
// again and again. For that each edge has a level, which starts at 0 and only
// rises, and F(i) is the forest edges of level i or more. Two things always hold:
//
//  1. The ends of an edge of level i are connected in F(i).
//  2. A tree of F(i) has at most n / 2^i vertices. So there are at most log n levels.
//
// A forest edge of level l is cut from F(0) to F(l). By 1, its replacement has
// level l or less, so those are searched, from l down. At level i the search
// tries the other edges of that level which touch the smaller of the two trees.
// One that leaves the tree is the replacement. Those that do not go up a level,
// after the tree's own edges of level i, which keeps 1; and since the tree is
// the smaller half, 2 holds too. Each try costs O(log n) and raises an edge, and
// an edge rises log n times at most.
//
// # Raising less
//
// Raising a tree costs far more than trying the edges that touch it, and takes
// memory. So every update also earns O(log n) tries that need no raising. A search
// pays with these while they last, and raises edges only when they do not. The
// tries cost O(log² n) an update, so the bound stands. A level is skipped when
// either tree has no edge to try, and a vertex has a node at a level only while
// it has an edge there.
//
// Parallel edges are one edge with a count, and loops are only counted.
//
// # Measured
//
// "go run ./tools/bench hdt" starts from a grid with each edge present with probability p.
// Of a million operations, half toggle a random edge and half ask about a random pair. The
// last row is built to defeat the free tries: it toggles the bridges of a chain of 64 full
// grids. A rebuild finds the components afresh by union-find. The machine has two AMD EPYC cores.
//
//	graph                   mean     99th percentile  worst    bytes a vertex  rebuild
//	316 × 316, p = 0.5      2.38 µs  19.5 µs          2.52 ms  181             2.54 ms
//	1,000 × 1,000, p = 0.5  6.67 µs  31.9 µs          24.7 ms  175             31.7 ms
//	1,000 × 1,000, p = 0.7  3.1 µs   20 µs            17.3 ms  228             36.6 ms
//	64 of 125 × 125         8.35 µs  5.52 µs          674 ms   616             17.9 ms
package hdt
