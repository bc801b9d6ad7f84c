package inspect

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/network"
)

// A Report holds the faults of a network. Each list is in the order in which
// the edges were made, except that the longest islands and ways round come first,
// and the gaps between junctions last. Lengths are in
// the network's unit of length.
type Report struct {
	Gaps       []Gap
	InnerGaps  []InnerGap
	Islands    []Island
	Crossings  []Crossing
	Duplicates []Duplicate
	NearMisses []NearMiss
	Conflicts  []Conflict
	// Twins counts the lines that [network.Options.MergeTwins] would merge into another.
	Twins int
	// Advice says how to build the network instead.
	Advice Advice
	// Overpasses counts the places where edges meet on different levels, which is no fault.
	Overpasses int
	// Incomplete is set if edges meet in so many places that the search stopped.
	// Then there may be more Crossings, Overpasses and partial Duplicates.
	Incomplete bool

	maxGap float64
	crs    []byte
}

// A Gap is a dead end near a line of another component. Two dead ends that face
// each other are two gaps. A line's copies do not keep its end from being dead.
type Gap struct {
	// At is the dead end of Edge, and To the nearest point of Other.
	At, To      orb.Point
	Edge, Other network.EdgeID
	Distance    float64
	// Component and OtherComponent are numbered as [network.Edge.Component] is.
	Component, OtherComponent int
	// Joins counts the edges of the smaller of those two.
	Joins int
	// AcrossLevels is set if the two edges lie on different levels, as a bridge and the road below do.
	AcrossLevels bool
	// BetweenJunctions is set if At is no dead end, but a [NearMiss].
	BetweenJunctions bool
}

// An InnerGap is a dead end near a line of its own component that does not pass over it,
// from which it is a long way round: over ten times the gap, and twice the widest gap.
type InnerGap struct {
	// At is the dead end of Edge, and To the nearest point of Other.
	At, To      orb.Point
	Edge, Other network.EdgeID
	Distance    float64
	// WayRound is the length of the shortest way from At to To along the edges.
	WayRound float64
}

// An Island is any component but the longest.
type Island struct {
	// At lies on Edge, which is the island's first.
	At        orb.Point
	Edge      network.EdgeID
	Component int
	Edges     int
	Length    float64
	// Unplaced is set if Edge has no positions, so that At means nothing.
	Unplaced bool
}

// A NearMiss is a junction at the end of a line that nearly coincides with another:
// within a tenth of the widest gap if they are in different components, and within
// a hundredth if in one.
type NearMiss struct {
	At          orb.Point
	Edge, Other network.EdgeID
	Distance    float64
}

// A Conflict is a place where node ids or levels that the network was not built
// with disagree with its junctions.
type Conflict struct {
	At          orb.Point
	Edge, Other network.EdgeID
	Kind        ConflictKind
}

// A ConflictKind says what the two edges of a conflict disagree on.
type ConflictKind string

// The kinds of conflict.
const (
	OtherNodes      ConflictKind = "joined, but on different nodes"
	NodeInTwoPlaces ConflictKind = "on one node, but not joined"
	OtherLevels     ConflictKind = "joined, but on different levels"
)

// A Crossing is a place where two edges on one level cross or touch without a
// junction. An edge may cross itself. Of exact copies, only the first is named.
// What the short segments of [network.Options.Snap] cross is no fault of the file.
type Crossing struct {
	At          orb.Point
	Edge, Other network.EdgeID
}

// A Duplicate is an edge that runs along an earlier one on its level.
type Duplicate struct {
	// At lies on the stretch that they share.
	At          orb.Point
	Edge, Other network.EdgeID
	Match       Match
}

// A Match says how a duplicate relates to the earlier edge.
type Match string

// The kinds of duplicate.
const (
	Identical Match = "identical"
	// Reversed is usual in a file that has a line for each direction of travel.
	Reversed Match = "reversed"
	// Partial edges share a stretch, but not all of their positions.
	Partial Match = "partial"
)

// Faults inspects n, looking for gaps up to maxGap wide, in O(n log n) on a typical map.
func Faults(n *network.Network, maxGap float64) *Report {
	f := find(n, maxGap)
	if !f.options.MergeTwins {
		f.report.Twins = n.Twins()
	}
	f.report.Advice = f.advise(maxGap)
	return f.report
}

// findings are a report, and what advice needs of the searches behind it.
type findings struct {
	*survey
	report   *Report
	met      *meetings
	close    closeJunctions
	deadEnds []deadEnd // of the first gaps of the report
	inner    []target  // of its inner gaps
}

func find(n *network.Network, maxGap float64) *findings {
	s := newSurvey(n)
	r := &Report{maxGap: maxGap, crs: n.CRSMember()}
	duplicates := s.setCopiesAside()
	search := s.newGapSearch(maxGap)
	s.index()
	f := &findings{survey: s, report: r, met: s.meetings(), close: s.closeJunctions(maxGap)}
	f.deadEnds = search.gaps()
	for _, d := range f.deadEnds {
		r.Gaps = append(r.Gaps, s.newGap(d))
	}
	f.inner = search.innerGaps(f.met.overlaps)
	for _, t := range f.inner {
		r.InnerGaps = append(r.InnerGaps, InnerGap{t.at, t.to, s.edges[t.edge].id, s.edges[t.other].id, t.distance, t.wayRound})
	}
	r.Gaps, r.Islands, r.NearMisses = append(r.Gaps, f.close.gaps...), s.islands(), f.close.misses
	r.Crossings, r.Overpasses, r.Incomplete = f.met.crossings, f.met.overpasses+f.close.overpasses, f.met.incomplete

	duplicates = append(duplicates, f.met.overlaps...)
	slices.SortStableFunc(duplicates, func(a, b duplicate) int { return cmp.Compare(a.edge, b.edge) })
	for _, d := range duplicates {
		r.Duplicates = append(r.Duplicates, Duplicate{d.at, s.edges[d.edge].id, s.edges[d.other].id, d.match})
	}
	return f
}

// Links returns the fewest and narrowest gaps that join as much as all of them
// would: closing them leaves one component less for each. Those that join most
// come first. It takes O(g log g) for g gaps.
func (r *Report) Links() []Gap {
	links := spanning(r.Gaps)
	slices.SortStableFunc(links, func(a, b Gap) int { return cmp.Compare(b.Joins, a.Joins) })
	return links
}

func spanning(gaps []Gap) []Gap {
	gaps = slices.Clone(gaps)
	slices.SortStableFunc(gaps, func(a, b Gap) int { return cmp.Compare(a.Distance, b.Distance) })
	components := 0
	for _, g := range gaps {
		components = max(components, g.Component, g.OtherComponent)
	}
	joined := unionfind.New(components + 1)
	return slices.DeleteFunc(gaps, func(g Gap) bool { return !joined.Union(g.Component, g.OtherComponent) })
}
