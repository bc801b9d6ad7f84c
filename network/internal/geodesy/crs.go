package geodesy

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/planemsf/planemsf/network/internal/props"
)

// Named returns the metric for the raw JSON of a GeoJSON crs member. It reports
// false if the member names no system. Any system not known to be geographic or
// one of the two Mercators is Planar.
func Named(member []byte) (Metric, bool) {
	name := crsName(member)
	if name == "" {
		return Planar, false
	}
	metric, _ := classify(name)
	return metric, true
}

// Known reports whether the answer of Named is more than its default.
func Known(member []byte) bool {
	_, known := classify(crsName(member))
	return known
}

// UnnamedPlane is the member for coordinates that lie on a plane, of which no more is known.
var UnnamedPlane = Member(`LOCAL_CS["Undefined Cartesian SRS"]`)

var unnamedPlane = crsName(UnnamedPlane)

// crsName returns the name that a member gives, in capitals.
func crsName(member []byte) string { return strings.ToUpper(givenName(member)) }

// givenName finds the name in {"properties":{"name":…}}, in the older forms with
// a code, urn or href in its place, in Esri's {"wkid":…}, in PROJJSON, or in a
// bare string. It returns "" if there is none.
func givenName(member []byte) string {
	if len(member) == 0 {
		return ""
	}
	values := [][]byte{member}
	if member[0] == '{' {
		values = nil
		for _, object := range [][]byte{props.Find(member, "properties"), props.Find(member, "id"), member} {
			for _, key := range []string{"name", "code", "urn", "href", "latestWkid", "wkid", "wkt", "init"} {
				values = append(values, props.Find(object, key))
			}
		}
	}
	for _, value := range values {
		if name, _ := props.ID(value); lettersOrDigits.MatchString(name) {
			return name
		}
	}
	return ""
}

var (
	lettersOrDigits = regexp.MustCompile(`[A-Za-z0-9]+`)
	// firstCode finds the horizontal system also in a compound such as EPSG:4326+5773, and skips a version.
	firstCode = regexp.MustCompile(`(?:^|EPSG|ESRI|OSGEO|SRID)(?:\.XML)?[:/#=_ ]*(?:[\d.]+[:/])?(\d{4,6})(?:$|[^\d.])`)

	saysMercator      = regexp.MustCompile(`(PSEUDO|WEB)[-_ ]?MERCATOR|MERCATOR_AUXILIARY_SPHERE|PROJ=WEBMERC|PROJ=MERC .*\+B=6378137\b`)
	saysWorldMercator = regexp.MustCompile(`^\s*PROJ(CS|CRS)\s*\[\s*"(WGS.?(19)?84\W+|WGS_1984_)?WORLD.MERCATOR"`)
	saysProjected     = regexp.MustCompile(`PROJ(CS|CRS)\s*\[|LOCAL_CS|ENGCRS|PROJ=|UTM`)
	saysGeographic    = regexp.MustCompile(`PROJ=(LONG?LAT|LATLONG?)|^\s*(COMP\w+\s*\[\s*"[^"]*"\s*,\s*)?GEO(GCS|GCRS|DCRS)\s*\[`)
)

// classify reads a description in WKT or for PROJ, a code, or a name.
func classify(name string) (metric Metric, known bool) {
	switch {
	case name == unnamedPlane:
		return Planar, false // Some programs say this of any layer whose system they do not know.
	case saysMercator.MatchString(name):
		return WebMercator, true
	case saysWorldMercator.MatchString(name):
		return WorldMercator, true
	case saysGeographic.MatchString(name):
		return LonLat, true
	case saysProjected.MatchString(name):
		return Planar, true
	}
	if match := firstCode.FindStringSubmatch(name); match != nil {
		code, _ := strconv.Atoi(match[1])
		return classifyCode(code)
	}
	joined := strings.Join(lettersOrDigits.FindAllString(name, -1), "")
	if slices.ContainsFunc(lonLatNames, func(n string) bool { return strings.HasSuffix(joined, n) }) {
		return LonLat, true
	}
	return Planar, false
}

var lonLatNames = []string{"CRS84", "CRS84H", "CRS83", "CRS27", "WGS84", "WGS1984", "NAD83", "NAD27", "ETRS89"}
