package geodesy

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const quarterMeridian = 10001965.7293127

func TestKnownDistances(t *testing.T) {
	for _, c := range []struct {
		a, b orb.Point
		want float64
	}{
		{orb.Point{0, 0}, orb.Point{0, 90}, quarterMeridian},
		{orb.Point{5, -90}, orb.Point{-179, 90}, 2 * quarterMeridian},
		{orb.Point{0, 0}, orb.Point{180, 0}, 2 * quarterMeridian},
		{orb.Point{10, 40}, orb.Point{-170, -40}, 2 * quarterMeridian},
		{orb.Point{0, 0}, orb.Point{179, 0}, 179 * degree * equatorRadius},
		{orb.Point{179.5, 0}, orb.Point{-179.5, 0}, degree * equatorRadius},
		{orb.Point{0, -30}, orb.Point{179.8, 29.9}, 19989832.827610}, // Karney (2013)
		{orb.Point{0, 0}, orb.Point{179.5, 0.5}, 19936288.579},
	} {
		assert.InEpsilon(t, c.want, LonLat.Distance(c.a, c.b), 1e-10, c)
	}
	assert.InDelta(t, 0, LonLat.Distance(orb.Point{0, 90}, orb.Point{175, 90}), 1e-6)
}

// travel integrates the geodesic equation in space, where a point accelerates
// along the surface's normal just enough to stay on it.
func travel(from orb.Point, azimuth, distance float64) orb.Point {
	sinLon, cosLon := math.Sincos(from[0] * degree)
	sinLat, cosLat := math.Sincos(from[1] * degree)
	east, north := math.Sincos(azimuth)
	r := 1 / math.Sqrt(1-eccentricity2*sinLat*sinLat)
	s := [6]float64{
		r * cosLat * cosLon, r * cosLat * sinLon, r * (1 - eccentricity2) * sinLat,
		-east*sinLon - north*sinLat*cosLon, east*cosLon - north*sinLat*sinLon, north * cosLat,
	}
	slope := func(k [6]float64, h float64) [6]float64 {
		for i := range k {
			k[i] = s[i] + h*k[i]
		}
		const stretch = 1 / (1 - eccentricity2)
		pull := -(k[3]*k[3] + k[4]*k[4] + stretch*k[5]*k[5]) / (k[0]*k[0] + k[1]*k[1] + square(stretch*k[2]))
		return [6]float64{k[3], k[4], k[5], pull * k[0], pull * k[1], pull * stretch * k[2]}
	}
	steps := 1 + int(distance/20_000)
	h := distance / equatorRadius / float64(steps)
	for range steps {
		k1 := slope(s, 0)
		k2 := slope(k1, h/2)
		k3 := slope(k2, h/2)
		k4 := slope(k3, h)
		for i := range s {
			s[i] += h / 6 * (k1[i] + 2*k2[i] + 2*k3[i] + k4[i])
		}
	}
	return orb.Point{math.Atan2(s[1], s[0]) / degree, math.Atan2(s[2], (1-eccentricity2)*math.Hypot(s[0], s[1])) / degree}
}

func TestDistanceMatchesIntegration(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	// Every geodesic up to this length is the shortest path between its ends.
	const longest = math.Pi * polarRadius
	for i := range 12_000 {
		from := orb.Point{random.Float64()*360 - 180, random.Float64()*180 - 90}
		azimuth := random.Float64() * 2 * math.Pi
		tiny := math.Pow(10, -9*random.Float64())
		switch i % 5 {
		case 0:
			from[1] = 90 - tiny
		case 1:
			from[1], azimuth = from[1]*tiny*float64(i%2), math.Pi/2+azimuth*tiny
		}
		distance := math.Pow(longest, random.Float64())
		if i%3 == 0 {
			distance = longest * (1 - tiny)
		}
		to := travel(from, azimuth, distance)
		got := LonLat.Distance(from, to)
		require.InDelta(t, distance, got, 1e-9*distance+1e-8, "%v to %v", from, to)
		require.Equal(t, got, LonLat.Distance(to, from))
	}
}

func TestLowerBound(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for metric, scale := range map[Metric]float64{Planar: 1, LonLat: 1, Grads: 1.1, WebMercator: 111_000} {
		point := func() orb.Point {
			return orb.Point{(random.Float64()*360 - 180) * scale, (random.Float64()*180 - 90) * scale}
		}
		for range 5000 {
			p, q := point(), point()
			distance := metric.Distance(p, q)
			require.LessOrEqual(t, metric.LowerBound(p, q.Bound().Extend(point())), distance)
			require.InDelta(t, 0.994, metric.LowerBound(p, q.Bound())/distance, 0.00601)
		}
	}
}

// Otherwise a search from afar would try every street of a city.
func TestLowerBoundOfASmallFarBoxIsShortByNoMoreThanItsSize(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for metric, scale := range map[Metric]float64{LonLat: 1, Grads: 1.1, WebMercator: 111_000} {
		point := func(width, height float64) orb.Point {
			return orb.Point{(random.Float64() - 0.5) * width * scale, (random.Float64() - 0.5) * height * scale}
		}
		for range 5000 {
			p, q, step := point(358, 178), point(358, 178), point(0.002, 0.002)
			distance, bound := metric.Distance(p, q), metric.LowerBound(p, q.Bound().Extend(orb.Point{q[0] + step[0], q[1] + step[1]}))
			require.LessOrEqual(t, bound, distance)
			require.Greater(t, bound, distance-250)
		}
	}
}

