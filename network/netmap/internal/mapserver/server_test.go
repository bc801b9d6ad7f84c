package mapserver

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

const closeBridge = `{"op":"delete","id":"town-bridge"}`

func town(t *testing.T) *network.Network {
	t.Helper()
	n, _, err := netfile.ReadFile("../../../../testdata/town.geojson", network.Options{})
	require.NoError(t, err)
	return n
}

func newTown(t *testing.T) *Server { return New(town(t), "town", []string{"planning.test"}) }

// ask hands a request straight to the server. Headers are names and values in turn.
func ask(s *Server, method, path, body string, headers ...string) *httptest.ResponseRecorder {
	r := httptest.NewRequest(method, "http://127.0.0.1:8080"+path, strings.NewReader(body))
	for i := 0; i < len(headers); i += 2 {
		r.Header.Set(headers[i], headers[i+1])
	}
	if host := r.Header.Get("Host"); host != "" {
		r.Host = host
	}
	w := httptest.NewRecorder()
	s.ServeHTTP(w, r)
	return w
}

func get(s *Server, path string) string { return ask(s, http.MethodGet, path, "").Body.String() }

func post(s *Server, edit string) *httptest.ResponseRecorder {
	return ask(s, http.MethodPost, "/api/edits", edit)
}

// assertReplays checks that the log leads a fresh network to the server's forest.
func assertReplays(t *testing.T, s *Server) {
	t.Helper()
	n := town(t)
	reader := netfile.NewEditReader(strings.NewReader(get(s, "/api/edits")))
	for edit, err := range reader.All() {
		require.NoError(t, err)
		_, err = n.Apply(edit)
		require.NoError(t, err)
	}
	require.NoError(t, errors.Join(reader.Err(), n.Verify()))
	var forest strings.Builder
	require.NoError(t, netfile.Write(&forest, netfile.GeoJSON, netfile.Forest(n)))
	assert.Equal(t, forest.String(), get(s, "/api/forest"))
}

func TestImpactForetellsAnEdit(t *testing.T) {
	s := newTown(t)
	var impact struct {
		Replacement string
		ExtraCost   float64 `json:"extra_cost"`
	}
	require.NoError(t, json.Unmarshal([]byte(get(s, "/api/impact?edge=town-bridge%231")), &impact))
	assert.Contains(t, get(s, "/api/impact?edge=mill-bridge%231"), `{"in_forest":false,"bridge":false,"enters_below":121.02`)
	assert.JSONEq(t, `{"in_forest":false,"bridge":false}`, get(s, "/api/impact?edge=hospital-circle%231"))
	assert.JSONEq(t, `{"in_forest":true,"bridge":true,"cut_off":1}`, get(s, "/api/impact?edge=west-road%231"))

	var answer struct {
		Delta         float64
		Entered, Left []string
	}
	require.NoError(t, json.Unmarshal(post(s, closeBridge).Body.Bytes(), &answer))
	assert.Equal(t, []string{impact.Replacement}, answer.Entered)
	assert.Equal(t, []string{"town-bridge#1"}, answer.Left)
	assert.InDelta(t, impact.ExtraCost, answer.Delta, 1e-9)
	assert.Contains(t, get(s, "/api/summary"), `"edges":370`)

	assert.Equal(t, http.StatusNotFound, ask(s, http.MethodGet, "/api/impact?edge=town-bridge%231", "").Code)
	assert.Equal(t, http.StatusBadRequest, ask(s, http.MethodGet, "/api/impact?edge=7", "").Code)
}

func TestOnlyTheChangeTravels(t *testing.T) {
	s := newTown(t)
	post(s, closeBridge)
	var patch struct{ Drop []string }
	text := get(s, "/page/changes?since=0")
	require.NoError(t, json.Unmarshal([]byte(text), &patch))
	assert.ElementsMatch(t, []string{"town-bridge#1", "mill-bridge#1"}, patch.Drop)
	assert.Less(t, len(text), 1000)
	assert.Contains(t, get(s, "/page/changes?since=1"), `"shapes":[]`)
	assert.Contains(t, get(s, "/page/changes?since=99"), `"shapes":[]`)
}

func TestLogReplaysEveryFormOfEdit(t *testing.T) {
	s := newTown(t)
	edits, _, err := s.ReadEdits(strings.NewReader("id;weight\nmill-bridge;412,5\n"))
	require.Equal(t, 1, edits)
	require.NoError(t, err)
	assert.Zero(t, s.Unsaved(), "a file has them")
	for _, edit := range []string{
		"{\n  \"op\": \"delete\",\n  \"id\": \"town-bridge\"\n}",
		`{"op":"insert","name":"<a> & b","geometry":{"type":"LineString","coordinates":[[-11.980022,52.005574,1.50],[-11.979806,52.006314,2]]}}`,
		`{"type":"Feature","id":12345678901234567891,"properties":{"op":"insert","weight":"5"},"geometry":{"type":"MultiLineString","coordinates":[[[0,0],[1,1]],[[1,1],[2,1]]]}}`,
		`{"op":"reweight","id":"12345678901234567891#2","weight":1}`,
		`{"op":"delete","id":"west-road"}`,
		`{"op":"undo"}`,
		`{"op":"connected","from":[0,0],"to":[2,1]}`,
	} {
		w := post(s, edit)
		require.Equal(t, http.StatusOK, w.Code, w.Body.String())
	}
	ask(s, http.MethodHead, "/api/edits", "")
	assert.Equal(t, 6, s.Unsaved())
	assertReplays(t, s)
	assert.Zero(t, s.Unsaved())
}

