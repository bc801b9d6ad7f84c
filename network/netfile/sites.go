package netfile

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/netfile/internal/geojson"
	"github.com/planemsf/planemsf/network/netfile/internal/jsonseq"
	"github.com/planemsf/planemsf/network/netfile/internal/textfile"
)

// A Site is a place to be joined to a network.
type Site struct {
	// ID follows the rule of [network.Options.ID]. In a CSV file a column "name"
	// comes before row-N. Sites may share an id.
	ID    string
	Point orb.Point
	// Properties is a JSON object, or nil. For a CSV row it holds each cell as a string.
	Properties []byte
}

// ReadSites reads sites in the coordinates of n: GeoJSON points in any form that
// [Read] takes, or a CSV file with the columns lon and lat, x and y, or WKT.
// Each position of a MultiPoint is a site. No site is dropped: a feature that is
// not a point is an error, as are a crs other than that of n and a file with no
// site. Of the notes, only Windows1252 applies.
func ReadSites(r io.Reader, n *network.Network) ([]Site, Notes, error) {
	text, err := textfile.Open(r)
	if err != nil {
		return nil, Notes{}, err
	}
	l := siteList{network: n, idProperty: n.Options().ID}
	if startsLikeJSON(text) {
		err = l.readJSON(text)
	} else {
		err = l.readCSV(text)
	}
	switch {
	case !errors.Is(err, io.EOF):
		return nil, l.notes, scanError(err)
	case len(l.sites) == 0:
		return nil, l.notes, errors.New("there are no sites")
	case l.inDegreesByMistake():
		return nil, l.notes, fmt.Errorf("the sites seem to be in longitude and latitude, but the network is in %s; %s",
			systemOf(n), reprojection(n))
	}
	return l.sites, l.notes, nil
}

type siteList struct {
	network    *network.Network
	idProperty string
	sites      []Site
	rows       int
	notes      Notes
}

// readJSON returns io.EOF at the end of good input.
func (l *siteList) readJSON(text *bufio.Reader) error {
	next, decoder := jsonRecords(text), geojson.Decoder{KeepPoints: true}
	for {
		r, err := next()
		if err != nil {
			return err
		}
		if r.decode(&decoder); r.fault != nil {
			return r.fault
		}
		if err := r.checkCRS(l.network); err != nil {
			return err
		}
		if l.notes.countEncoding(&r); r.Kind == jsonseq.Shell {
			continue
		}
		if err := l.add(l.name(r.id, r.object.Properties), r.object.Positions, r.object.Properties, onlyPoints(&r.object)); err != nil {
			return &Error{r.Line, err}
		}
	}
}

// name returns the id that a site gives itself, or "".
func (l *siteList) name(member string, properties []byte) string {
	return cmp.Or(idIn(properties, l.idProperty), member, idIn(properties, "id"), idIn(properties, "@id"))
}

func idIn(properties []byte, name string) string {
	if name == "" {
		return ""
	}
	id, _ := props.ID(props.Find(properties, name))
	return id
}

func onlyPoints(o *geojson.Object) error {
	switch {
	case len(o.Lines) > 0 || o.Polygons > 0:
		return errors.New("a site must be a point, not a line or a polygon; use its centroid")
	case o.Type == geojson.Untyped:
		return errUntyped
	case len(o.Positions) == 0:
		return errors.New("it has no position")
	}
	return nil
}

// add lists the sites of the next row, or names that row in its fault.
func (l *siteList) add(id string, points []orb.Point, properties []byte, fault error) error {
	l.rows++
	if id == "" {
		id = "row-" + strconv.Itoa(l.rows)
	}
	for _, p := range points {
		if fault == nil {
			fault = l.checkRange(p)
		}
		l.sites = append(l.sites, Site{ID: id, Point: p, Properties: properties})
	}
	if fault != nil {
		return fmt.Errorf("site %q: %w", id, fault)
	}
	return nil
}

func (l *siteList) checkRange(p orb.Point) error {
	switch metric := geodesy.Of(l.network.CRS()); {
	case metric.Valid(p):
		return nil
	case !geodesy.Planar.Valid(p):
		return fmt.Errorf("%v is not a pair of finite numbers of at most %v", p, geodesy.MaxCoordinate)
	case metric.Valid(orb.Point{p[1], p[0]}):
		return fmt.Errorf("%v has a latitude beyond 90; longitude must come first", p)
	}
	return fmt.Errorf("%v is not longitude and latitude, as the network is; %s", p, reprojection(l.network))
}

// inDegreesByMistake reports whether the sites could all be degrees while the
// network lies far from there. A file in degrees seldom says so.
func (l *siteList) inDegreesByMistake() bool {
	const far = 10_000
	projected := func(s Site) bool { return !inDegrees(s.Point) }
	if l.network.CRS() == network.LonLat || slices.ContainsFunc(l.sites, projected) {
		return false
	}
	for e := range l.network.Edges() {
		if p := e.Span.LineString()[0]; math.Hypot(p[0], p[1]) < far {
			return false
		}
	}
	return l.network.Summary().Edges > 0
}
