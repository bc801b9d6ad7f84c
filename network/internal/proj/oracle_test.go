package proj

import (
	"database/sql"
	"flag"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	_ "modernc.org/sqlite"

	"github.com/planemsf/planemsf/network/internal/proj/projection"
)

var (
	tolerance = flag.Float64("tolerance", 0.01, "metres by which a position may differ from that of PROJ")
	everyNth  = flag.Int("every", 11, "of the codes whose WKT GDAL writes, take one in so many")
)

// An oracle collects positions for PROJ's program gie, which checks them all in one run.
type oracle struct {
	*testing.T
	folder string
	db     *sql.DB
	script strings.Builder
	count  int
}

func newOracle(t *testing.T) *oracle {
	o := &oracle{T: t, folder: os.Getenv("PLANEMSF_PROJ")}
	if o.folder == "" || testing.Short() {
		t.Skip("this needs PLANEMSF_PROJ to name a folder with bin/gie and share/proj/proj.db, and no -short")
	}
	t.Parallel()
	var err error
	o.db, err = sql.Open("sqlite", "file:"+filepath.Join(o.folder, "share/proj/proj.db")+"?mode=ro")
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, o.db.Close()) })
	return o
}

func (o *oracle) each(query string, use func(), columns ...any) {
	rows, err := o.db.Query(query)
	require.NoError(o, err)
	for rows.Next() {
		require.NoError(o, rows.Scan(columns...))
		use()
	}
	require.NoError(o, rows.Err())
}

func (o *oracle) expect(from, to orb.Point) {
	fmt.Fprintf(&o.script, "accept %.13f %.13f\nexpect %.13f %.13f\n", from[0], from[1], to[0], to[1])
	o.count++
}

func (o *oracle) run() {
	path := filepath.Join(o.TempDir(), "positions.gie")
	require.NoError(o, os.WriteFile(path, []byte("<gie>\n"+o.script.String()+"</gie>\n"), 0o600))
	gie := exec.Command(filepath.Join(o.folder, "bin/gie"), path)
	gie.Env = append(os.Environ(), "PROJ_NETWORK=OFF", "PROJ_DATA="+filepath.Join(o.folder, "share/proj"))
	out, _ := gie.Output()
	lines := strings.Split(o.script.String(), "\n")
	for _, failure := range regexp.MustCompile(`(?s)positions.gie\((\d+)\):(.*?)-----`).FindAllStringSubmatch(string(out), -1) {
		line, _ := strconv.Atoi(failure[1])
		for line -= 2; !strings.Contains(lines[line], ":"); { // back to the code
			line--
		}
		o.Error(lines[line], strings.Fields(failure[2]))
	}
	require.Regexp(o, fmt.Sprintf(`\b%d tests succeeded`, o.count), string(out[max(0, len(out)-500):]))
}

// samples returns the middle and the corners of an area, kept off the poles and the antimeridian.
func samples(area orb.Bound) (points []orb.Point) {
	width := math.Mod(area.Max[0]-area.Min[0]+359.999, 360)
	for _, part := range []orb.Point{{0.5, 0.5}, {0.01, 0.01}, {0.01, 0.99}, {0.99, 0.01}, {0.99, 0.99}} {
		points = append(points, orb.Point{math.Remainder(area.Min[0]+part[0]*width, 360), area.Min[1] + part[1]*(area.Max[1]-area.Min[1])})
	}
	return points
}

func swapped(p orb.Point, swap bool) orb.Point {
	if swap {
		return orb.Point{p[1], p[0]}
	}
	return p
}

func TestEveryProjectedSystemAgreesWithPROJ(t *testing.T) {
	const northFirst = `coalesce((SELECT a.name LIKE '%%northing%%' OR a.name LIKE '%%latitude%%' FROM axis a WHERE coordinate_system_order = 1 AND
		(a.coordinate_system_auth_name, a.coordinate_system_code) = (%[1]s.coordinate_system_auth_name, %[1]s.coordinate_system_code)), 0)`
	o, seen, supported, beyond := newOracle(t), map[int]bool{}, map[string]int{}, 0
	var authority, baseAuthority string
	var code, baseCode int
	var swap, swapBase bool
	var area orb.Bound
	o.each(`SELECT p.auth_name, p.code, g.auth_name, g.code, `+fmt.Sprintf(northFirst, "p")+`, `+fmt.Sprintf(northFirst, "g")+`,
			coalesce(west_lon, -180), coalesce(south_lat, -80), coalesce(east_lon, 180), coalesce(north_lat, 80)
		FROM projected_crs p JOIN geodetic_crs g ON (g.auth_name, g.code) = (geodetic_crs_auth_name, geodetic_crs_code)
		LEFT JOIN usage u ON (object_table_name, object_auth_name, object_code) = ('projected_crs', p.auth_name, p.code)
		LEFT JOIN extent e ON (e.auth_name, e.code) = (extent_auth_name, extent_code)
		WHERE p.auth_name IN ('EPSG', 'ESRI') ORDER BY p.auth_name`, func() {
		s, base := Lookup(code), Lookup(baseCode)
		const refusedByPROJ = 3752 // EPSG has withdrawn it, for a parallel that is given as an origin.
		if seen[code] || code == refusedByPROJ || s == nil || s.fault != nil {
			return
		}
		seen[code] = true
		supported[authority]++
		fmt.Fprintf(&o.script, "crs_src %s:%d\ncrs_dst %s:%d\ntolerance %g m\n", baseAuthority, baseCode, authority, code, *tolerance/max(1, s.Unit))
		e := newEnd(s)
		points := append(samples(area), orb.Point{(s.grid.centre+s.meridian)/degree + 1, s.grid.Origin/degree*0.9 + 1})
		for _, p := range points {
			lon, lat := p[0]*degree, p[1]*degree
			projected := e.project(lon, lat)
			if !(math.Abs(projected[0]) < 1e8) { // as at the antipode of a stereographic map
				beyond++
				continue
			}
			o.expect(swapped(orb.Point{math.Remainder(lon-base.meridian, 2*math.Pi) / base.Unit, lat / base.Unit}, swapBase), swapped(projected, swap))
			backLon, backLat, ok := e.unproject(projected)
			gap := math.Hypot(math.Remainder(backLon-lon, 2*math.Pi)*math.Cos(lat), backLat-lat) * wgs84Radius
			assert.True(t, ok && gap < *tolerance, "%d takes %v back to a place %g m away", code, p, gap)
		}
	}, &authority, &code, &baseAuthority, &baseCode, &swap, &swapBase, &area.Min[0], &area.Min[1], &area.Max[0], &area.Max[1])
	t.Log(supported, "codes;", o.count, "positions, and", beyond, "beyond a map")
	assert.Greater(t, supported["EPSG"], 5500)
	assert.Less(t, beyond, 100)
	o.run()
}

