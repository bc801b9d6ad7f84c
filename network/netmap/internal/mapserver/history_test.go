package mapserver

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

func press(s *Server, route, body string) *httptest.ResponseRecorder {
	return ask(s, http.MethodPost, fmt.Sprintf("/page/%s?version=%d", route, s.history.version), body)
}

func closing(title string, ids ...string) string {
	return fmt.Sprintf(`{"title":%q,"edits":[{"op":"delete","id":"%s"}]}`, title, strings.Join(ids, `"},{"op":"delete","id":"`))
}

func listOf(t *testing.T, s *Server) listing {
	t.Helper()
	var patch struct{ History listing }
	require.NoError(t, json.Unmarshal([]byte(get(s, "/page/changes?since=0&listed=50")), &patch))
	return patch.History
}

// slowlyCutOff counts the junctions that closed edges would join to a larger piece.
func slowlyCutOff(open, closed []network.Edge) (junctions int) {
	const room = 2000
	pieces, wholes, largest := unionfind.New(room), unionfind.New(room), map[int]int{}
	for i, e := range slices.Concat(open, closed) {
		if wholes.Union(int(e.From), int(e.To)); i < len(open) {
			pieces.Union(int(e.From), int(e.To))
		}
	}
	for v := range room {
		largest[wholes.Find(v)] = max(largest[wholes.Find(v)], pieces.ComponentSize(v))
	}
	for whole, size := range largest {
		junctions += wholes.ComponentSize(whole) - size
	}
	return junctions
}

func TestWhatIsCutOffEqualsASlowCountAfterRandomEdits(t *testing.T) {
	for seed, opts := range []network.Options{{}, {Junctions: network.Crossings, Snap: 20}, {Tolerance: 15, Lazy: true}} {
		n, _, err := netfile.ReadFile("../../../../testdata/town.geojson", opts)
		require.NoError(t, err)
		s, random, cutting := New(n, "", nil), rand.New(rand.NewPCG(uint64(seed), 7)), 0
		for range 120 {
			count := len(s.history.standing)
			if closed := n.Snapshot().Removed(); len(closed) > 0 && random.IntN(4) == 0 {
				post(s, fmt.Sprintf(`{"op":"reopen","id":%q}`, closed[random.IntN(len(closed))].ID))
			} else {
				post(s, randomEdit(random, n.Snapshot()))
			}
			list, open := listOf(t, s), slices.Collect(n.Edges())
			require.Equal(t, slowlyCutOff(open, n.Snapshot().Removed()), list.CutOff.Junctions)
			if list.Count > count && list.Entries[0].Closed.Edges > 0 {
				require.Equal(t, slowlyCutOff(open, n.LastRemoved()), list.Entries[0].CutJunctions)
				cutting += min(list.Entries[0].CutJunctions, 1)
			}
		}
		assert.Greater(t, cutting, 10)
	}
}

func TestAPageUndoesAStepAndAProgramOneEdit(t *testing.T) {
	s := newTown(t)
	before := get(s, "/api/forest")
	require.Equal(t, http.StatusOK, press(s, "step", closing("River", "mill-bridge", "eastern-bypass", "town-bridge")).Code)
	whole, after := listOf(t, s).Entries, get(s, "/api/forest")
	require.Positive(t, whole[0].CutJunctions)

	assert.Equal(t, http.StatusOK, press(s, "undo", "").Code)
	assert.Equal(t, before, get(s, "/api/forest"))
	assert.Equal(t, http.StatusUnprocessableEntity, press(s, "step", closing("", "west-road", "nowhere")).Code)
	assert.Equal(t, "River", listOf(t, s).Redo, "a refused step is none")
	assert.Equal(t, http.StatusOK, press(s, "redo", "").Code)
	assert.Equal(t, whole, listOf(t, s).Entries)

	post(s, `{"op":"undo"}`)
	rest := listOf(t, s).Entries[0]
	assert.Equal(t, []int{whole[0].Closed.Edges - 1, 0}, []int{rest.Closed.Edges, rest.CutJunctions})
	for _, route := range []string{"undo", "redo", "redo"} {
		assert.Equal(t, http.StatusOK, press(s, route, "").Code)
	}
	assert.Equal(t, after, get(s, "/api/forest"))

	press(s, "undo", "")
	post(s, `{"op":"delete","id":"west-road"}`)
	assert.Equal(t, http.StatusUnprocessableEntity, press(s, "redo", "").Code, "another edit came between")
	assert.Equal(t, http.StatusBadRequest, press(s, "step", `{"edits":[{"op":"undo"}]}`).Code)
	assertReplays(t, s)
}

func TestEditsThatNoPageFollowedAreListedInPeople(t *testing.T) {
	s := surveyedTown(t, toOldTown)
	for _, edit := range []string{
		`{"op":"delete","id":"mill-bridge"}`, `{"op":"delete","id":"eastern-bypass"}`, closeBridge, `{"op":"reweight","id":"west-road","weight":1}`,
	} {
		require.Equal(t, http.StatusOK, post(s, edit).Code)
	}
	get(s, "/page/access")
	var demands []float64
	for _, e := range listOf(t, s).Entries {
		demands = append(demands, e.Demand)
	}
	assert.Equal(t, []float64{0, 2700, 0, 0}, demands)
}

func TestAStepThatIsPartlyUndoneIsCountedAgain(t *testing.T) {
	s := surveyedTown(t, toOldTown)
	press(s, "step", closing("River", "mill-bridge", "eastern-bypass", "town-bridge"))
	for _, demand := range []float64{2700, 0} {
		get(s, "/page/access")
		assert.Equal(t, demand, listOf(t, s).Entries[0].Demand)
		post(s, `{"op":"undo"}`)
	}
}
