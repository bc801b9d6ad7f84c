package mapserver

import (
	"encoding/json"
	"net/http"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

func TestDetourForetellsTheRouteOnceClosed(t *testing.T) {
	s := newTown(t)
	var detour, route struct {
		Length float64
		Edges  []string
	}
	require.NoError(t, json.Unmarshal([]byte(get(s, "/api/detour?edge=town-bridge%231")), &detour))
	bridge, _ := s.network.Edge(network.EdgeID{Feature: "town-bridge", Number: 1})
	line := bridge.Span.LineString()
	query, err := netfile.MarshalEdit(network.Edit{Op: network.OpRoute, From: line[0], To: line[len(line)-1]})
	require.NoError(t, err)
	post(s, closeBridge)
	require.NoError(t, json.Unmarshal(post(s, string(query)).Body.Bytes(), &route))
	assert.Equal(t, detour, route)
	assert.Contains(t, detour.Edges, "mill-bridge#1")
	assert.Equal(t, 1, s.Unsaved(), "a query is not logged")

	assert.JSONEq(t, `{"connected":false,"cut_off_edges":[]}`, get(s, "/api/detour?edge=west-road%231"))
	assert.JSONEq(t, `{"connected":true,"length":0,"edges":[]}`, get(s, "/api/detour?edge=hospital-circle%231"))
	assert.Equal(t, http.StatusNotFound, ask(s, http.MethodGet, "/api/detour?edge=town-bridge%231", "").Code)
}

func TestLogReplaysEditsMadeInGo(t *testing.T) {
	s := newTown(t)
	where, err := network.ParseFilter("bridge!=yes,viaduct")
	require.NoError(t, err)
	flood := orb.Polygon{{{-11.992, 52.003}, {-11.98, 52.003}, {-11.98, 52.008}}, {{-11.983, 52.004}, {-11.981, 52.004}, {-11.981, 52.006}}}
	for _, edit := range []network.Edit{
		{Op: network.OpReweight, Feature: network.Feature{ID: "mill-bridge"}, Weight: new(1.5)},
		{Op: network.OpClose, Area: orb.MultiPolygon{flood}},
		{Op: network.OpUndo},
		{Op: network.OpClose, Area: orb.MultiPolygon{flood, {{{0, 0}, {1, 0}, {1, 1}}}}, Where: where},
	} {
		result, err := s.Apply(edit)
		require.NoError(t, err)
		require.Equal(t, edit.Op == network.OpClose, result.Closed > 0)
	}
	assert.Zero(t, s.Unsaved())
	assertReplays(t, s)
}

func TestReadEditsFollowsItsSource(t *testing.T) {
	s := newTown(t)
	const insert = `{"op":"insert","id":"` + "\x93\xb9" + `","geometry":{"type":"LineString","coordinates":[[0,0],[1,1]]}}`
	_, _, err := s.ReadEdits(&netfile.Source{Reader: strings.NewReader(insert), Encoding: "shift_jis"})
	require.NoError(t, err)
	assert.Contains(t, get(s, "/api/edits"), `"id":"道"`)
}

func TestTripsAreInMinutesAndEndAtAClosedRoad(t *testing.T) {
	n, err := network.FromGeometries([]orb.Geometry{
		orb.LineString{{0, 0}, {3000, 0}}, orb.LineString{{3000, 0}, {3000, 4000}}, orb.LineString{{3000, 4000}, {0, 0}},
	}, network.Options{System: "EPSG:27700", Speeds: "*=60"})
	require.NoError(t, err)
	s := New(n, "triangle", nil)
	assert.JSONEq(t, `{"connected":true,"length":7,"travel_unit":"min","edges":["row-2#1","row-1#1"]}`, get(s, "/api/detour?edge=row-3%231"))
	const trip = `{"op":"route","from":[3000,4000],"to":[1000,0]}`
	assert.Contains(t, post(s, trip).Body.String(), `"length":5,"travel_unit":"min"`)
	post(s, `{"op":"close","geometry":{"type":"Polygon","coordinates":[[[1900,-9],[2100,-9],[2000,9],[1900,-9]]]}}`)
	assert.Regexp(t, `"connected":false,.*"to_closed":"row-1#1"`, post(s, trip).Body.String())
}
