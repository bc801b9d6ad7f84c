package geotiff

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/proj"
)

// The GeoKeys that are read, besides the parameters of projections.
const (
	keyModel             = 1024
	keyRasterType        = 1025
	keyCitation          = 1026
	keyGeographic        = 2048
	keyGeographicName    = 2049
	keyDatum             = 2050
	keyMeridian          = 2051
	keyAngleUnit         = 2054
	keySemiMajor         = 2057
	keySemiMinor         = 2058
	keyInverseFlattening = 2059
	keyMeridianLongitude = 2061
	keyToWGS84           = 2062
	keyProjected         = 3072
	keyProjectedName     = 3073
	keyConversion        = 3074
	keyMethod            = 3075
	keyUnit              = 3076
	keyUnitSize          = 3077
	keyParallel          = 3078
)

// Values of those keys.
const (
	projectedModel  = 1
	geographicModel = 2
	pixelIsPoint    = 2
	userDefined     = 32767
)

// geoKeys say what a file's coordinates are.
type geoKeys struct {
	numbers map[int][]float64
	texts   map[int]string
}

func (m image) geoKeys() geoKeys {
	keys := geoKeys{map[int][]float64{}, map[int]string{}}
	entries, doubles, text := m.numbers(tagGeoKeys), m.numbers(tagGeoDoubles), m.text(tagGeoText)
	for i := 4; i+4 <= len(entries); i += 4 {
		key, count, at := int(entries[i]), int(uint16(entries[i+2])), int(uint16(entries[i+3]))
		switch {
		case entries[i+1] == 0:
			keys.numbers[key] = entries[i+3 : i+4]
		case entries[i+1] == tagGeoText && at <= len(text):
			keys.texts[key] = strings.TrimRight(text[at:min(at+count, len(text))], "|")
		case entries[i+1] == tagGeoDoubles && at+count <= len(doubles):
			keys.numbers[key] = doubles[at : at+count]
		case entries[i+1] == tagGeoDoubles:
			m.fail("the file is damaged: GeoKey %d has no value", key)
		}
	}
	return keys
}

// number returns the value of the first of some keys that there is, or else 0.
func (k geoKeys) number(keys ...int) (float64, bool) {
	for _, key := range keys {
		if values := k.numbers[key]; len(values) > 0 {
			return values[0], true
		}
	}
	return 0, false
}

// code returns the value of a key, or 0 if it is absent or defined by other keys.
func (k geoKeys) code(key int) int {
	if x, _ := k.number(key); x > 0 && x < userDefined {
		return int(x)
	}
	return 0
}

// name returns the first part of a citation, fit to stand between quotes.
func (k geoKeys) name(keys ...int) (name string) {
	for _, key := range keys {
		name = cmp.Or(name, k.texts[key])
	}
	name, _, _ = strings.Cut(name, "|")
	name = strings.TrimPrefix(strings.TrimPrefix(name, "PCS Name = "), "GCS Name = ")
	return cmp.Or(strings.ReplaceAll(name, `"`, ""), "unnamed")
}

var unitSizes = map[int]float64{9001: 1, 9002: geodesy.Foot.Metres, 9003: geodesy.SurveyFoot.Metres, 9036: 1000}

// unit returns that of projected coordinates in metres, or 0 if the keys do not tell.
func (k geoKeys) unit() float64 {
	size, _ := k.number(keyUnitSize)
	return cmp.Or(unitSizes[k.code(keyUnit)], size)
}

// system returns a code or WKT, or "" if the keys name none. The file's coordinates are stretch times
// as long as those of the system, since a file may give a code and then another unit than the code's own.
func (k geoKeys) system() (name string, stretch float64) {
	if code := k.code(keyProjected); code != 0 && k.code(keyModel) != geographicModel {
		name = fmt.Sprint("EPSG:", code)
		if stretch = k.unit() / geodesy.UnitOf(geodesy.Member(name)).Metres; stretch > 0 && !math.IsInf(stretch, 0) {
			return name, stretch
		}
		return name, 1
	}
	for _, key := range []int{keyProjectedName, keyCitation, keyGeographicName} {
		if _, wkt, found := strings.Cut(k.texts[key], "ESRI PE String = "); found {
			return wkt[:strings.LastIndexByte(wkt, ']')+1], 1
		}
	}
	switch model := k.code(keyModel); {
	case model == geographicModel && k.code(keyGeographic) != 0:
		return fmt.Sprint("EPSG:", k.code(keyGeographic)), 1
	case model == geographicModel:
		return k.geographic(), 1
	case k.code(keyMethod)+k.code(keyConversion) != 0:
		return k.projected(), 1
	}
	return "", 1
}

