package proj

import (
	"math"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	airy        = `SPHEROID["Airy",6377563.396,299.3249646]`
	osgb36Shift = `TOWGS84[446.448,-125.157,542.06,0.15,0.247,0.842,-20.489]`
	boundGrid   = `BOUNDCRS[SOURCECRS[PROJCRS["p",BASEGEOGCRS["g",DATUM["d",ELLIPSOID["Airy",6377.563396,299.3249646,LENGTHUNIT["km",1000]]]],
		CONVERSION["c",METHOD["Transverse Mercator"],PARAMETER["Latitude of natural origin",49],PARAMETER["Longitude of natural origin",-120,ANGLEUNIT["minute",0.000290888208665722]],
		PARAMETER["Scale factor at natural origin",0.9996012717],PARAMETER["False easting",400,LENGTHUNIT["km",1000]],PARAMETER["False northing",-100000]],
		CS[Cartesian,2],AXIS["n",north],AXIS["e",east],LENGTHUNIT["metre",1]]],
		TARGETCRS[GEOGCRS["WGS 84",DATUM["WGS 84",ELLIPSOID["WGS 84",6378137,298.257223563]]]],
		ABRIDGEDTRANSFORMATION["t",METHOD["Coordinate Frame rotation"],PARAMETER["X-axis translation",446.448],PARAMETER["Y-axis translation",-125.157],
		PARAMETER["Z-axis translation",542.06],PARAMETER["X-axis rotation",-0.15],PARAMETER["Y-axis rotation",-0.247],PARAMETER["Z-axis rotation",-0.842],
		PARAMETER["Scale difference",0.999979511]]]`
)

func britishGrid(datum string) string {
	return `PROJCS["p",GEOGCS["g",DATUM[` + datum + `],PRIMEM["Greenwich",0],UNIT["degree",0.0174533]],PROJECTION["Transverse_Mercator"],` +
		`PARAMETER["latitude_of_origin",49],PARAMETER["central_meridian",-2],PARAMETER["scale_factor",0.9996012717],` +
		`PARAMETER["false_easting",400000],PARAMETER["false_northing",-100000],UNIT["metre",1]]`
}

func mustParse(t *testing.T, wkt string) *System {
	s, err := Parse(wkt)
	require.NoError(t, err, wkt)
	return s
}

func TestEveryCodeOfTheTableIsRead(t *testing.T) {
	codes := allCodes(t)
	require.Greater(t, len(codes), 10_000)
	for _, code := range codes {
		s := Lookup(code)
		require.NotNil(t, s, code)
		require.Equal(t, code, s.Code)
		require.Positive(t, s.Unit, code)
	}
	assert.Contains(t, member("CREDIT"), "IOGP")
	assert.Less(t, len(archive), 900_000)
}

func TestSystemsAreComparedByTheirParameters(t *testing.T) {
	esri := britishGrid(`"D_OSGB_1936",` + airy)
	for wkt, same := range map[string]bool{
		esri: true, strings.ToLower(esri[:6]) + " " + strings.NewReplacer("[", "( ", "]", "\n)").Replace(esri[6:]): true,
		esri + `,VERTCS["v",UNIT["foot",0.3048]]`: true, `COMPD_CS["c",` + esri + `,VERT_CS["v"]]`: true, Definition(7405): true,
		britishGrid(`"unknown",` + airy + "," + osgb36Shift): true, boundGrid: true, `PROJCS["p",AUTHORITY["EPSG","27700"]]`: true,
		britishGrid(`"unknown",` + airy):                                   false,
		britishGrid(`"unknown",` + airy + `,TOWGS84[1,2,3]`):               false,
		britishGrid(`"D_OSGB_1970_SN",` + airy):                            false,
		strings.Replace(esri, "400000", "400000.01", 1):                    false,
		strings.Replace(esri, `"metre",1`, `"ft",0.3048`, 1):               false,
		strings.Replace(esri, `"Greenwich",0`, `"x",1`, 1):                 false,
		strings.Replace(esri, "Transverse_Mercator", "Cassini", 1):         false,
		strings.TrimSuffix(esri, "]") + `,AXIS["y",WEST],AXIS["x",SOUTH]]`: false,
		strings.TrimSuffix(esri, "]") + `,PARAMETER["X_Scale",-1]]`:        false,
	} {
		assert.Equal(t, same, Same(Lookup(27700), mustParse(t, wkt)), wkt)
	}
	for codes, same := range map[[2]int]bool{
		{4326, 4269}: true, {4326, 4258}: true, {4283, 7844}: true, {4326, 4490}: true, {25832, 32632}: true, {3857, 102113}: true, {3857, 3785}: true,
		{4326, 4267}: false, {4326, 4121}: false, {4326, 4322}: false, {4149, 4150}: false, {4275, 4807}: false, {2263, 32118}: false, {54009, 54030}: false,
	} {
		assert.Equal(t, same, Same(Lookup(codes[0]), Lookup(codes[1])), codes)
	}
}

