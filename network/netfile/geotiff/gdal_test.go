package geotiff

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/area"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/netfile"
)

// A raster must close the edges that GDAL's polygons of it close, and the same stretches of them.
func TestAgainstGDALPolygonize(t *testing.T) {
	python := os.Getenv("PLANEMSF_GDAL_PYTHON")
	if python == "" {
		t.Skip("install python3-gdal, and set PLANEMSF_GDAL_PYTHON to /usr/bin/python3")
	}
	var complaints strings.Builder
	script := exec.Command(python, "testdata/polygonize.py", t.TempDir())
	script.Stderr = &complaints
	listed, err := script.Output()
	require.NoError(t, err, complaints.String())
	require.NotEmpty(t, listed)
	for line := range strings.Lines(string(listed)) {
		var c struct{ Stem, Settings, About string }
		require.NoError(t, json.Unmarshal([]byte(line), &c))
		t.Run(filepath.Base(c.Stem), func(t *testing.T) {
			t.Log(c.About, c.Settings)
			n, _, err := netfile.ReadFile(c.Stem+".roads", network.Options{Junctions: network.Ends})
			require.NoError(t, err)
			got, want := polygonsIn(t, c.Stem+".tif"+c.Settings, n), polygonsIn(t, c.Stem+".polygons", n)
			metric := geodesy.Of(n.CRS())
			inGot, inWant, differing, wet := holder(metric, got), holder(metric, want), 0, 0
			for e := range n.Edges() {
				line := e.Span.LineString()
				for share := 0.0123; share < 1; share += 0.0417 {
					p := metric.Interpolate(line[0], line[1], share)
					if inGot(p) != inWant(p) {
						differing++
					} else if inGot(p) {
						wet++
					}
				}
			}
			require.Positive(t, wet)
			if strings.Contains(c.About, "roads_in=''") {
				require.Zero(t, differing)
			}
			require.LessOrEqual(t, differing, 2, "only a point within a hair of a reprojected outline may differ")
			require.Equal(t, closedBy(t, n, want), closedBy(t, n, got))
		})
	}
}

func polygonsIn(t *testing.T, argument string, n *network.Network) (polygons orb.MultiPolygon) {
	t.Helper()
	source, err := netfile.Open(argument)
	require.NoError(t, err)
	defer func() { _ = source.Close() }()
	areas, _, err := netfile.ReadAreas(source, n)
	require.NoError(t, err)
	for _, a := range areas {
		polygons = append(polygons, a.Polygons...)
	}
	return polygons
}

func holder(metric geodesy.Metric, polygons orb.MultiPolygon) func(orb.Point) bool {
	bounds := make([]orb.Bound, len(polygons))
	for i, rings := range polygons {
		bounds[i] = rings.Bound()
	}
	indexed := map[int]*area.Polygon{}
	return func(p orb.Point) bool {
		for i, rings := range polygons {
			if !bounds[i].Contains(p) {
				continue
			}
			if indexed[i] == nil {
				indexed[i] = area.New(metric, rings)
			}
			if indexed[i].Touches(p, p) {
				return true
			}
		}
		return false
	}
}
