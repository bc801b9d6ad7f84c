package netfile

import (
	"bytes"
	"cmp"
	"fmt"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
)

// A systemCheck holds the layers of a network to one system of coordinates. A
// layer is a file, a collection in it, or a run of features that all do or do not name a crs.
type systemCheck struct {
	member    []byte // the first crs named
	lastNamed []byte
	doubts    []string

	layer      geodesy.Extent // the one being read
	layerNamed bool
	// Earlier layers that would give away a mixture.
	inDegrees, farAway bool

	// onPlane is set while a file with format.Input.OnPlane is read, and firstOnPlane if the first positions came from one.
	onPlane, firstOnPlane, hasPositions bool
}

// result returns the crs member of the network. An unnamed plane gives way to any system with a name.
func (c *systemCheck) result() []byte {
	if c.member == nil && c.firstOnPlane {
		return geodesy.UnnamedPlane
	}
	return c.member
}

// planeAsDegrees is the warning for a file on an unnamed plane, beside a network in degrees.
const planeAsDegrees = "the layer says that its coordinates are Cartesian, but they are taken to be longitude and latitude, as the network's are"

func (c *systemCheck) add(file string, r *format.Record) error {
	if named := r.CRS != nil; named != c.layerNamed && !r.Empty() {
		if err := c.endLayer(file, nil); err != nil {
			return err
		}
		c.layerNamed = named
	}
	for _, line := range r.Lines {
		c.layer.Add(line.Points...)
	}
	c.layer.Add(r.Points...)
	return c.name(file, r.CRS)
}

func (c *systemCheck) name(file string, member []byte) error {
	if member == nil || bytes.Equal(member, c.lastNamed) {
		return nil
	}
	c.lastNamed = member
	metric, _ := geodesy.Named(c.member)
	switch {
	case c.member == nil:
		c.member = member
	case geodesy.SameCRS(member, c.member):
	case !geodesy.Comparable(member, c.member):
		c.doubts = append(c.doubts, fmt.Sprintf("%s: its crs %s is taken to be the same as %s; if not, %s",
			cmp.Or(file, "the input"), geodesy.Label(member), geodesy.Label(c.member), geodesy.Advice(c.member, metric)))
	default:
		return fmt.Errorf("%.0wthe crs differs from an earlier one: it is %s, not %s; %s",
			network.ErrOtherCRS, geodesy.Label(member), geodesy.Label(c.member), geodesy.Advice(c.member, metric))
	}
	return nil
}

// endLayer closes the layer being read, which may have named its crs only now.
func (c *systemCheck) endLayer(file string, member []byte) error {
	if err := c.name(file, member); err != nil {
		return err
	}
	degrees, far := geodesy.Extent{NearOrigin: true}, geodesy.Extent{BeyondDegrees: true}
	layer := c.layer
	if !c.hasPositions && layer != (geodesy.Extent{}) {
		c.firstOnPlane, c.hasPositions = c.onPlane, true
	}
	c.layer, c.inDegrees, c.farAway = geodesy.Extent{}, c.inDegrees || layer == degrees, c.farAway || layer == far
	metric, _ := geodesy.Named(c.member)
	switch {
	case layer == degrees && c.farAway:
		return fmt.Errorf("%.0wthis layer seems to be in longitude and latitude, but an earlier one is in %s; %s",
			network.ErrOtherCRS, geodesy.Describe(c.member, geodesy.Planar), geodesy.Advice(c.member, metric))
	case layer == far && c.inDegrees:
		return fmt.Errorf("%.0wthis layer is in %s, but an earlier one seems to be in longitude and latitude; %s",
			network.ErrOtherCRS, geodesy.Describe(c.member, geodesy.Planar), geodesy.Advice(nil, geodesy.LonLat))
	}
	return nil
}

// projected reports whether what has been read so far, or the options, rule out degrees.
func (c *systemCheck) projected(opts network.Options) bool {
	metric, named := geodesy.Named(c.result())
	if opts.System != "" {
		metric, named = geodesy.Named(geodesy.Member(opts.System))
	}
	if opts.CRS != network.Auto {
		return opts.CRS != network.LonLat
	}
	return c.farAway || named && metric != geodesy.LonLat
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
		if extent.Add(row.Span.LineString()...); extent.BeyondDegrees {
			return nil
		}
	}
	return wgs84
}
