package netfile

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"slices"

	"github.com/go-json-experiment/json/jsontext"
	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/netfile/internal/geojson"
)

// authorityCode matches EPSG:27700 and its other spellings: a URN with or without
// a version, a URL, the old {"type":"EPSG","properties":{"code":27700}}, and Esri's {"wkid":27700}.
var authorityCode = regexp.MustCompile(`(?i)(?:EPSG|ESRI|wkid)\b.*?\b(\d{4,6})\b`)

// crsCode returns the authority and code that a crs member names, or "".
func crsCode(member []byte) string {
	match := authorityCode.FindSubmatch(oneLine(member))
	switch {
	case match == nil || bytes.ContainsRune(member, '['): // the codes in a whole definition are those of its parts
		return ""
	case len(match[1]) == 6 && match[1][0] == '1' || bytes.HasPrefix(bytes.ToUpper(match[0]), []byte("ESRI:")):
		return "ESRI:" + string(match[1])
	}
	return "EPSG:" + string(match[1])
}

// crsCode returns the code of the system that reading the layer would find, or "".
func (l Layer) crsCode() string {
	const wgs84 = "EPSG:4326"
	switch metric, named := geodesy.Named(l.CRS); {
	case named && metric == geodesy.LonLat:
		return cmp.Or(crsCode(l.CRS), wgs84)
	case named:
		return crsCode(l.CRS)
	}
	for row := range l.Rows {
		if !inDegrees(row.Span.LineString()...) {
			return ""
		}
	}
	return wgs84
}

func inDegrees(points ...orb.Point) bool {
	return !slices.ContainsFunc(points, func(p orb.Point) bool { return !geodesy.LonLat.Valid(p) })
}

// sameCRS reports whether two crs members name one system. Longitude and
// latitude count as one, whatever the datum.
func sameCRS(a, b jsontext.Value) bool {
	if bytes.Equal(a, b) {
		return true
	}
	metricA, _ := geodesy.Named(a)
	if metricB, _ := geodesy.Named(b); metricA != geodesy.Planar || metricB != geodesy.Planar {
		return metricA == metricB
	}
	if code := crsCode(a); code != "" {
		return code == crsCode(b)
	}
	a, b = a.Clone(), b.Clone()
	return a.Canonicalize() == nil && b.Canonicalize() == nil && bytes.Equal(a, b)
}

// trueCRS returns the crs member of n, unless an option overruled it.
func trueCRS(n *network.Network) []byte {
	member := n.CRSMember()
	if metric, named := geodesy.Named(member); named && metric == geodesy.Of(n.CRS()) {
		return member
	}
	return nil
}

// checkCRS refuses a record whose coordinates are not in the system of n.
func (r *record) checkCRS(n *network.Network) error {
	for _, member := range [][]byte{r.outerCRS, r.object.CRS} {
		if err := matchCRS(member, n); err != nil {
			return &Error{r.Line, err}
		}
	}
	return nil
}

func matchCRS(member []byte, n *network.Network) error {
	metric, named := geodesy.Named(member)
	if !named || sameCRS(member, n.CRSMember()) {
		return nil
	}
	if trueCRS(n) == nil && (metric == geodesy.LonLat) == (n.CRS() == network.LonLat) {
		return nil
	}
	return fmt.Errorf("the crs is %s, but the network is in %s; %s", crsLabel(member), systemOf(n), reprojection(n))
}

func crsLabel(member []byte) string {
	if code := crsCode(member); code != "" {
		return code
	}
	if name := props.Find(props.Find(member, "properties"), "name"); name != nil {
		return geojson.Excerpt(name)
	}
	return geojson.Excerpt(member)
}

func systemOf(n *network.Network) string {
	if n.CRS() == network.LonLat {
		return "longitude and latitude"
	}
	if member := trueCRS(n); member != nil {
		return crsLabel(member)
	}
	return "projected coordinates"
}

func reprojection(n *network.Network) string {
	code := crsCode(trueCRS(n))
	switch {
	case code != "":
	case n.CRS() == network.LonLat:
		code = "EPSG:4326"
	default:
		code = "CRS"
	}
	return "reproject this file, as with ogr2ogr -t_srs " + code
}
