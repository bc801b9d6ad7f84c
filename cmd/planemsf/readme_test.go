package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func readPages(t *testing.T) (manual string) {
	pages, err := filepath.Glob("../../docs/*.md")
	require.NoError(t, err)
	for _, page := range append(pages, "../../README.md") {
		text, err := os.ReadFile(page)
		require.NoError(t, err)
		manual += string(text)
	}
	return manual
}

// townCommand matches a command on the town that ends by itself. Those of the
// guide have a test of their own.
var townCommand = regexp.MustCompile(`(?m)^(?:go run \./cmd/)?planemsf ((?:build|apply|inspect|access|critical|connect) testdata/[^#\n]*)`)

// shownOutput matches the rest of a block, and a block of text soon after it.
var shownOutput = regexp.MustCompile("(?s)^[^`]*```\\n\\n(?:[^`\\n]*\\n\\n)?```text\\n(.*?)```")

func TestPagesShowWhatTheirCommandsPrint(t *testing.T) {
	manual, dir := readPages(t), t.TempDir()
	require.NoError(t, os.CopyFS(filepath.Join(dir, "testdata"), os.DirFS("../../testdata")))
	t.Chdir(dir)
	require.NoError(t, os.Mkdir("docs", 0o700))
	compared := 0
	for _, at := range townCommand.FindAllStringSubmatchIndex(manual, -1) {
		printed := runGuideCommand(t, strings.Fields("planemsf "+manual[at[2]:at[3]]))
		if shown := shownOutput.FindStringSubmatch(manual[at[1]:]); shown != nil {
			assert.Equal(t, shown[1], abridgedLike(shown[1], printed))
			compared++
		}
	}
	require.GreaterOrEqual(t, compared, 2, "the README shows the output of its first command, and of its job")

	edits := regexp.MustCompile("(?s)```(?:json|csv)\n(.*?)```").FindAllStringSubmatch(manual, -1)
	require.NotEmpty(t, edits)
	for _, block := range edits {
		require.NoError(t, os.WriteFile("edits", []byte(block[1]), 0o600))
		runGuideCommand(t, strings.Fields("planemsf apply testdata/town.geojson edits --verify"))
	}
}

func TestManualHasEveryFlag(t *testing.T) {
	manual := readPages(t)
	for _, cmd := range newRoot(newConsole(nil, nil, nil)).Commands() {
		assert.True(t, strings.Contains(manual, "planemsf "+cmd.Use), "no page has planemsf %s", cmd.Use)
		for _, flag := range regexp.MustCompile(`(?m)^ +(?:-\w, )?(--[\w-]+)`).FindAllStringSubmatch(cmd.Flags().FlagUsages(), -1) {
			assert.True(t, regexp.MustCompile("`"+flag[1]+"[ `]").MatchString(manual), "no page has %s of %s", flag[1], cmd.Name())
		}
	}
}