// The positions are those of PROJ's cs2cs.
func TestTransformPicksTheShiftOfThePlace(t *testing.T) {
	for _, c := range []struct {
		from       *System
		to         int
		p, want    orb.Point
		ofTheDatum string
	}{
		{WGS84, 27700, orb.Point{-2, 52}, orb.Point{400096.829, 233506.474}, `"OSGB36 to WGS 84 (6)" is good to about 2 m`},
		{Lookup(4230), 32630, orb.Point{-3.7, 40.4}, orb.Point{440486.284, 4472259.809}, "good to about 1.5 m"},
		{Lookup(4230), 32629, orb.Point{-8, 39}, orb.Point{586473.602, 4317120.894}, "good to about 1 m"},
		{Lookup(4807), 2154, orb.Point{0, 54}, orb.Point{651077.991, 6833508.850}, `"NTF to WGS 84 (1)"`},
		{Lookup(4148), 2053, orb.Point{28, -26}, orb.Point{100120.866, 2877217.612}, ""},
		{mustParse(t, `GEOGCS["g",DATUM["d",SPHEROID["s",6378388,297],TOWGS84[-87,-98,-121]],AUTHORITY["EPSG","4230"]]`), 32630,
			orb.Point{-3.7, 40.4}, orb.Point{440486.284, 4472259.809}, "good to about 1.5 m"},
		{mustParse(t, britishGrid(`"OSGB_1936",`+airy+`,TOWGS84[400,-100,400]`)), 3857, orb.Point{400000, 300000}, orb.Point{-222780.232, 6908876.079}, "as its definition says"},
	} {
		way, err := NewTransform(c.from, Lookup(c.to), c.p)
		require.NoError(t, err)
		got, ok := way.Point(c.p)
		assert.True(t, ok && math.Hypot(got[0]-c.want[0], got[1]-c.want[1]) < 0.01, "%d: %v", c.to, got)
		assert.Contains(t, way.Datums, c.ofTheDatum)
		assert.Equal(t, c.ofTheDatum == "", way.Datums == "")
	}
}

func TestAPositionBeyondAMapIsRefused(t *testing.T) {
	for codes, p := range map[[2]int]orb.Point{
		{4326, 3857}: {0, 90}, {4326, 32632}: {-171, 0}, {4326, 2154}: {0, 91}, {32632, 4326}: {500_000, 55e6}, {3035, 4326}: {4e7, 0}, {3857, 4326}: {math.NaN(), 0},
	} {
		way, err := NewTransform(Lookup(codes[0]), Lookup(codes[1]), p)
		require.NoError(t, err)
		got, ok := way.Point(p)
		assert.False(t, ok, "%v: %v", codes, got)
	}
}

func TestFaultsSayWhatIsWrong(t *testing.T) {
	esri := britishGrid(`"D_OSGB_1936",` + airy)
	for wkt, want := range map[string]string{
		"": "not well-known text", esri[:90]: "cut short", `GEOGCS["a" "b"]`: "lacks a comma", strings.Repeat("A[", 99): "not well-known text",
		`GEOCCS["a"]`: "neither geographic nor projected", `LOCAL_CS["a"]`: "no place on the earth", `GEOGCS["a"]`: "no ellipsoid",
		strings.Replace(esri, "400000", "4OO", 1): `"false_easting" is no number`, strings.Replace(esri, `"metre",1`, `"m",0`, 1): "its unit",
	} {
		s, err := Parse(wkt)
		if err == nil {
			err = s.Fault()
		}
		assert.ErrorContains(t, err, want, wkt)
	}
}

func FuzzParse(f *testing.F) {
	for _, code := range []int{2056, 3035, 3857, 4807, 5070, 7405, 27572, 28992} {
		f.Add(Definition(code), 1000.0, 45.0)
	}
	f.Add(boundGrid, 4e5, 3e5)
	f.Fuzz(func(t *testing.T, wkt string, x, y float64) {
		s, err := Parse(wkt)
		if err != nil || s.Fault() != nil {
			return
		}
		for _, ends := range [][2]*System{{s, WGS84}, {WGS84, s}} {
			require.Equal(t, Same(ends[0], ends[1]), Same(ends[1], ends[0]))
			if way, err := NewTransform(ends[0], ends[1], orb.Point{x, y}); err == nil && way.Moves {
				p, ok := way.Point(orb.Point{x, y})
				require.True(t, !ok || math.Abs(p[0])+math.Abs(p[1]) < math.Inf(1), p)
			}
		}
	})
}
