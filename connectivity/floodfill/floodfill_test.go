package floodfill_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/connectivity/floodfill"
	"github.com/planemsf/planemsf/internal/testkit/conntest"
)

func TestConformance(t *testing.T) {
	conntest.Run(t, conntest.Subject[*floodfill.Graph]{
		Build: floodfill.Build, ErrVertex: floodfill.ErrVertex, ErrEdge: floodfill.ErrEdge, ForestsOnly: true,
	})
}

func TestBuildNamesTheEdgeThatClosesACycle(t *testing.T) {
	for want, edges := range map[string][][2]int{
		"edge 0, between 3 and 3": {{3, 3}},
		"edge 1, between 1 and 0": {{0, 1}, {1, 0}},
		"edge 2, between 2 and 0": {{0, 1}, {1, 2}, {2, 0}, {3, 4}},
	} {
		_, err := floodfill.Build(9, edges)
		require.ErrorIs(t, err, floodfill.ErrCycle)
		require.ErrorContains(t, err, want)
	}
}
