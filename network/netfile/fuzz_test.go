package netfile_test

import (
	"encoding/json"
	"io"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

// requireWritable checks that the output is JSON, and holds the same edges.
func requireWritable(t *testing.T, n *network.Network) {
	require.True(t, json.Valid([]byte(written(t, netfile.GeoJSON, netfile.Edges(n)))))
	require.NoError(t, netfile.Write(io.Discard, netfile.CSV, netfile.Edges(n)))
	lines := written(t, netfile.GeoJSONLines, netfile.Edges(n))
	require.Equal(t, n.Summary().Edges, strings.Count(lines, "\n"))
	if lines != "" {
		back, _, err := netfile.Read(strings.NewReader(lines), network.Options{Junctions: network.Ends, CRS: n.CRS()})
		require.NoError(t, err)
		require.Equal(t, n.Summary().Edges, back.Summary().Edges)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(collection(featureA, featureB))
	f.Add("\x1e" + lineA + "\n\x1e" + `{"crs":` + mercator + "," + featureB[1:])
	f.Add(`{"geometries":[{"type":"MultiLineString","coordinates":[[[1,2],[3,4e0]],[]]}],"type":"GeometryCollection"}`)
	f.Add(`[{"properties":{"msf_edge":NaN,"\ud800":"` + "\xe9" + `"},"geometry":` + lineA + "}]")
	f.Add("id,WKT\na,\"SRID=4326;MULTILINESTRING Z ((1 2 3,+4 5 6))\"\nb,POINT EMPTY")
	f.Add(withCoordinates(`[["1","2.0"],[" 3",4]]`))
	f.Fuzz(func(t *testing.T, text string) {
		if n, _, err := netfile.Read(strings.NewReader(text), network.Options{}); err == nil {
			requireWritable(t, n)
		}
	})
}

func FuzzEdits(f *testing.F) {
	f.Add(`{"op":"delete","id":"b"}` + "\n" + `{"op":"insert","id":"b","weight":"3","geometry":` + lineB + "}")
	f.Add(collection(`{"type":"Feature","properties":{"op":"connected","from":[7,43],"to":[8,44]}}`))
	f.Add("title\nid;weight;op\nb#1;1,5;reweight\n\"b\";;delete\n")
	f.Fuzz(func(t *testing.T, text string) {
		n := read(t, collection(featureA, featureB))
		for edit, err := range netfile.NewEditReader(strings.NewReader(text)).All() {
			if err == nil {
				_, _ = n.Apply(edit)
			}
		}
		require.NoError(t, n.Verify())
		requireWritable(t, n)
	})
}

func FuzzSites(f *testing.F) {
	f.Add(collection(`{"type":"Feature","id":1,"properties":{"a":1},"geometry":{"type":"MultiPoint","coordinates":[[1,"2"]]}}`))
	f.Add(`{"crs":"EPSG:4326","type":"Point","coordinates":[1,2]}`)
	f.Add("title\nname;lon;lat\n\"a\";1,5;2\n")
	f.Add("id,WKT\n'=1,SRID=4326;POINT Z (1 2 3)\n")
	n := read(f, featureA)
	f.Fuzz(func(t *testing.T, text string) {
		sites, _, err := netfile.ReadSites(strings.NewReader(text), n)
		require.Equal(t, err == nil, len(sites) > 0)
		for _, s := range sites {
			require.NotEmpty(t, s.ID)
			require.True(t, math.Abs(s.Point[0]) <= 180 && math.Abs(s.Point[1]) <= 90)
			require.True(t, s.Properties == nil || json.Valid(s.Properties))
		}
	})
}
