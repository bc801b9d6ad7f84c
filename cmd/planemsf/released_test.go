package main

import (
	"bytes"
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The files of the first release and of the second, and a log in the third format. Each answers.txt says how they were made.
const (
	firstRelease  = "../../testdata/released"
	secondRelease = firstRelease + "/4cb5a48"
	thirdLog      = firstRelease + "/log3"
)

// A later release may add keys to an answer, but must keep those that it had, with their values.
func TestReleasedAnswersStillHold(t *testing.T) {
	t.Run("first", func(t *testing.T) { assertAnswersHold(t, firstRelease) })
	t.Run("second", func(t *testing.T) { assertAnswersHold(t, secondRelease) })
	t.Run("third", func(t *testing.T) { assertAnswersHold(t, thirdLog) })
}

// If the check sums of a network changed, every stored log would be doubted, and refused by --log.
func TestStoredLogStillKnowsItsNetwork(t *testing.T) {
	t.Chdir(thirdLog)
	for flag, doubted := range map[string]bool{"--snap=2": false, "--junctions=ends": true} {
		var stdout, stderr bytes.Buffer
		run([]string{"apply", "../roads.geojson", "served.edits.geojsonl", flag}, newConsole(nil, &stdout, &stderr))
		assert.Equal(t, doubted, strings.Contains(stderr.String(), "the edits were made on"), stderr.String())
	}
}

func assertAnswersHold(t *testing.T, folder string) {
	t.Chdir(folder)
	transcript, err := os.ReadFile("answers.txt")
	require.NoError(t, err)
	turns := strings.Split(string(transcript), "\n$ ")[1:]
	require.NotEmpty(t, turns)
	for _, turn := range turns {
		command, answers, _ := strings.Cut(strings.TrimSpace(turn), "\n")
		var stdout, stderr bytes.Buffer
		require.Zero(t, run(strings.Fields(command), newConsole(nil, &stdout, &stderr)), stderr.String())
		then, now := strings.Split(answers, "\n"), strings.Split(strings.TrimSpace(stdout.String()), "\n")
		require.Len(t, now, len(then), command)
		for i := range then {
			var want, got map[string]any
			require.NoError(t, json.Unmarshal([]byte(then[i]), &want))
			require.NoError(t, json.Unmarshal([]byte(now[i]), &got))
			for key, value := range want {
				if number, isNumber := value.(float64); isNumber {
					assert.InDelta(t, number, got[key], tolerance(number), "%s: %s", command, key)
				} else {
					assert.Equal(t, value, got[key], "%s: %s", command, key)
				}
			}
		}
	}
}

func TestReleasedFilesOpenWhole(t *testing.T) {
	for folder, flags := range map[string][]string{firstRelease: nil, secondRelease: {savedNodes}} {
		for _, name := range []string{"all.geojson", "all.geojsonl", "all.csv"} {
			stored := filepath.Join(folder, name)
			assert.Equal(t, withoutEdgeNumbers(contentOf(t, stored)), withoutEdgeNumbers(savedAgain(t, stored, name, flags...)), stored)
		}
	}
}

// The release saved one network in both formats, so its GeoJSON says what its GeoPackage holds.
func TestReleasedGeoPackageOpensWhole(t *testing.T) {
	t.Chdir(secondRelease)
	assert.Equal(t, collectionOf(t, contentOf(t, "all.geojson")), collectionOf(t, savedAgain(t, "all.gpkg", "all.geojson", savedNodes)))
}

func TestReleasedLogLeadsToTheReleasedNetwork(t *testing.T) {
	t.Chdir(secondRelease)
	replayed := filepath.Join(t.TempDir(), "all.geojson")
	runJSON(t, "apply", "links.geojson", "served.edits.geojsonl", "--nodes=a,b", "--weight=cost", "--all", "-o", replayed)
	assert.Equal(t, collectionOf(t, contentOf(t, "all.geojson")), collectionOf(t, contentOf(t, replayed)))
}

// Only the layers of other programs are guarded, so those of a release must still be known as ours.
func TestReleasedGeoPackageMayBeReplaced(t *testing.T) {
	t.Chdir(secondRelease)
	result := filepath.Join(t.TempDir(), "layout.gpkg")
	require.NoError(t, os.WriteFile(result, contentOf(t, "layout.gpkg"), 0o600))
	runJSON(t, "build", "links.geojson", "--all", "-o", result)
	assert.Equal(t, 7, runJSON(t, "build", result)[0].Edges)
}

const savedNodes = "--nodes=msf_from,msf_to"

// savedAgain reads a saved network, and returns it as today's command saves it under a name.
func savedAgain(t *testing.T, stored, name string, flags ...string) []byte {
	again := filepath.Join(t.TempDir(), name)
	runJSON(t, append([]string{"build", stored, "--junctions=ends", "--id=msf_source", "--weight=msf_weight", "--all", "-o", again}, flags...)...)
	return contentOf(t, again)
}

func contentOf(t *testing.T, path string) []byte {
	content, err := os.ReadFile(path)
	require.NoError(t, err)
	return content
}

type releasedCollection struct {
	CRS      any
	Features []struct{ Properties, Geometry map[string]any }
}

// collectionOf keeps every digit of a number. It drops null properties, since a table has them for missing ones.
func collectionOf(t *testing.T, text []byte) (c releasedCollection) {
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	require.NoError(t, decoder.Decode(&c))
	require.NotEmpty(t, c.Features)
	for _, feature := range c.Features {
		maps.DeleteFunc(feature.Properties, func(_ string, value any) bool { return value == nil })
	}
	return c
}

// withoutEdgeNumbers drops what a saved network numbers anew.
func withoutEdgeNumbers(text []byte) string {
	return regexp.MustCompile(`#\d+`).ReplaceAllString(string(text), "#")
}
