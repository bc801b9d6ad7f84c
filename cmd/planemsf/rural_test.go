package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network/plan"
)

type ruralJob struct {
	Args             []string
	Summary, Largest map[string]float64
	Optimum          float64
}

// ruralJobs returns the jobs of some kinds, and goes to their folder.
func ruralJobs(t *testing.T, kinds ...string) (jobs []ruralJob) {
	folder := os.Getenv("PLANEMSF_RURAL")
	if folder == "" {
		t.Skip("set PLANEMSF_RURAL to the folder of a rural road plan and its expected.json")
	}
	text, err := os.ReadFile(filepath.Join(folder, "expected.json"))
	require.NoError(t, err)
	var expected map[string][]ruralJob
	require.NoError(t, json.Unmarshal(text, &expected))
	for _, kind := range kinds {
		require.NotEmpty(t, expected[kind])
		jobs = append(jobs, expected[kind]...)
	}
	t.Chdir(folder)
	return jobs
}

func (j ruralJob) run(t *testing.T, summary any, more ...string) {
	var stdout, stderr strings.Builder
	require.Zero(t, run(slices.Concat(j.Args, more, []string{"--json"}), newConsole(nil, &stdout, &stderr)), stderr.String())
	require.NoError(t, json.Unmarshal([]byte(stdout.String()), summary))
}

func TestARuralBudgetComesNearItsOptimum(t *testing.T) {
	jobs := ruralJobs(t, "budget")
	var budgets []string
	for _, job := range jobs {
		var alone plan.Phase
		job.run(t, &alone)
		assert.LessOrEqual(t, alone.Weight, alone.Budget)
		assert.InEpsilon(t, job.Optimum, alone.DemandServed, 0.003)
		assert.GreaterOrEqual(t, alone.DemandBound, job.Optimum)
		assert.Less(t, alone.DemandBound, 1.02*alone.DemandServed)
		budgets = append(budgets, job.Args[len(job.Args)-1])
	}
	var summary struct{ Phases []plan.Phase }
	ruralJob{Args: jobs[0].Args[:len(jobs[0].Args)-1]}.run(t, &summary, strings.Join(budgets, ","))
	for i, job := range jobs {
		assert.InEpsilon(t, job.Optimum, summary.Phases[i].DemandServed, 0.02)
	}
}

func TestARuralFloodHasItsIndependentResultsAsAScenario(t *testing.T) {
	jobs := ruralJobs(t, "access")
	job := jobs[slices.IndexFunc(jobs, func(j ruralJob) bool { return slices.Contains(j.Args, "--close") })]
	args := slices.DeleteFunc(job.Args[2:], func(arg string) bool { return arg == "--close" })
	var stdout, stderr strings.Builder
	require.Zero(t, run(slices.Concat([]string{"compare", job.Args[1], "--json", "--sites"}, args), newConsole(nil, &stdout, &stderr)), stderr.String())
	_, afterBase, _ := strings.Cut(stdout.String(), "\n")
	var row map[string]any
	require.NoError(t, json.Unmarshal([]byte(afterBase), &row))
	for key, want := range job.Summary {
		assert.InEpsilon(t, want, row[key], 1e-6, key)
	}
}

func TestARuralRoadPlanHasItsIndependentResults(t *testing.T) {
	edges := filepath.Join(t.TempDir(), "edges.geojsonl")
	for _, job := range ruralJobs(t, "access", "critical") {
		var summary map[string]any
		job.run(t, &summary, "-o", edges)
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