func decimal(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

func authority(code int) string {
	if code == 0 {
		return ""
	}
	return fmt.Sprintf(`,AUTHORITY["EPSG","%d"]`, code)
}

// inDegrees reports whether angles are. Programs disagree on how a projection's are stored otherwise.
func (k geoKeys) inDegrees() bool { return slices.Contains([]int{0, 9102, 9122}, k.code(keyAngleUnit)) }

func (k geoKeys) geographic() string {
	if listed := proj.Definition(k.code(keyGeographic)); listed != "" {
		return listed
	}
	major, _ := k.number(keySemiMajor)
	inverse, _ := k.number(keyInverseFlattening)
	if minor, given := k.number(keySemiMinor); given && inverse == 0 && minor != major {
		inverse = major / (major - minor)
	}
	shift := ""
	for _, x := range k.numbers[keyToWGS84] {
		shift += "," + decimal(x)
	}
	if shift != "" {
		shift = ",TOWGS84[" + shift[1:] + strings.Repeat(",0", max(0, 7-len(k.numbers[keyToWGS84]))) + "]"
	}
	_, datum, _ := strings.Cut(k.texts[keyGeographicName], "Datum = ")
	datum, _, _ = strings.Cut(strings.ReplaceAll(datum, `"`, ""), "|")
	meridian, _ := k.number(keyMeridianLongitude)
	unit := `"degree",0.0174532925199433`
	if !k.inDegrees() {
		unit = `"grad",0.015707963267949`
	}
	return fmt.Sprintf(`GEOGCS["%s",DATUM["%s",SPHEROID["unnamed",%s,%s]%s%s],PRIMEM["unnamed",%s%s],UNIT[%s]]`,
		k.name(keyGeographicName), cmp.Or(datum, "unnamed"), decimal(major), decimal(inverse), shift, authority(k.code(keyDatum)),
		decimal(meridian), authority(k.code(keyMeridian)), unit)
}

var methods = map[int]string{
	1: "Transverse_Mercator", 3: "Hotine_Oblique_Mercator", 7: "Mercator_1SP", 8: "Lambert_Conformal_Conic_2SP",
	9: "Lambert_Conformal_Conic_1SP", 10: "Lambert_Azimuthal_Equal_Area", 11: "Albers_Conic_Equal_Area", 15: "Polar_Stereographic",
	16: "Oblique_Stereographic", 17: "Equirectangular", 18: "Cassini_Soldner", 24: "Sinusoidal", 9815: "Hotine_Oblique_Mercator_Azimuth_Center",
}

// parameters has the keys of each. Programs mix up those of the natural origin, the false origin and the centre.
var parameters = []struct {
	name string
	keys []int
}{
	{"standard_parallel_1", []int{keyParallel}}, {"standard_parallel_2", []int{3079}},
	{"latitude_of_origin", []int{3081, 3085, 3089}}, {"central_meridian", []int{3080, 3084, 3088, 3095}},
	{"azimuth", []int{3094}}, {"rectified_grid_angle", []int{3096}}, {"scale_factor", []int{3092, 3093}},
	{"false_easting", []int{3082, 3086, 3090}}, {"false_northing", []int{3083, 3087, 3091}},
}

func (k geoKeys) projected() string {
	method, unit := cmp.Or(methods[k.code(keyMethod)], "unknown"), k.unit()
	if k.code(keyUnit) == 0 {
		unit = cmp.Or(unit, 1)
	}
	// The zones of UTM have the codes from 16001 in the north, and from 16101 in the south.
	if code := k.code(keyConversion); (code/100 == 160 || code/100 == 161) && code%100 <= 60 && k.code(keyMethod) == 0 {
		method = methods[1]
		k.numbers[3080], k.numbers[3081], k.numbers[3092] = []float64{float64(code%100*6 - 183)}, []float64{0}, []float64{0.9996}
		k.numbers[3082], k.numbers[3083] = []float64{5e5 / unit}, []float64{float64(code/100-160) * 1e7 / unit}
	}
	if _, given := k.number(keyParallel); given && method == methods[7] {
		method = "Mercator_2SP"
	}
	if !k.inDegrees() || unit == 0 {
		method = "unknown"
	}
	wkt := fmt.Sprintf(`PROJCS["%s",%s,PROJECTION["%s"]`, k.name(keyProjectedName, keyCitation), k.geographic(), method)
	for _, p := range parameters {
		if x, given := k.number(p.keys...); given {
			wkt += fmt.Sprintf(`,PARAMETER["%s",%s]`, p.name, decimal(x))
		}
	}
	return wkt + `,UNIT["unnamed",` + decimal(unit) + "]]"
}
