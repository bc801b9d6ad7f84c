package mapserver

import (
	"encoding/json"
	"math/rand/v2"
	"net/url"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/plan"
)

func decoded[T any](t *testing.T, s *Server, route string) (value T) {
	t.Helper()
	require.NoError(t, json.Unmarshal([]byte(get(s, route)), &value))
	return value
}

func unservedOf(t *testing.T, s *Server) cutOff {
	t.Helper()
	return decoded[struct{ Unserved cutOff }](t, s, "/page/access").Unserved
}

func TestASiteIsOnAShadedRoadJustIfItIsCutOff(t *testing.T) {
	for seed, opts := range []plan.AccessOptions{toOldTown, {}, {Sources: plan.Sources{IDs: []string{"Westfield", "Newlands"}}}} {
		s, random, shaded := surveyedTown(t, opts), rand.New(rand.NewPCG(uint64(seed), 3)), 0
		for range 80 {
			post(s, randomEdit(random, s.network.Snapshot()))
			found, _, err := s.Access()
			require.NoError(t, err)
			lost := unservedOf(t, s)
			for _, site := range found.Sites {
				if _, isOpen := s.network.Edge(site.Edge); isOpen {
					require.Equal(t, site.Status == plan.CutOff, slices.Contains(lost.Edges, site.Edge), site.Site.ID)
					shaded += min(len(lost.Edges), 1)
				}
			}
		}
		assert.Greater(t, shaded, 20)
	}
}

func TestWhatAClosureWouldLeaveUnservedIsWhatItDoes(t *testing.T) {
	bridge := network.EdgeID{Feature: "town-bridge", Number: 1}
	for _, source := range []string{"Southgate", "Old Town"} {
		s := surveyedTown(t, plan.AccessOptions{Sources: plan.Sources{IDs: []string{source}}})
		press(s, "step", closing("", "mill-bridge", "eastern-bypass"))
		query := "?edge=" + url.QueryEscape(bridge.String())
		foretold := decoded[cutOff](t, s, "/page/loss"+query)
		assert.Equal(t, foretold, decoded[[]stretch](t, s, "/page/stretches"+query)[0].CutOff)
		post(s, closeBridge)
		lost := unservedOf(t, s)
		assert.Positive(t, lost.Junctions)
		assert.Equal(t, []any{lost.Junctions, true}, []any{foretold.Junctions, foretold.FromSources})
		assert.ElementsMatch(t, lost.Edges, foretold.Edges)
	}
}
