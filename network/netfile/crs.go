package netfile

import (
	"bytes"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/crs"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
)

// An ownSystem follows the layers of a network as they are read. The first that has
// positions or names a crs gives the network its system, and is the target of the others.
type ownSystem struct {
	rules  func() *rules.Rules
	member []byte
	extent geodesy.Extent // of all that has been added
	// firstCRS is that which the features of the first layer name, and ended is set after the last of them.
	firstCRS []byte
	ended    bool
	// onPlane is set while a file with format.Input.OnPlane is read, and firstOnPlane if the first positions came from one.
	onPlane, firstOnPlane bool
}

// result returns the crs member of the network. An unnamed plane gives way to any system with a name.
func (s *ownSystem) result() []byte {
	if s.member == nil && s.firstOnPlane {
		return geodesy.UnnamedPlane
	}
	return s.member
}

// planeAsDegrees is the warning for a file on an unnamed plane, beside a network in degrees.
const planeAsDegrees = "the layer says that its coordinates are Cartesian, but they are taken to be longitude and latitude, as the network's are"

func (s *ownSystem) owns(r *format.Record) bool {
	s.ended = s.ended || s.extent.Any && !r.Empty() && !bytes.Equal(r.CRS, s.firstCRS)
	return !s.ended
}

// add takes in a record that is in the network's system.
func (s *ownSystem) add(r *format.Record) {
	if !s.ended && s.member == nil {
		s.member = r.CRS
	}
	if !s.extent.Any && !r.Empty() {
		s.firstCRS, s.firstOnPlane = r.CRS, s.onPlane
	}
	if addPositions(&s.extent, &r.Geometry); r.EndsLayer {
		s.endLayer()
	}
}

func (s *ownSystem) endLayer() { s.ended = s.extent.Any || s.member != nil }

// frameFor lets a network that names no system take that of a later layer which seems to share it.
func (s *ownSystem) frameFor(l crs.Layer) (*crs.Frame, error) {
	frame := crs.Around(s.rules(), s.result(), s.extent)
	if metric, named := geodesy.Named(l.Member); s.member == nil && named {
		switch {
		case !frame.IsPlaced() && (metric != geodesy.LonLat || !l.InDegreesBeside(s.extent)),
			frame.IsPlaced() && s.rules().System == "" && geodesy.SameCRS(l.Member, frame.Member),
			frame.Member == nil && metric != geodesy.LonLat && l.NearOrigin && !frame.IsNear(l.Member, l.Extent):
			s.member = l.Member
			frame = crs.Around(s.rules(), s.member, s.extent)
		}
	}
	switch {
	case frame.IsPlaced() && frame.SystemOf(l) != nil:
		return frame, nil
	case s.extent.InDegreesBeside(l.Extent):
		return nil, remedy.Errorf("%.0wthis layer is in projected coordinates, but an earlier one seems to be in longitude and latitude; %v names its system",
			network.ErrOtherCRS, remedy.FileCRS.To("EPSG:CODE"))
	}
	return frame, frame.CheckExtent(l.Extent)
}

// projected reports whether what has been read so far, or the options, rule out degrees.
func (s *ownSystem) projected() bool {
	frame := crs.Around(s.rules(), s.result(), s.extent)
	return frame.Metric != geodesy.LonLat && (!frame.Doubts.GuessedPlanar || !s.extent.NearOrigin)
}

// system returns the crs member that reading the layer would find, or nil if it would name none.
func (l Layer) system() []byte {
	wgs84 := geodesy.Member("EPSG:4326")
	switch metric, named := geodesy.Named(l.CRS); {
	case bytes.Equal(l.CRS, geodesy.UnnamedPlane):
		return nil
	case named && metric == geodesy.LonLat && geodesy.Code(l.CRS) == "" && geodesy.WKT(l.CRS) == "":
		return wgs84
	case named:
		return l.CRS
	}
	var extent geodesy.Extent
	for row := range l.Rows {
		if extent.Add(row.Span.LineString()...); extent.BeyondDegrees() {
			return nil
		}
	}
	return wgs84
}
