package geodesy

import (
	"cmp"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/planemsf/planemsf/network/internal/proj"
	"github.com/planemsf/planemsf/network/internal/props"
)

// Named returns the metric for the raw JSON of a GeoJSON crs member. It reports
// false if the member names no system. Any system not known to be geographic or
// one of the two Mercators is Planar.
func Named(member []byte) (Metric, bool) {
	name := givenName(member)
	metric, _ := classify(name)
	return metric, name != ""
}

// Known reports whether the answer of Named is more than its default.
func Known(member []byte) bool {
	_, known := classify(givenName(member))
	return known
}

// UnnamedPlane is the member for coordinates that lie on a plane, of which no more is known.
var UnnamedPlane = Member(unnamedPlane)

const unnamedPlane = `LOCAL_CS["Undefined Cartesian SRS"]`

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
		if name, _ := props.ID(value); plain(name) != "" {
			return name
		}
	}
	return ""
}

// plain returns the letters and digits of a name, in capitals.
func plain(name string) string {
	return strings.ToUpper(strings.Join(strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }), ""))
}

// firstCode finds the horizontal system also in a compound such as EPSG:4326+5773, and skips a version.
var firstCode = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)(?:^|EPSG|ESRI|OSGEO|SRID)(?:\.XML)?[:/#=_ ]*(?:[\d.]+[:/])?(\d{4,6})(?:$|[^\d.])`)
})

// codeIn returns the code that a name spells out, or 0.
func codeIn(name string) (code int) {
	if match := firstCode().FindStringSubmatch(name); match != nil && !isWKT(name) {
		code, _ = strconv.Atoi(match[1])
	}
	return code
}

func isWKT(name string) bool { return strings.Contains(name, "[") }

// systemNamed reads WKT, a code, a PROJ string or a well-known name. It returns nil if that is not enough to tell the system.
func systemNamed(name string) *proj.System {
	switch terms := projTerms(name); {
	case isWKT(name):
		s, _ := proj.Parse(name)
		return s
	case terms["proj"] != "":
		return proj.Lookup(codeOfTerms(terms))
	case codeIn(name) != 0:
		return proj.Lookup(codeIn(name))
	}
	joined := plain(name)
	if strings.Contains(joined, "PSEUDOMERCATOR") || strings.Contains(joined, "WEBMERCATOR") {
		return proj.Lookup(3857)
	}
	for ending, code := range map[string]int{
		"CRS84": 4326, "CRS84H": 4326, "WGS84": 4326, "WGS1984": 4326, "CRS83": 4269, "NAD83": 4269, "CRS27": 4267, "NAD27": 4267, "ETRS89": 4258,
	} {
		if strings.HasSuffix(joined, ending) && !strings.Contains(joined, "UTM") {
			return proj.Lookup(code)
		}
	}
	return nil
}

// projTerms returns the values of a PROJ string by their keys, all in lower case.
func projTerms(name string) map[string]string {
	terms := map[string]string{}
	for term := range strings.FieldsSeq(strings.ToLower(name)) {
		key, value, _ := strings.Cut(strings.TrimPrefix(term, "+"), "=")
		terms[key] = value
	}
	return terms
}

func saysLonLat(terms map[string]string) bool {
	return strings.HasPrefix(terms["proj"], "lon") || strings.HasPrefix(terms["proj"], "lat")
}

func isZero(digits string) bool { return strings.Trim(digits, "0.") == "" }

// measuresAsWebMercator allows a shift to the east or west, which changes no length.
func measuresAsWebMercator(terms map[string]string) bool {
	for _, key := range []string{"k", "k_0", "to_meter"} {
		if scale, _ := strconv.ParseFloat(cmp.Or(terms[key], "1"), 64); scale != 1 {
			return false
		}
	}
	isSpherical := terms["proj"] == "webmerc" || terms["proj"] == "merc" && strings.TrimSuffix(terms["b"], ".0") == "6378137"
	return isSpherical && isZero(terms["y_0"]+terms["lat_ts"]) && cmp.Or(terms["units"], "m") == "m"
}

// codeOfTerms knows the PROJ strings that programs write in place of a code, as OSMnx does. It returns 0 for others.
func codeOfTerms(terms map[string]string) int {
	zone, _ := strconv.Atoi(terms["zone"])
	_, south := terms["south"]
	onWGS84 := terms["datum"] == "wgs84" || terms["datum"] == "nad83" ||
		(terms["ellps"] == "wgs84" || terms["ellps"] == "grs80") && strings.Trim(terms["towgs84"], "0.,") == ""
	switch {
	case !isZero(terms["lon_0"] + strings.TrimPrefix(terms["pm"], "greenwich")), cmp.Or(terms["axis"], "enu") != "enu":
		return 0
	case measuresAsWebMercator(terms) && isZero(terms["x_0"]):
		return 3857
	case saysLonLat(terms) && terms["datum"] == "nad27":
		return 4267
	case saysLonLat(terms) && onWGS84:
		return 4326
	case terms["proj"] != "utm" || !onWGS84 || zone < 1 || zone > 60 || terms["units"] != "m" && terms["units"] != "":
		return 0
	case south:
		return 32700 + zone
	}
	return 32600 + zone
}

func classify(name string) (metric Metric, known bool) {
	if name == "" || strings.EqualFold(name, unnamedPlane) {
		return Planar, false // Some programs say the latter of any layer whose system they do not know.
	}
	s := systemNamed(name)
	if s == nil { // Text that is cut short, or a PROJ string, still tells the kind.
		terms, joined := projTerms(name), plain(name)
		if saysLonLat(terms) || strings.HasPrefix(joined, "GEOGC") {
			return LonLat, true
		}
		if measuresAsWebMercator(terms) {
			return WebMercator, true
		}
		return Planar, terms["proj"] != "" || strings.HasPrefix(joined, "PROJC") || strings.Contains(joined, "UTM")
	}
	switch web, world := s.Mercator(); {
	case web:
		return WebMercator, true
	case world:
		return WorldMercator, true
	case s.Geographic && math.Abs(s.Unit-degree) < 1e-12:
		return LonLat, true
	case s.Geographic && math.Abs(s.Unit-grad) < 1e-12:
		return Grads, true
	}
	return Planar, !s.Geographic
}
