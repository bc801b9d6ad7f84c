package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestARuralRoadPlanHasItsIndependentResults(t *testing.T) {
	folder := os.Getenv("PLANEMSF_RURAL")
	if folder == "" {
		t.Skip("set PLANEMSF_RURAL to the folder of a rural road plan and its expected.json")
	}
	text, err := os.ReadFile(filepath.Join(folder, "expected.json"))
	require.NoError(t, err)
	var expected struct {
		Access, Critical []struct {
			Args             []string
			Summary, Largest map[string]float64
		}
	}
	require.NoError(t, json.Unmarshal(text, &expected))
	require.NotEmpty(t, expected.Access)
	require.NotEmpty(t, expected.Critical)
	edges := filepath.Join(t.TempDir(), "edges.geojsonl")
	t.Chdir(folder)
	for _, job := range append(expected.Access, expected.Critical...) {
		var stdout, stderr strings.Builder
		require.Zero(t, run(append(job.Args, "--json", "-o", edges), newConsole(nil, &stdout, &stderr)), stderr.String())
		var summary map[string]any
		require.NoError(t, json.Unmarshal([]byte(stdout.String()), &summary))
		for key, want := range job.Summary {
			assert.InEpsilon(t, want, summary[key], 1e-6, "%s of %v", key, job.Args)
		}
		for key, want := range job.Largest {
			assert.InEpsilon(t, want, largestIn(t, edges, key), 1e-6, key)
		}
	}
}

func largestIn(t *testing.T, path, property string) (largest float64) {
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	for line := range strings.Lines(string(text)) {
		var feature struct{ Properties map[string]any }
		require.NoError(t, json.Unmarshal([]byte(line), &feature))
		value, _ := feature.Properties[property].(float64)
		largest = max(largest, value)
	}
	return largest
}
