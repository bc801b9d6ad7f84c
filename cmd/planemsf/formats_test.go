package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestRealFormats(t *testing.T) {
	folder := os.Getenv("PLANEMSF_FORMATS")
	if folder == "" {
		t.Skip("set PLANEMSF_FORMATS to the folder of files in other formats and their expected.json")
	}
	text, err := os.ReadFile(filepath.Join(folder, "expected.json"))
	require.NoError(t, err)
	var cases []struct {
		File    string
		Flags   []string
		Summary map[string]any
	}
	require.NoError(t, json.Unmarshal(text, &cases))
	require.NotEmpty(t, cases)
	for _, want := range cases {
		t.Run(want.File+strings.Join(want.Flags, "_"), func(t *testing.T) {
			t.Parallel()
			out := filepath.Join(t.TempDir(), "all.gpkg")
			got := runJSON(t, append([]string{"build", filepath.Join(folder, want.File), "--all", "-o", out}, want.Flags...)...)[0].Summary
			values := map[string]any{
				"junctions": got.Junctions, "edges": got.Edges, "components": got.Components, "forest_edges": got.ForestEdges, "weight": got.Weight,
			}
			for key, value := range want.Summary {
				if key != "unit" {
					assert.InEpsilon(t, value, values[key], 1e-8, key)
				} else {
					assert.Equal(t, value, got.Unit)
				}
			}

			// What --all wrote is the same network.
			joining := "--junctions=ends"
			if slices.Contains(want.Flags, "--nodes") {
				joining = "--nodes=msf_from,msf_to"
			}
			back := runJSON(t, "build", out, joining, "--id=msf_edge", "--weight=msf_weight")[0]
			assertTotals(t, got, back.Summary)
		})
	}
}

// TestWithGDAL runs the scripts in testdata/gdal, which need GDAL and osmium.
// There, $PYTHON is one that has GDAL's modules, and [follow] runs what a message advises.
func TestWithGDAL(t *testing.T) {
	python := os.Getenv("PLANEMSF_GDAL_PYTHON")
	if python == "" {
		t.Skip("install gdal-bin, python3-gdal and osmium-tool, and set PLANEMSF_GDAL_PYTHON to /usr/bin/python3")
	}
	town, err := filepath.Abs("../../testdata")
	require.NoError(t, err)
	testscript.Run(t, testscript.Params{
		Dir: "testdata/gdal",
		Setup: func(env *testscript.Env) error {
			env.Setenv("TOWN", town)
			env.Setenv("PYTHON", python)
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "follow": follow},
	})
}

var advisedLine = regexp.MustCompile(`(?m)\b(?:(?:gzip|bzip2|xz|zstd) -d|ogr2ogr |gdal_translate |gdalwarp |osmium ).*`)

// follow runs the line that the last command advised, as printed. Its arguments, such as FILE=a.shp, fill in the placeholders.
func follow(ts *testscript.TestScript, _ bool, args []string) {
	line := strings.TrimSuffix(advisedLine.FindString(ts.ReadFile("stderr")), " (unpack it first)")
	if line == "" {
		ts.Fatalf("nothing was advised")
	}
	for _, arg := range args {
		placeholder, value, _ := strings.Cut(arg, "=")
		line = regexp.MustCompile(`\b`+placeholder+`\b`).ReplaceAllLiteralString(line, value)
	}
	ts.Logf("> %s", line)
	ts.Check(ts.Exec("sh", "-c", line))
}