func TestEveryShiftAgreesWithPROJ(t *testing.T) {
	o := newOracle(t)
	var code, from, to int
	o.each(`SELECT h.code, a.code, b.code FROM helmert_transformation h
		JOIN geodetic_crs a ON (a.auth_name, a.code) = (source_crs_auth_name, source_crs_code)
		JOIN geodetic_crs b ON (b.auth_name, b.code) = (target_crs_auth_name, target_crs_code)
		WHERE h.auth_name = 'EPSG' AND a.type = 'geographic 2D' AND b.type = 'geographic 2D'`, func() {
		ends := [2]end{newEnd(Lookup(from)), newEnd(Lookup(to))}
		for i := range ends {
			for _, s := range listedShifts(ends[i].datum.resolve().family) {
				if s.code != code {
					continue
				}
				ends[i].shift = &s
				fmt.Fprintf(&o.script, "operation urn:ogc:def:coordinateOperation:EPSG::%d\ntolerance %g m\n", code, *tolerance)
				for _, p := range samples(s.area) {
					p[0] = math.Remainder(p[0], 90) // gie measures as if the longitude were a latitude, and a shift works anywhere.
					moved, _ := (&Transform{from: ends[0], to: ends[1], Moves: true}).Point(p)
					o.expect(swapped(p, true), swapped(moved, true))
				}
			}
		}
	}, &code, &from, &to)
	t.Log(o.count, "positions")
	assert.Greater(t, o.count, 3000)
	o.run()
}

const writeWKT = `
import sys
from osgeo import gdal, osr
gdal.PushErrorHandler("CPLQuietErrorHandler")
for line in sys.stdin:
    code, ours = line.rstrip("\n").split("\t")
    system = osr.SpatialReference()
    if system.SetFromUserInput(ours) != 0:
        print(code, "unread", "", sep="\t")
    for form in ("WKT1_GDAL", "WKT1_ESRI", "WKT2_2015", "WKT2_2019"):
        try:
            print(code, form, system.ExportToWkt(["FORMAT=" + form]), sep="\t")
        except RuntimeError:
            pass
`

// The texts lose their codes, so that only names and parameters tell what they are.
func TestGDALReadsTheTableAndWritesTheSameSystemsInEachForm(t *testing.T) {
	python := os.Getenv("PLANEMSF_GDAL_PYTHON")
	if python == "" || testing.Short() {
		t.Skip("this needs PLANEMSF_GDAL_PYTHON to name a Python with GDAL, and no -short")
	}
	t.Parallel()
	var input strings.Builder
	for i, code := range allCodes(t) {
		// Most forms cannot say that a method takes an ellipsoid for a sphere.
		if s := Lookup(code); i%*everyNth == 0 && s.fault == nil && s.grid.method != projection.SphericalAzimuthal {
			fmt.Fprintf(&input, "%d\t%s\n", code, Definition(code))
		}
	}
	gdal := exec.Command(python, "-X", "utf8", "-c", writeWKT)
	gdal.Stdin = strings.NewReader(input.String())
	out, err := gdal.Output()
	require.NoError(t, err)
	codes, count := regexp.MustCompile(`,(AUTHORITY|ID)\[[^]]*\]`), 0
	for line := range strings.Lines(string(out)) {
		fields := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		code, _ := strconv.Atoi(fields[0])
		require.NotEqual(t, "unread", fields[1], code)
		if fields[2] == "" {
			continue
		}
		s, err := Parse(codes.ReplaceAllString(fields[2], ""))
		require.NoError(t, err, line)
		if count++; s.fault != nil || !Same(s, Lookup(code)) {
			assert.Zero(t, Lookup(code).datum.resolve().family, line) // One of Esri's own datums has nothing but its name.
		}
	}
	assert.Greater(t, count, 30_000 / *everyNth)
}

func allCodes(t *testing.T) (codes []int) {
	for name := range 1_000_000 / codesPerMember {
		for line := range strings.Lines(member(strconv.Itoa(name))[1:]) {
			digits, _, _ := strings.Cut(line, "\t")
			code, err := strconv.Atoi(digits)
			require.NoError(t, err)
			codes = append(codes, code)
		}
	}
	return codes
}
