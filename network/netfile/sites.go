package netfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/netfile/internal/csvtable"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
)

// A Site is a place to be joined to a network.
type Site struct {
	// ID follows the rule of [network.Options.ID]. In a CSV file a column "name"
	// comes before row-N. Sites may share an id.
	ID string
	// Name is what people call it, or "". See [Source.NameProperty].
	Name string
	// Point is where the site is or, if it has an Outline, the first position of that.
	Point orb.Point
	// Outline is set for a site that is an area, such as a building.
	Outline orb.MultiPolygon
	// Node is set for a site at a node of [network.Options.Nodes]. Unplaced is then
	// set too if the file gives no Point.
	Node     string
	Unplaced bool
	// Properties is a JSON object, or nil. For a CSV row it holds each cell as a string.
	Properties []byte
}

const nodeColumn = "node"

// ReadSites reads sites, and reprojects them to the system of n: points and polygons in any
// format that [Read] takes, or a CSV file with the columns lon and lat, x and y, or
// WKT. Each position of a MultiPoint is a site. Under [network.Options.Nodes], a
// property "node" places one too. No site is dropped: a line or a feature with no
// place is an error, as are a system that cannot be reprojected and a file with no site.
func ReadSites(r io.Reader, n *network.Network) ([]Site, Notes, error) {
	in, err := open(r, format.Sites)
	if err != nil {
		return nil, in.notes, err
	}
	opts := n.Options()
	if in.table.inDegrees = n.CRS() == network.LonLat; opts.Nodes != "" {
		in.table.keys = []string{nodeColumn}
	}
	in.table.projected = !in.table.inDegrees
	if in.source.Where != (network.Filter{}) {
		in.Keep, in.IDProperty = in.source.Keep, opts.ID
	}
	var sites []Site
	var strays []string
	err = in.eachInSystemOf(n, "site", func(r *format.Record, id string) (err error) {
		site := Site{ID: id, Name: in.nameOf(r), Outline: polygonsOf(r), Properties: r.Properties}
		if opts.Nodes != "" {
			site.Node, _ = rules.Of(n).Node(r.Properties, nodeColumn)
		}
		if site.Outline != nil && len(r.Lines) > 0 {
			r.Lines, strays = nil, append(strays, in.named(r, id))
		}
		sites, err = appendSites(sites, site, r)
		return err
	})
	if err == nil && len(sites) == 0 {
		err = errors.New("there are no sites")
	}
	if err != nil {
		return nil, in.notes, err
	}
	in.notes.remarkOn(strays, "site", "passed over the lines beside the polygons of %s")
	return sites, in.notes, nil
}

func appendSites(sites []Site, site Site, r *format.Record) ([]Site, error) {
	switch {
	case len(r.Lines) > 0:
		return nil, errors.New("a site must be a point or a polygon, not a line")
	case site.Outline != nil:
		site.Point = site.Outline[0][0][0]
		sites = append(sites, site)
	case len(r.Points) == 0 && site.Node == "":
		return nil, errors.New("it has no position")
	case len(r.Points) == 0:
		site.Unplaced = true
		sites = append(sites, site)
	}
	site.Outline = nil
	for _, site.Point = range r.Points {
		sites = append(sites, site)
	}
	return sites, nil
}

// An Area is a feature of a layer of polygons, such as a flood zone.
type Area struct {
	ID         string // as that of a [Site]
	Polygons   orb.MultiPolygon
	Properties []byte
	Line       int    // where it starts in a text file, or else 0
	Name       string // as that of a [Site]
}

