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

func TestPagesShowWhatTheirCommandPrints(t *testing.T) {
	t.Chdir("../..")
	for page, command := range map[string]string{
		"README.md":       `(?m)^go run \./cmd/planemsf (.*)$`,
		"docs/command.md": `(?m)^planemsf (inspect .*)$`,
	} {
		text, err := os.ReadFile(page)
		require.NoError(t, err)
		line := regexp.MustCompile(command).FindSubmatch(text)
		require.NotNil(t, line, page)

		var printed strings.Builder
		require.Zero(t, run(strings.Fields(string(line[1])), newConsole(nil, &printed, &printed)), printed.String())
		assert.Contains(t, string(text), "```text\n"+printed.String()+"```")
	}
}

func TestManualHasEveryFlag(t *testing.T) {
	pages, err := filepath.Glob("../../docs/*.md")
	require.NoError(t, err)
	var manual string
	for _, page := range pages {
		text, err := os.ReadFile(page)
		require.NoError(t, err)
		manual += string(text)
	}
	for _, cmd := range newRoot(newConsole(nil, nil, nil)).Commands() {
		assert.True(t, strings.Contains(manual, "planemsf "+cmd.Use), "no page has planemsf %s", cmd.Use)
		for _, flag := range regexp.MustCompile(`(?m)^ +(?:-\w, )?(--[\w-]+)`).FindAllStringSubmatch(cmd.Flags().FlagUsages(), -1) {
			assert.True(t, regexp.MustCompile("`"+flag[1]+"[ `]").MatchString(manual), "no page has %s of %s", flag[1], cmd.Name())
		}
	}
}
