package mapserver

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"net/http"
	"os"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan"
)

var toOldTown = plan.AccessOptions{Demand: "people", Sources: plan.Sources{IDs: []string{"Old Town"}}}

func homes(t *testing.T, n *network.Network) []netfile.Site {
	t.Helper()
	file, err := os.Open("../../../../testdata/town.homes.csv")
	require.NoError(t, err)
	defer func() { _ = file.Close() }()
	sites, _, err := netfile.ReadSites(file, n)
	require.NoError(t, err)
	return sites
}

func surveyedTown(t *testing.T, opts plan.AccessOptions) *Server {
	t.Helper()
	s := newTown(t)
	s.Survey(homes(t, s.network), opts)
	return s
}

func objectOf(t *testing.T, text string) (object map[string]any) {
	t.Helper()
	require.NoError(t, json.Unmarshal([]byte(text), &object))
	return object
}

// randomEdit may be one that the server refuses.
func randomEdit(random *rand.Rand, roads *network.Snapshot) string {
	edge := func() network.Edge { return roads.EdgeAt(random.IntN(roads.Summary().Edges)) }
	e := edge()
	from, to := e.Span.LineString()[0], edge().Span.LineString()[0]
	switch x, y := from[0], from[1]; random.IntN(5) {
	case 0:
		return `{"op":"undo"}`
	case 1:
		return fmt.Sprintf(`{"type":"Feature","id":"new-%d","properties":{"op":"insert"},"geometry":{"type":"LineString","coordinates":[[%v,%v],[%v,%v]]}}`,
			random.Int(), x, y, to[0], to[1])
	case 2:
		return fmt.Sprintf(`{"op":"close","geometry":{"type":"Polygon","coordinates":[[[%v,%v],[%v,%[2]v],[%[1]v,%[4]v],[%[1]v,%[2]v]]]}}`, x-0.001, y-0.001, x+0.004, y+0.003)
	}
	return fmt.Sprintf(`{"op":"delete","id":%q}`, e.ID.Feature)
}

// assertMeasuredAlike replays the log in a fresh network, and measures that.
func assertMeasuredAlike(t *testing.T, s *Server, opts plan.AccessOptions) *plan.Accessibility {
	t.Helper()
	n := town(t)
	opts.Before = n.Snapshot()
	for edit, err := range netfile.NewEditReader(strings.NewReader(get(s, "/api/edits"))).All() {
		require.NoError(t, err)
		_, err = n.Apply(edit)
		require.NoError(t, err)
	}
	found, err := plan.MeasureAccess(n, homes(t, n), opts)
	require.NoError(t, err)
	totals, err := json.Marshal(append(report.Of(found, n).Totals, report.Field{Key: "warnings", Value: append([]string{}, found.Warnings()...)}))
	require.NoError(t, err)
	var sites strings.Builder
	require.NoError(t, netfile.Write(&sites, netfile.GeoJSON, found.SiteLayer()))
	want := objectOf(t, string(totals))
	require.NoError(t, json.Unmarshal([]byte(sites.String()), &want))
	require.Equal(t, want, objectOf(t, get(s, "/api/access")))
	return found
}

func TestAccessEqualsASeparateMeasurementAfterRandomEdits(t *testing.T) {
	for _, reattach := range []bool{false, true} {
		opts := toOldTown
		opts.Reattach = reattach
		s, random, means := surveyedTown(t, opts), rand.New(rand.NewPCG(1, 2)), map[float64]bool{}
		for range 30 {
			post(s, randomEdit(random, s.network.Snapshot()))
			means[assertMeasuredAlike(t, s, opts).Summary.MeanTravel] = true
		}
		assert.Greater(t, len(means), 5, "the edits must matter")
	}
}

func TestAccessIsMeasuredWhileOthersEdit(t *testing.T) {
	s := surveyedTown(t, toOldTown)
	roads := s.network.Snapshot()
	var clients sync.WaitGroup
	for client, route := range []string{"/api/access", "/page/access", "/api/access"} {
		clients.Go(func() {
			random := rand.New(rand.NewPCG(3, uint64(client)))
			for range 20 {
				post(s, randomEdit(random, roads))
				assert.Equal(t, http.StatusOK, ask(s, http.MethodGet, route, "").Code)
			}
		})
	}
	clients.Wait()
	assertMeasuredAlike(t, s, toOldTown)
}

func TestAStateIsMeasuredOnceOnDemandAndHoldsUpNoEdit(t *testing.T) {
	s := surveyedTown(t, toOldTown)
	measure, calls := s.survey.measure, 0
	s.survey.measure = func(view *network.Snapshot) (*plan.Accessibility, error) {
		if calls++; calls == 1 {
			require.True(t, s.mu.TryLock(), "an edit would wait")
			s.mu.Unlock()
			require.Equal(t, http.StatusOK, post(s, closeBridge).Code)
		}
		return measure(view)
	}
	post(s, `{"op":"delete","id":"west-road"}`)
	assert.Zero(t, calls)
	assert.EqualValues(t, 1, objectOf(t, get(s, "/page/access"))["revision"], "the state when it was asked for")
	assertMeasuredAlike(t, s, toOldTown)
	post(s, `{"op":"delete","id":"no-such-road"}`)
	assert.EqualValues(t, 2, objectOf(t, get(s, "/page/access"))["revision"])
	assert.Equal(t, 2, calls)
}

func TestWithNoSourceSitesAreCutOffFromTheRest(t *testing.T) {
	s := surveyedTown(t, plan.AccessOptions{Demand: "people"})
	for _, road := range []string{"town-bridge", "mill-bridge", "eastern-bypass"} {
		require.Equal(t, http.StatusOK, post(s, `{"op":"delete","id":"`+road+`"}`).Code)
	}
	answer := objectOf(t, get(s, "/api/access"))
	assert.Equal(t, []any{"Southgate", "Westfield"}, answer["cut_off"])
	assert.Equal(t, []any{2700.0, 0.0}, []any{answer["demand_cut_off"], answer["demand_cut_off_before"]})
	assert.NotContains(t, get(s, "/api/access"), "travel")
	assert.Contains(t, get(s, "/page/access"), "Site cut off from the rest")
}

func TestAccessThatCannotBeMeasuredIsRefused(t *testing.T) {
	assert.Equal(t, http.StatusNotFound, ask(newTown(t), http.MethodGet, "/api/access", "").Code)
	s := surveyedTown(t, plan.AccessOptions{Sources: plan.Sources{IDs: []string{"Nowhere"}}})
	assert.Equal(t, http.StatusUnprocessableEntity, ask(s, http.MethodGet, "/api/access", "").Code)
	_, _, err := s.Access()
	require.ErrorIs(t, err, plan.ErrBadSite)
}
