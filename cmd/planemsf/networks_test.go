package main

import (
	"bytes"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/nettest"
	"github.com/planemsf/planemsf/network"
)

// expectations is expected.json, which lies beside the real networks and comes
// from an independent model.
type expectations struct {
	dir    string
	Builds []struct {
		Network string
		Flags   []string
		network.Summary
	}
	EditLogs []struct {
		Network, Edits string
		Final          network.Summary
		After          []struct {
			Edit, Components int
			Weight           float64
		}
	} `json:"edit_logs"`
}

func readExpectations(t *testing.T) expectations {
	e := expectations{dir: nettest.RealFolder(t)}
	text, err := os.ReadFile(filepath.Join(e.dir, "expected.json"))
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(text, &e))
	require.NotEmpty(t, e.Builds)
	require.NotEmpty(t, e.EditLogs)
	return e
}

// jsonLine holds the keys of both an answer and a summary.
type jsonLine struct {
	Edit     int
	Verified bool
	network.Summary
}

func runJSON(t *testing.T, args ...string) (lines []jsonLine) {
	t.Helper()
	var stdout, stderr bytes.Buffer
	require.Zero(t, run(append(args, "--json"), newConsole(nil, &stdout, &stderr)), stderr.String())
	for text := range bytes.Lines(stdout.Bytes()) {
		var line jsonLine
		require.NoError(t, json.Unmarshal(text, &line))
		lines = append(lines, line)
	}
	return lines
}

func tolerance(weight float64) float64 { return max(1e-8*math.Abs(weight), 1e-6) }

func assertTotals(t *testing.T, want, got network.Summary) {
	t.Helper()
	assert.InDelta(t, want.Weight, got.Weight, tolerance(want.Weight))
	got.Weight, got.Unit, got.OffPlaneEdges = want.Weight, want.Unit, want.OffPlaneEdges
	got.LengthUnit = want.LengthUnit
	assert.Equal(t, want, got)
}

func TestRealBuilds(t *testing.T) {
	e := readExpectations(t)
	for _, want := range e.Builds {
		t.Run(want.Network+strings.Join(want.Flags, "_"), func(t *testing.T) {
			t.Parallel()
			out := filepath.Join(t.TempDir(), "all.geojson")
			got := runJSON(t, append([]string{"build", filepath.Join(e.dir, want.Network), "--verify", "--all", "-o", out}, want.Flags...)...)[0]
			assert.True(t, got.Verified)
			assertTotals(t, want.Summary, got.Summary)

			// What --all wrote is the same network, and so is what that writes.
			for _, next := range []string{out + "l", out} {
				back := runJSON(t, "build", out, "--junctions=ends", "--id=msf_edge", "--weight=msf_weight", "--all", "-o", next)[0]
				assertTotals(t, want.Summary, back.Summary)
				assert.Equal(t, got.Weight, back.Weight)
				out = next
			}
		})
	}
}

func TestRealEditLogs(t *testing.T) {
	e := readExpectations(t)
	for _, want := range e.EditLogs {
		t.Run(want.Edits, func(t *testing.T) {
			t.Parallel()
			lines := runJSON(t, "apply", filepath.Join(e.dir, want.Network), filepath.Join(e.dir, want.Edits), "--verify")
			require.Len(t, lines, want.After[len(want.After)-1].Edit+1)
			for _, after := range want.After {
				got := lines[after.Edit-1]
				require.Equal(t, after.Edit, got.Edit)
				require.Equal(t, after.Components, got.Components, "edit %d", after.Edit)
				require.InDelta(t, after.Weight, got.Weight, tolerance(after.Weight), "edit %d", after.Edit)
			}
			assert.True(t, lines[len(lines)-1].Verified)
			assertTotals(t, want.Final, lines[len(lines)-1].Summary)
		})
	}
}

func TestFewEdgesAreOffPlane(t *testing.T) {
	dir := readExpectations(t).dir
	for name, most := range map[string]float64{"porto": 0.015, "monaco": 0.03, "hacettepe": 0.01} {
		got := runJSON(t, "build", filepath.Join(dir, name+".geojson.gz"))[0]
		t.Logf("%s: %d of %d", name, got.OffPlaneEdges, got.Edges)
		assert.LessOrEqual(t, float64(got.OffPlaneEdges)/float64(got.Edges), most, name)
	}
}
