package main

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const released = "../../testdata/released"

// A later release may add keys to an answer, but must keep those that it had, with their values.
func TestReleasedAnswersStillHold(t *testing.T) {
	t.Chdir(released)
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
	for _, name := range []string{"all.geojson", "all.geojsonl", "all.csv"} {
		stored, again := filepath.Join(released, name), filepath.Join(t.TempDir(), name)
		runJSON(t, "build", stored, "--junctions=ends", "--id=msf_source", "--weight=msf_weight", "--all", "-o", again)
		want, err := os.ReadFile(stored)
		require.NoError(t, err)
		got, err := os.ReadFile(again)
		require.NoError(t, err)
		assert.Equal(t, withoutEdgeNumbers(want), withoutEdgeNumbers(got), name)
	}
}

// withoutEdgeNumbers drops what a saved network numbers anew.
func withoutEdgeNumbers(text []byte) string {
	return regexp.MustCompile(`#\d+`).ReplaceAllString(string(text), "#")
}
