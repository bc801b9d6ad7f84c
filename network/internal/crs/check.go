package crs

import (
	"fmt"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network/internal/fault"
	"github.com/planemsf/planemsf/network/internal/geodesy"
)

// Check tells whether the positions of another file, with this crs member or nil, can
// be in the system. It takes O(1) for each. network.Network.CheckCRS gives the rule.
func (f *Frame) Check(member []byte, points ...orb.Point) error {
	if member != nil && f.SystemOf(Layer{Member: member}) != nil {
		if way, err := f.From(member, geodesy.Extent{}); err != nil || way.Moves() {
			return f.otherCRS("the crs is " + geodesy.Label(member))
		}
	}
	var extent geodesy.Extent
	for _, p := range points {
		if !f.Metric.Valid(p) {
			return f.BadPosition(p)
		}
		extent.Add(p)
	}
	return f.CheckExtent(extent)
}

// CheckExtent refuses positions that could all be degrees while a projected network lies far from there.
func (f *Frame) CheckExtent(extent geodesy.Extent) error {
	if f.isProjected() && extent.InDegreesBeside(f.extent) {
		return f.otherCRS("the positions seem to be in longitude and latitude")
	}
	return nil
}

func (f *Frame) otherCRS(sign string) error {
	if !f.IsPlaced() {
		return remedy.Errorf("%.0w%s, but the network is in projected coordinates of no known system; name that with %v",
			fault.ErrOtherCRS, sign, remedy.System.To("EPSG:CODE"))
	}
	return fmt.Errorf("%.0w%s, but the network is in %s; %s",
		fault.ErrOtherCRS, sign, geodesy.Describe(f.Member, f.Metric), geodesy.Advice(f.Member, f.Metric))
}

// BadPosition explains why p is not valid.
func (f *Frame) BadPosition(p orb.Point) error {
	const outOfDegrees = "%w: %v is outside the range of longitude and latitude, which the network is taken to be in; "
	switch {
	case f.Metric == geodesy.Grads && geodesy.Planar.Valid(p):
		return fmt.Errorf("%w: %v is outside the range of longitude and latitude in grads", fault.ErrBadPosition, p)
	case f.Metric != geodesy.LonLat || !geodesy.Planar.Valid(p):
		return fmt.Errorf("%w: %v is not a pair of finite numbers of at most %v", fault.ErrBadPosition, p, geodesy.MaxCoordinate)
	case f.Metric.Valid(orb.Point{p[1], p[0]}):
		return fmt.Errorf("%w: %v has a latitude beyond 90; longitude must come first", fault.ErrBadPosition, p)
	case !f.fixed:
		return remedy.Errorf(outOfDegrees+"if the coordinates are projected, use %v", fault.ErrBadPosition, p, remedy.CRS.To("planar"))
	}
	return fmt.Errorf(outOfDegrees+"%s", fault.ErrBadPosition, p, geodesy.Advice(f.Member, f.Metric))
}