func TestUndoStopsAtTheStartOfTheLog(t *testing.T) {
	n := town(t)
	_, err := n.Delete("town-bridge")
	require.NoError(t, err)
	assert.Equal(t, http.StatusUnprocessableEntity, post(New(n, "", nil), `{"op":"undo"}`).Code)
}

func TestRefusedEditChangesNothing(t *testing.T) {
	var zipped bytes.Buffer
	zipper := gzip.NewWriter(&zipped)
	_, err := zipper.Write([]byte(closeBridge))
	require.NoError(t, errors.Join(err, zipper.Close()))

	s := newTown(t)
	before := get(s, "/api/forest")
	for body, status := range map[string]int{
		"":              http.StatusBadRequest,
		"null":          http.StatusBadRequest,
		`{"op":`:        http.StatusBadRequest,
		`{"id":"x"}`:    http.StatusBadRequest,
		zipped.String(): http.StatusBadRequest,
		"[" + closeBridge + "," + closeBridge + "]":        http.StatusBadRequest,
		closeBridge + strings.Repeat(" ", maxEditBytes):    http.StatusRequestEntityTooLarge,
		`{"op":"delete","id":"nowhere"}`:                   http.StatusUnprocessableEntity,
		`{"op":"reweight","id":"town-bridge","weight":-1}`: http.StatusUnprocessableEntity,
		`{"op":"undo"}`: http.StatusUnprocessableEntity,
	} {
		w := post(s, body)
		assert.Equal(t, status, w.Code, "%.60q", body)
		assert.Contains(t, w.Body.String(), `{"error":"`)
	}
	assert.Equal(t, http.StatusConflict, ask(s, http.MethodPost, "/api/edits?run=earlier", closeBridge).Code)
	assert.Equal(t, before, get(s, "/api/forest"))
	assert.Empty(t, get(s, "/api/edits"))
}

func TestOtherSitesCannotReadOrEdit(t *testing.T) {
	s := newTown(t)
	for _, headers := range [][]string{
		{"Host", "other.test:8080"},
		{"Host", "other.test:8080", "Origin", "http://other.test:8080"},
		{"Host", "localhost.other.test"},
		{"Origin", "http://other.test"},
		{"Origin", "http://127.0.0.1:9090"},
		{"Origin", "null"},
		{"Sec-Fetch-Site", "cross-site"},
		{"Sec-Fetch-Site", "same-site", "Sec-Fetch-Dest", "iframe"},
	} {
		for _, path := range []string{"/", "/api/forest", "/api/edits", "/page/changes?since=0"} {
			assert.Equal(t, http.StatusForbidden, ask(s, http.MethodGet, path, "", headers...).Code, "%s %v", path, headers)
		}
		assert.Equal(t, http.StatusForbidden, ask(s, http.MethodPost, "/api/edits", closeBridge, headers...).Code, headers)
	}
	assert.Zero(t, s.Unsaved())

	link := []string{"Sec-Fetch-Site", "cross-site", "Sec-Fetch-Dest", "document"}
	assert.Equal(t, http.StatusForbidden, ask(s, http.MethodGet, "/api/edits", "", link...).Code)
	for _, headers := range [][]string{
		link,
		{"Host", "localhost:8080", "Origin", "http://localhost:8080", "Sec-Fetch-Site", "same-origin"},
		{"Host", "[::1]:8080"},
		{"Host", "Planning.test"},
	} {
		w := ask(s, http.MethodGet, "/", "", headers...)
		assert.Equal(t, http.StatusOK, w.Code, headers)
		assert.Equal(t, "frame-ancestors 'none'", w.Header().Get("Content-Security-Policy"))
	}
}

// Run with -race, this also shows that every route takes the lock.
func TestConcurrentClientsAreSerialised(t *testing.T) {
	const clients, rounds = 6, 8
	s := newTown(t)
	var group sync.WaitGroup
	for client := range clients {
		group.Go(func() {
			for round := range rounds {
				for _, edit := range []string{
					fmt.Sprintf(`{"op":"reweight","id":"west-road","weight":%d}`, 100*client+round),
					fmt.Sprintf(`{"op":"insert","geometry":{"type":"LineString","coordinates":[[0,0],[%d,%d]]}}`, client+1, round),
					`{"op":"undo"}`,
				} {
					assert.Equal(t, http.StatusOK, post(s, edit).Code)
				}
				paths := []string{"/", "/api/summary", "/api/forest", "/api/edits", "/api/impact?edge=mill-bridge%231", "/api/detour?edge=mill-bridge%231", "/page/changes?since=0"}
				assert.Equal(t, http.StatusOK, ask(s, http.MethodGet, paths[(client+round)%len(paths)], "").Code)
			}
		})
	}
	group.Wait()
	assert.Equal(t, 3*clients*rounds, strings.Count(get(s, "/api/edits"), "\n"))
	assertReplays(t, s)
}
