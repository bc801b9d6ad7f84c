package geodesy

import (
	"slices"
	"strconv"
	"strings"

	"github.com/planemsf/planemsf/internal/props"
)

// Named returns the metric for the raw JSON of a GeoJSON crs member. It reports
// false if the member names no system. Any system not known to be geographic or
// Web Mercator is Planar.
func Named(member []byte) (Metric, bool) {
	name := strings.ToUpper(crsName(member))
	if name == "" {
		return Planar, false
	}
	words := strings.FieldsFunc(name, func(r rune) bool { return strings.ContainsRune(":/#= ", r) })
	if len(words) == 0 {
		return Planar, false
	}
	last := words[len(words)-1]
	code, _ := strconv.Atoi(last)
	switch {
	case slices.Contains(webMercatorCodes, code):
		return WebMercator, true
	case geographic(code), slices.Contains(lonLatNames, last), slices.Contains(lonLatNames, strings.Join(words, "")):
		return LonLat, true
	}
	return Planar, true
}

// crsName finds the name in {"properties":{"name":…}}, in the older forms with
// a code, urn or href in its place, or in a bare string.
func crsName(member []byte) string {
	if len(member) > 0 && member[0] != '{' {
		name, _ := props.ID(member)
		return name
	}
	properties := props.Find(member, "properties")
	for _, key := range []string{"name", "code", "urn", "href"} {
		if name, ok := props.ID(props.Find(properties, key)); ok {
			return strings.TrimSuffix(strings.TrimSuffix(strings.TrimRight(name, "/"), "/proj4"), "/ogcwkt")
		}
	}
	return ""
}

var (
	webMercatorCodes = []int{3857, 3785, 900913, 102100, 102113}
	lonLatNames      = []string{"CRS84", "CRS84H", "CRS83", "CRS27", "WGS84"}

	// EPSG numbered its geographic systems from 4000 at first, and later filled
	// the gaps with projections. These are the stretches free of projections,
	// and the newer national systems in wide use.
	geographicRanges = [][2]int{{4120, 4216}, {4218, 4327}, {4600, 4646}, {4657, 4765}, {4883, 4999}}
	geographicCodes  = []int{
		3824, 4019, 4023, 4046, 4055, 4075, 4081, 4463, 4470, 4483, 4490, 4555, 4558, 5013, 5246, 5264, 5324, 5340,
		5354, 5360, 5365, 5371, 5373, 5381, 5393, 5489, 5546, 5593, 6318, 6319, 6322, 6325, 6365, 6668, 6706, 6783,
		7843, 7844, 8086, 8232, 8237, 8240, 8246, 8249, 8252, 8255, 9057, 9755, 9777, 9782,
	}
)

func geographic(code int) bool {
	return slices.Contains(geographicCodes, code) ||
		slices.ContainsFunc(geographicRanges, func(r [2]int) bool { return r[0] <= code && code <= r[1] })
}