// ReadAreas reads polygons in any format that [Read] takes, and reprojects them to the system
// of n. Clipping and repairing leave empty features, and lines or points beside the polygons
// of one feature. Those are passed over, and noted. A feature with only lines or points is an error.
// A layer that is reprojected to a projected system is cut to some 500 km around n. A raster gives at most one area;
// see package network/netfile/geotiff.
func ReadAreas(r io.Reader, n *network.Network) ([]Area, Notes, error) {
	in, err := open(r, format.Areas)
	if err != nil {
		return nil, in.notes, err
	}
	if in.format.ReadCells != nil {
		return in.readRaster(n)
	}
	var areas []Area
	var empty, strays []string
	err = in.eachInSystemOf(n, "area", func(r *format.Record, id string) error {
		polygons := polygonsOf(r)
		hasOther := r.PointCount > 0 || slices.ContainsFunc(r.Lines, func(l network.Line) bool { return len(l.Points) > 0 })
		switch {
		case polygons == nil && hasOther:
			return errors.New("it must be a polygon; buffer a line or a point to make one")
		case polygons == nil:
			empty = append(empty, in.named(r, id))
			return nil
		case hasOther:
			strays = append(strays, in.named(r, id))
		}
		areas = append(areas, Area{id, polygons, r.Properties, r.Line, in.nameOf(r)})
		return nil
	})
	if err != nil {
		return nil, in.notes, err
	}
	if in.anyFar && areas == nil {
		in.Warn("every area lies far from the network")
	}
	in.notes.remarkOn(empty, "area", "skipped %s with an empty geometry")
	in.notes.remarkOn(strays, "area", "passed over the lines and points beside the polygons of %s")
	return areas, in.notes, nil
}

// eachInSystemOf hands each feature to use with its id, in the
// system of n. The noun says what a feature is, in a message.
func (in *input) eachInSystemOf(n *network.Network, noun string, use func(r *format.Record, id string) error) error {
	var all []orb.Point
	in.target = built{n}
	rows, idProperty := 0, n.Options().ID
	err := in.each(func(r *format.Record) error {
		if r.EndsLayer {
			return nil
		}
		if rows++; r.LeftOut {
			return nil
		}
		id, before := in.idOf(r, idProperty, rows), len(all)
		all = append(all, r.Points...)
		for _, rings := range r.Polygons {
			for _, ring := range rings {
				all = append(all, ring.Points...)
			}
		}
		// Whether they are degrees by mistake shows only in all of them together.
		err := n.CheckCRS(nil, all[before:]...)
		if !errors.Is(err, network.ErrBadPosition) {
			err = use(r, id)
		}
		if err != nil {
			return at(r.Line, fmt.Errorf("%s %s: %w", noun, in.named(r, id), err))
		}
		return nil
	})
	if in.OnPlane && all != nil && n.CRS() == network.LonLat {
		in.Warn(planeAsDegrees)
	}
	return in.fitReprojection(cmp.Or(err, n.CheckCRS(nil, all...)))
}

func (in *input) idOf(r *format.Record, idProperty string, row int) string {
	id := cmp.Or(r.File.IDOf(r.Properties), idIn(r.Properties, idProperty), r.ID, idIn(r.Properties, "id"), idIn(r.Properties, "@id"))
	if !in.isJSON {
		id = csvtable.WholeNumber(cmp.Or(id, idIn(r.Properties, "name")))
	}
	return cmp.Or(id, "row-"+strconv.Itoa(row))
}

func (in *input) nameOf(r *format.Record) string { return props.PlaceName(r.Properties, in.File.Name) }

// named words a site or an area for a message.
func (in *input) named(r *format.Record, id string) string {
	return wording.Named(in.nameOf(r), strconv.Quote(id))
}

func idIn(properties []byte, name string) string {
	if name == "" {
		return ""
	}
	id, _ := props.ID(props.Find(properties, name))
	return id
}

// polygonsOf returns those of a record that have a position, or nil.
func polygonsOf(r *format.Record) (polygons orb.MultiPolygon) {
	for _, rings := range r.Polygons {
		var polygon orb.Polygon
		for _, ring := range rings {
			if len(ring.Points) > 0 {
				polygon = append(polygon, orb.Ring(ring.Points.Clone()))
			}
		}
		if polygon != nil {
			polygons = append(polygons, polygon)
		}
	}
	return polygons
}
