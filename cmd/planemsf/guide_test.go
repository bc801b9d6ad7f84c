package main

import (
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var updateGuide = flag.Bool("update-guide", false, "rewrite the output shown in docs/guide.md")

// transcript matches a command of the guide, and the lines up to the next or the end of its block.
var transcript = regexp.MustCompile("(?m)^\\$ (.*)\n(?:(?:[^$`\n].*)?\n)*")

func TestGuideShowsWhatItsCommandsPrint(t *testing.T) {
	path, err := filepath.Abs("../../docs/guide.md")
	require.NoError(t, err)
	guide, err := os.ReadFile(path)
	require.NoError(t, err)
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(dir, os.DirFS("../../testdata")))
	t.Chdir(dir)

	require.Regexp(t, transcript, string(guide))
	rerun := transcript.ReplaceAllStringFunc(string(guide), func(shown string) string {
		line, output, _ := strings.Cut(shown, "\n")
		return line + "\n" + abridgedLike(output, runGuideCommand(t, strings.Fields(line)[1:]))
	})
	if *updateGuide {
		require.NoError(t, os.WriteFile(path, []byte(rerun), 0o600))
		return
	}
	assert.Equal(t, rerun, string(guide), "run this test with -update-guide, and then check the guide's prose")
}

// abridgedLike cuts what a command printed to the length that a page shows, if that ends with a line "…".
func abridgedLike(shown, printed string) string {
	const rest = "…\n"
	lines, kept := strings.SplitAfter(printed, "\n"), strings.Count(shown, "\n")-1
	if !strings.HasSuffix(shown, rest) || kept >= strings.Count(printed, "\n") {
		return printed
	}
	return strings.Join(lines[:kept], "") + rest
}

// runGuideCommand returns what a terminal would show.
func runGuideCommand(t *testing.T, words []string) string {
	if words[0] == "cat" {
		text, err := os.ReadFile(words[1])
		require.NoError(t, err)
		return string(text)
	}
	require.Equal(t, "planemsf", words[0])
	for i, word := range words {
		words[i] = strings.Trim(word, "'")
	}
	var printed strings.Builder
	require.Zero(t, run(words[1:], newConsole(nil, &printed, &printed)), printed.String())
	return printed.String()
}
