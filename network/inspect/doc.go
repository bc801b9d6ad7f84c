// Package inspect shows where a network is broken.
//
// [Faults] finds a [Gap] between components, an [InnerGap] within one, an [Island]
// that is cut off from the longest component, a [Crossing] with no junction, a [Duplicate] line, a
// [NearMiss] of two junctions, and a [Conflict] between the junctions and the file's
// own node ids or levels. [Report.Advice] has the options that mend them,
// [Report.Links] picks the gaps worth closing, and [Report.Layer] marks every
// finding on a map.
//
// # Cost
//
// For n positions, Faults takes O(n) memory and, on a typical map, O(n log n)
// time. Where nearly everything crosses, the search for crossings stops after
// linear work and sets [Report.Incomplete]. The search for ways round is
// linear too, and may then understate them. That for gaps between components is
// always complete. It costs O(√n) for each long diagonal, and in the worst case one test
// for each dead end and segment that lie within a few gap widths of each other.
//
// # Concurrency
//
// Faults is a query of its network, so nothing else may use that meanwhile. The
// report does not change with later edits, and may be read concurrently.
package inspect