func TestReversedLineHasTheSameLength(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	var line orb.LineString
	for range 30 {
		line = append(line, orb.Point{random.Float64() / 100, 50 + random.Float64()/100})
		length := LonLat.Length(line)
		line.Reverse()
		require.Equal(t, length, LonLat.Length(line))
	}
}

func TestNamed(t *testing.T) {
	for name, want := range map[string]Metric{
		"urn:ogc:def:crs:OGC:1.3:CRS84": LonLat, "epsg:4326": LonLat, "urn:ogc:def:crs:EPSG:6.6:4269": LonLat,
		"http://www.opengis.net/def/crs/EPSG/0/4258": LonLat, "CRS:84": LonLat, "WGS 84": LonLat,
		"urn:ogc:def:crs:EPSG::3857": WebMercator, "ESRI:102100": WebMercator, "+proj=merc +a=6378137 +b=6378137 +lon_0=10 +x_0=5": WebMercator,
		"EPSG:5498": LonLat, "EPSG:9000": LonLat, "EPSG:6697": LonLat, "ESRI:37201": LonLat, "EPSG:4901": Grads, "EPSG:4026": Planar,
		"EPSG:4647": Planar, "EPSG:32633": Planar, "urn:ogc:def:crs:ESRI::102649": Planar,
		"+init=epsg:4326 +no_defs": LonLat, "EPSG4326": LonLat, "4326": LonLat, "EPSG:4326+5773": LonLat, "GCS_WGS_1984": LonLat,
		"urn:ogc:def:crs,crs:EPSG::4258,crs:EPSG::5730": LonLat, "urn:x-ogc:def:crs:EPSG:6.11.2:4326": LonLat,
		"http://www.opengis.net/gml/srs/epsg.xml#4326": LonLat, "+proj=longlat +datum=WGS84": LonLat,
		"+proj=utm +zone=30 +datum=WGS84": Planar, "WGS 84 / UTM zone 30N": Planar, "WGS 84 / Pseudo-Mercator": WebMercator,
		`GEOGCS[\"NAD83\",DATUM[]]`: LonLat, `PROJCS[\"x\",GEOGCS[\"WGS 84\",AUTHORITY[\"EPSG\",\"4326\"]]]`: Planar,
	} {
		got, named := Named([]byte(`{"type":"name","properties":{"name":"` + name + `"}}`))
		assert.True(t, named, name)
		assert.Equal(t, want, got, name)
	}
	for _, member := range []string{
		`"EPSG:4326"`, `{"type":"EPSG","properties":{"code":4326}}`,
		`{"type":"link","properties":{"href":"http://example.org/ref/epsg/4326/proj4/"}}`,
		`{"wkid":4326}`, `4326`, `{"type":"GeographicCRS","name":"Hartebeesthoek94","id":{"authority":"EPSG","code":4148}}`,
	} {
		got, _ := Named([]byte(member))
		assert.Equal(t, LonLat, got, member)
	}
	for _, member := range []string{``, `null`, `{}`, `":"`, `{"properties":{"name":null}}`} {
		_, named := Named([]byte(member))
		assert.False(t, named, member)
	}
}

func TestWorldMercatorIsMeasuredOnTheEllipsoid(t *testing.T) {
	const northingOf60 = 8362698.548500749 // by PROJ
	assert.InDelta(t, 60, WorldMercator.Degrees(orb.Point{0, northingOf60})[1], 1e-12)
	metric, _ := Named(Member("EPSG:3395"))
	assert.InDelta(t, 1000, metric.Distance(orb.Point{0, northingOf60}, orb.Point{1995, northingOf60}), 0.02)
}

func TestUnitsAndCodes(t *testing.T) {
	const plane = `PROJCS["P",GEOGCS["G",UNIT["Degree",0.0174532925199433],AUTHORITY["EPSG","4269"]],UNIT["Foot_US",0.3048006096012192]`
	for name, want := range map[string][2]string{
		"EPSG:27700": {"m", "EPSG:27700"}, "urn:ogc:def:crs:EPSG::2249": {"US ft", "EPSG:2249"}, "EPSG:2222": {"ft", "EPSG:2222"},
		"ESRI:102649": {"US ft", "ESRI:102649"}, "EPSG:2314": {"units", "EPSG:2314"}, "+proj=utm +zone=3 +units=us-ft": {"US ft", ""},
		plane + "]": {"US ft", ""}, plane + `,AUTHORITY["EPSG","2249"]]`: {"US ft", "EPSG:2249"}, plane + `],VERTCS["V",UNIT["Meter",1.0]]`: {"US ft", ""},
	} {
		assert.Equal(t, want, [2]string{UnitOf(Member(name)).Name, Code(Member(name))}, name)
	}
}

func TestAPROJStringWithAnotherMeridianIsNotTakenForItsCode(t *testing.T) {
	for terms, code := range map[string]int{"": 4326, "+pm=greenwich +lon_0=0 +axis=enu": 4326, "+pm=paris": 0, "+lon_0=10": 0, "+axis=wsu": 0} {
		assert.Equal(t, code, codeOfTerms(projTerms("+proj=longlat +datum=WGS84 "+terms)), terms)
	}
	for terms, code := range map[string]int{
		"+lat_ts=0.0 +lon_0=0.0 +x_0=0.0 +y_0=0 +k=1.0 +units=m +nadgrids=@null": 3857, "+lon_0=0.005": 0, "+x_0=500": 0, "+k=0.99": 0, "+units=ft": 0,
		"+k=1 +to_meter=0.3048": 0,
	} {
		assert.Equal(t, code, codeOfTerms(projTerms("+proj=merc +a=6378137 +b=6378137 "+terms)), terms)
	}
}
