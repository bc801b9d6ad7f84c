package crs

import (
	"bytes"
	"fmt"
	"math"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/fault"
	"github.com/planemsf/planemsf/network/internal/geodesy"
)

// A Layer is what is known of some positions from another file.
type Layer struct {
	Member []byte // its crs, or nil
	Sign   Sign
	geodesy.Extent
}

// A Sign is what speaks of a layer's system besides its crs and its numbers.
type Sign uint8

// The signs.
const (
	NoSign    Sign = iota
	Told           // the user has said what the coordinates are, or the file that they are Cartesian
	GeoJSON        // whose standard has only degrees
	LonAndLat      // columns or attributes that are named so
)

// wgs84 has a code, so that advice can give it to other programs.
var wgs84 = geodesy.Member("EPSG:4326")

// SystemOf returns the crs member that counts for a layer, or nil if it is taken to be in the network's system. It takes O(1).
func (f *Frame) SystemOf(l Layer) []byte {
	if metric, named := geodesy.Named(l.Member); named && !bytes.Equal(l.Member, geodesy.UnnamedPlane) {
		isRight := l.Sign == Told || metric == geodesy.LonLat && f.isProjected() && l.InDegreesBeside(f.extent)
		if !isRight && f.overruled != nil && geodesy.SameCRS(l.Member, f.overruled) {
			return nil // It has the same mistake as the network's file.
		}
		return l.Member
	}
	switch {
	case l.Sign == LonAndLat && l.NearOrigin && f.isProjected() && f.extent.Any && !f.extent.NearOrigin && f.IsPlaced():
		return wgs84 // even with a row out of range, which is then the one at fault
	case l.Sign == Told || !l.InDegrees() || !f.IsPlaced():
		return nil
	case l.Sign == LonAndLat && (!f.isProjected() || f.extent.BeyondDegrees()):
		return wgs84
	case !f.isProjected() || !f.extent.BeyondDegrees():
		return nil
	case l.Sign == GeoJSON && l.InDegreesBeside(f.extent), f.IsNear(nil, l.Extent):
		return wgs84
	case l.InDegreesBeside(f.extent) && !boxInDegrees(f.system(), f.extent).Any:
		return wgs84 // so that the error tells why the network's system is out of reach
	}
	return nil
}

func (f *Frame) isProjected() bool { return f.Metric != geodesy.LonLat && f.Metric != geodesy.Grads }

// IsPlaced reports whether the network's system has a place on the earth, so that others can be reprojected to it.
func (f *Frame) IsPlaced() bool { return f.Metric == geodesy.LonLat || f.system() != nil }

// system returns the member if it names one, or else nil.
func (f *Frame) system() []byte {
	if _, named := geodesy.Named(f.Member); !named || bytes.Equal(f.Member, geodesy.UnnamedPlane) {
		return nil
	}
	return f.Member
}

// IsNear reports whether positions in the system of a member, of which nil is WGS 84, come within some 200 km of the network.
// If they could as well be in the network's own coordinates, they must all lie within its own width of it.
func (f *Frame) IsNear(member []byte, positions geodesy.Extent) bool {
	const margin = 2 // degrees
	own, other := boxInDegrees(f.system(), f.extent), boxInDegrees(member, positions)
	if !own.Any || !other.Any {
		return false
	}
	if !f.extent.NearOrigin {
		return own.Box.Pad(margin).Intersects(other.Box)
	}
	around := own.Box.Pad(min(margin, max(own.Box.Right()-own.Box.Left(), own.Box.Top()-own.Box.Bottom())))
	return around.Contains(other.Box.Min) && around.Contains(other.Box.Max)
}

func boxInDegrees(member []byte, e geodesy.Extent) (degrees geodesy.Extent) {
	way, err := geodesy.Reproject(member, nil, e.Box.Center())
	for _, corner := range e.Box.ToRing() {
		if p, beyond := way.Point(corner); e.Any && err == nil && beyond == nil {
			degrees.Add(p)
		}
	}
	return degrees
}

// Window returns the surroundings of the network in the system of a layer, beyond which the network's own may
// tear or have no positions. It returns nil if there is no such limit, or the layer is not the degrees that it says.
// inserted returns the extent of the roads that came after the build.
func (f *Frame) Window(way *geodesy.Reprojection, positions geodesy.Extent, inserted func() geodesy.Extent) *orb.Bound {
	if !way.Moves() || !f.isProjected() || !f.extent.Any || way.From == geodesy.LonLat && math.Abs(positions.Box.Center()[1]) > 90 {
		return nil
	}
	all := inserted()
	all.Add(f.extent.Box.Min, f.extent.Box.Max)
	if window := way.Window(all.Box); window != nil {
		return window
	}
	return way.Window(f.extent.Box) // An insert may lie off the earth.
}

// From returns the way into the network's system for positions in that of a member, or nil if they need none. The
// network's own place picks the shift of a datum, so that all layers and edits get the same one. It takes O(1).
func (f *Frame) From(member []byte, positions geodesy.Extent) (*geodesy.Reprojection, error) {
	if !f.IsPlaced() {
		if metric, _ := geodesy.Named(member); metric == geodesy.LonLat {
			return nil, f.otherCRS("the crs is " + geodesy.Label(member))
		}
		return nil, nil
	}
	near := positions.Box.Center()
	if back, err := geodesy.Reproject(f.system(), member, f.extent.Box.Center()); err == nil && f.extent.Any {
		if p, err := back.Point(f.extent.Box.Center()); err == nil {
			near = p
		}
	}
	way, err := geodesy.Reproject(member, f.system(), near)
	if err != nil {
		return nil, fmt.Errorf("%.0w%w; %s", fault.ErrOtherCRS, err, geodesy.Advice(f.Member, f.Metric))
	}
	return way, nil
}
