// Package reach keeps the distances of an unweighted directed graph, such as a
// network of one-way streets, while its arcs change. There are three structures,
// each built on the one before and each usable alone:
//
//	[Tree]         one root    deletions   exact         Even and Shiloach
//	[Decremental]  all pairs   deletions   Monte Carlo   Henzinger and King
//	[Graph]        all pairs   any update  Monte Carlo   Roditty and Zwick
//
// The account followed is Geoffrey Martins's "Manutenção de caminhos mínimos em
// grafos dinâmicos" (2012), whose three changes to the last are in [Options].
// Below, n counts vertices, and m is the number of arcs or n if that is more.
//
// # One tree
//
// A tree stores the level of each vertex, down to a depth k. A deletion can only
// raise levels. A vertex that loses its last parent is taken out, which may do
// the same to its children; then all that were taken out are hung back in,
// nearest first. Each of them has risen, and no vertex rises more than k times, so
// the arcs looked at come to O(km) over all deletions. A vertex that loses a parent
// but keeps another has not risen and cannot pay for a search of its arcs. So if
// it has more than eight, it keeps a tally of its parents.
//
// # All pairs, under deletions
//
// Every vertex has a tree of depth n/r, which settles the short distances. Long
// paths are easy to hit: cn·ln(n)/h random vertices miss a given path of h arcs with
// probability at most n^-c. So for h = n/r, 2n/r, 4n/r and so on, a sample of that
// size has trees of depth 2h both ways, and a long distance is the least
// d(u,x) + d(x,v) over the sampled x. Trees twice as deep are half as many, so each
// sample costs the same O(mn log n).
//
// # All pairs, under any update
//
// Time is cut into phases. The vertex around which arcs are inserted becomes a
// centre and gets new trees of depth k both ways, which ignore later insertions.
// When there would be more than t centres, all is built afresh. A query takes the
// least of three answers, one for each kind of shortest path:
//
//	R1  u ───────────────▶ v   no arc is new: the structure above, as built at
//	                           the start of the phase
//	R2  u ──▶ centre ────▶ v   at most k arcs: the centre on it that was planted
//	                           last has seen them all
//	R3  u ─── ⋯ pivot ⋯ ─▶ v   longer: it holds one of cn·ln(n)/k random pivots,
//	                           whose full trees follow every update
//
// Each answer is the length of a walk in the graph, so none is too short. One is
// too long, or missing, only if a sample misses the path: probability at most 2n^-c.
// That supposes that updates and queries are chosen without knowledge of the
// samples, which Path can betray; against someone hostile, keep the seed and the paths
// secret. A sample that misses a path misses it until the phase ends. A c of k/ln(n) or
// more makes every vertex a pivot, and all answers exact.
//
// # When it pays
//
// Section 7.1.1 of the dissertation leaves open how [Graph] behaves in practice, and
// "go run ./tools/bench reach" is that experiment. In a grid, every third street and the rim
// run both ways, and the rest one way. The corridor is such a grid ten junctions wide, and the
// random graph has three arcs a vertex. One arc in a hundred is closed; each round reopens the
// one closed longest and closes another, for one whole phase with its rebuild. Queries are on
// random pairs, or for "nearby" on the ends of a walk of ten arcs. One rival is a breadth-first
// search from both ends, whose updates are free. The other recomputes a matrix on all cores
// after each update. These are mean times with the default options, on two Xeon cores at 2.6 GHz.
// Graph takes less time than both rivals if the queries for each update are between the last two columns.
//
//	graph     vertices  MB     delete   insert   query     search    recompute  above  below
//	grid      400       0.998  111 µs   134 µs   0.071 µs  2.29 µs   1.46 ms    55.2   23,000
//	grid      1,600     9.11   314 µs   516 µs   0.279 µs  8.42 µs   16.8 ms    51     69,600
//	grid      5,041     72.6   925 µs   2.55 ms  0.47 µs   24.5 µs   162 ms     72.1   419,000
//	grid      10,000    263    1.8 ms   7.87 ms  0.559 µs  47.6 µs   635 ms     103    1,370,000
//	nearby    5,041     72.6   964 µs   2.45 ms  0.404 µs  0.27 µs   166 ms     never  478,000
//	corridor  5,040     72.6   4.46 ms  2.19 ms  0.929 µs  34.3 µs   177 ms     99.5   200,000
//	random    5,041     73     1.74 ms  4.32 ms  0.498 µs  0.987 µs  332 ms     6,190  743,000
//
// So Graph is the wrong tool where a search is short anyway, for a whole city, and where no
// update may be slow: the one that ends a phase takes 2.12 s on the largest grid.
//
// None of the 80,000 answers of any run was wrong. On a square grid every distance is within k,
// so the pivots answer nothing, and Martins's changes only cost memory and update time. Errors
// need long paths with no alternative, so they are counted on a one-way ring of 800 vertices with
// three arcs closed, and with c lowered until they show. These are the wrong answers among a
// million, with the mean number of pivots in brackets:
//
//	c    bound  no change   SpreadPivots: 2  CoverVertices  CentresAsPivots  all three
//	0.1  100%   23,518 (8)  3,936 (16)       14 (240)       144 (54)         2 (241)
//	0.5  7.07%  93 (37)     0 (74)           0 (243)        0 (81)           0 (252)
//	1    0.25%  0 (73)      0 (146)          0 (254)        0 (116)          0 (281)
//
// Each change lowers the rate, but by adding pivots, and for a like number a larger c does about
// as well. Beyond that they offer only their guarantees. That of CoverVertices is not exact
// reachability: on s→u→v→t, the pivots s and t cover all four, yet none lies between u and v.
//
// # Concurrency
//
// Queries may run concurrently with each other, but not with an update.
//
// # Layout
//
// Trees are columns in a table of 16-bit levels with a row for each vertex. R2 and
// R3 thus each read two contiguous rows, and compare four sums at a time in one
// machine word. A route of at most k and at most n/r arcs from R1 or R2 is known to
// be shortest, and then the pivots are not read at all. An update reads the rows of
// the arc's ends to find the trees that it touches, and repairs those on all cores.
// The paper rebuilds each pivot's trees at every update; a repair gives the same
// levels within the same bound.
//
// All trees share one copy of the graph, in which an arc carries the time of its
// insertion so that older trees can pass it over.
//
// The all-pairs tables take 2n² bytes, and 4n for each sampled vertex, centre and
// pivot. Their constructors refuse a graph that would pass the budget or has more
// than 65,534 vertices. Tallies use what the budget has left, up to as much again
// in a dense graph. A vertex that is left without one makes deletions slower than
// their bound, but no answer wrong. An update allocates only to start other cores
// and to grow an array past its largest size so far.
package reach
