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
// samples, which Path can betray.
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
