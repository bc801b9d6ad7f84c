// Package inspect shows where a network is broken.
//
// [Faults] finds a [Gap] between components, an [InnerGap] within one, an [Island]
// that is cut off from the longest component, a [Crossing] with no junction, a [Duplicate] line, a
// [NearMiss] of two junctions, and a [Conflict] between the junctions and the file's
// own node ids or levels. [Report.Advice] has the options that mend them,
// [Report.Links] picks the gaps worth closing, and [Report.Layer] marks every
// finding on a map.
//
// # The advice
//
// What the file states comes before what its geometry suggests. Each option needs this evidence:
//
//   - BuiltOnly: some features are no road on the ground. The rest is then judged without them.
//   - MergeTwins: there are twins, and under a tenth of them may be roads of their own.
//   - Nodes: every feature has both columns, and the lines that share an id mostly end near each
//     other. Columns that are not named like node ids must agree with the map at five in six ids,
//     and numbers, which may be heights or house numbers, nearly everywhere. None of the options
//     below is then advised.
//   - Levels: two columns are named like end levels, and hold small whole numbers or differ only
//     at overpasses; or Z differs only where one road passes at least 2 over another; or by one
//     property more overpasses have a junction than have none, or it alone tells crossing lines
//     apart. It is "none" for a CAD drawing whose layers were taken for heights.
//   - Crossings: lines cross on one level, and nothing in Z, the properties or Overture's
//     connectors tells them apart. They are taken for overpasses instead if there are eight
//     junctions of three or more edges for each crossing, or for each but one of the roads that
//     account for the crossings within a component that has most edges.
//   - Tolerance: there are near misses. It stays below the distance of any two junctions on different levels.
//   - Snap: a trial on the lines around the gaps closes some, or an inner gap is plainly a slip: at
//     most 0.5 m wide, and a hundred times that round. It stays below any gap to a line that seems
//     to pass overhead, and reaches at most two other inner gaps, and one more for each eight gaps.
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
