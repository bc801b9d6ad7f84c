package network

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/parallel"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/props"
)

// CRS returns what the coordinates are taken to be, in O(1). It is never [Auto].
func (n *Network) CRS() CRS { return CRS(n.metric.CRS()) }

// CRSMember returns a copy of the crs member to write back, or nil: what
// [Builder.SetCRS] was given, unless the options overrule that.
func (n *Network) CRSMember() []byte { return bytes.Clone(n.crsMember) }

// CheckCRS tells whether the positions of another file, such as one of sites, can
// be in the network's system. member is that file's crs, or nil. It returns an
// [ErrBadPosition] for a position out of range, and an [ErrOtherCRS] if the crs
// differs, or all positions could be degrees while a projected network lies far
// from there. Inserts and queries make the same check. O(1) for each position.
func (n *Network) CheckCRS(member []byte, points ...orb.Point) error {
	if metric, named := geodesy.Named(member); named && !n.agreesWith(member, metric) {
		return n.otherCRS("the crs is " + geodesy.Label(member))
	}
	var extent geodesy.Extent
	for _, p := range points {
		if extent.Add(p); !n.metric.Valid(p) {
			return n.badPosition(p, geodesy.Reprojection(n.crsMember, n.metric))
		}
	}
	return n.checkExtent(extent)
}

func (n *Network) agreesWith(member []byte, metric geodesy.Metric) bool {
	if n.overruledCRS != nil && geodesy.SameCRS(member, n.overruledCRS) {
		return true // it has the same mistake
	}
	if _, named := geodesy.Named(n.crsMember); !named {
		return (metric == geodesy.LonLat) == (n.metric == geodesy.LonLat)
	}
	return geodesy.SameCRS(member, n.crsMember) || !geodesy.Comparable(member, n.crsMember)
}

func (n *Network) checkExtent(extent geodesy.Extent) error {
	if n.metric != geodesy.LonLat && extent.InDegreesBeside(n.extent) {
		return n.otherCRS("the positions seem to be in longitude and latitude")
	}
	return nil
}

func (n *Network) otherCRS(sign string) error {
	return fmt.Errorf("%.0w%s, but the network is in %s; %s",
		ErrOtherCRS, sign, geodesy.Describe(n.crsMember, n.metric), geodesy.Reprojection(n.crsMember, n.metric))
}

// badPosition explains why p is not valid. The remedy is for one that is only out of the range of degrees.
func (n *Network) badPosition(p orb.Point, remedy string) error {
	cause := fmt.Sprintf("is not a pair of finite numbers of at most %v", geodesy.MaxCoordinate)
	switch {
	case n.metric != geodesy.LonLat || !geodesy.Planar.Valid(p):
	case n.metric.Valid(orb.Point{p[1], p[0]}):
		cause = "has a latitude beyond 90; longitude must come first"
	default:
		cause = "is outside the range of longitude and latitude, which the network is taken to be in; " + remedy
	}
	return fmt.Errorf("%w: %v %s", ErrBadPosition, p, cause)
}

// outOfRangeRemedy is that of a feature's position, which a build may have misjudged and an insert has not.
func (n *Network) outOfRangeRemedy() string {
	if n.graph == nil {
		return "if the coordinates are projected, use --crs planar"
	}
	return geodesy.Reprojection(n.crsMember, n.metric)
}

// settleCRS decides what the coordinates of n are, and notes its doubts.
func (b *Builder) settleCRS(n *Network) {
	if n.crsMember = b.crsMember; b.rules.System != "" {
		n.crsMember = geodesy.Member(b.rules.System)
	}
	metric, named := geodesy.Named(n.crsMember)
	switch {
	case b.rules.CRS != 0:
		n.metric = geodesy.Of(b.rules.CRS)
		// To measure a Mercator map as a plane is not to deny that it is one.
		if agrees := named && (metric == n.metric || n.metric == geodesy.Planar && metric != geodesy.LonLat); !agrees {
			n.crsMember = n.metric.Member()
		}
	case named:
		n.metric = metric
		n.notes.DoubtfulPlanar = !geodesy.Known(n.crsMember) && b.firstRowWhere(anywhere) > 0 && b.firstRowWhere(outOfRange) == 0
	default:
		n.metric = b.guessMetric(&n.notes)
	}
	if !bytes.Equal(n.crsMember, b.crsMember) {
		n.overruledCRS = b.crsMember
	}
	if n.lengthUnit = geodesy.Metre; n.metric == geodesy.Planar {
		n.lengthUnit = geodesy.UnitOf(n.crsMember)
	}
}

func (b *Builder) guessMetric(notes *Notes) geodesy.Metric {
	row := b.firstRowWhere(outOfRange)
	if row == 0 {
		return geodesy.LonLat
	}
	notes.GuessedPlanar, notes.OutOfRangeRow = true, row
	notes.LooksSwapped = b.firstRowWhere(func(p orb.Point) bool { return outOfRange(orb.Point{p[1], p[0]}) }) == 0
	return geodesy.Planar
}

func extentOf(lines []line) (extent geodesy.Extent) {
	for i := range lines {
		extent.Add(lines[i].drawn()...)
	}
	return extent
}

func outOfRange(p orb.Point) bool { return !geodesy.LonLat.Valid(p) }
func anywhere(orb.Point) bool     { return true }

// firstRowWhere returns the first feature with such a position, counted from 1, or else 0.
func (b *Builder) firstRowWhere(such func(orb.Point) bool) int {
	var foundIn atomic.Int64 // a block, from 1, after which none need be searched
	return cmp.Or(parallel.MapEach(len(b.features), func(i int) int {
		if block := foundIn.Load(); block > 0 && block <= int64(i) {
			return 0
		}
		for _, f := range b.features[i] {
			if b.hasPosition(&f.Feature, such) {
				foundIn.Store(int64(i) + 1)
				return f.row
			}
		}
		return 0
	})...)
}

func (b *Builder) hasPosition(f *Feature, such func(orb.Point) bool) bool {
	for end := 0; end < 2 && len(b.nodePoints) > 0; end++ {
		id, _ := props.Node(props.Tag(f.Properties, b.rules.Nodes[end]))
		if p, placed := b.nodePoints[id]; placed && such(p) {
			return true
		}
	}
	return slices.ContainsFunc(f.Lines, func(l Line) bool { return slices.ContainsFunc(l.Points, such) })
}
