package main

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestReadmeShowsWhatItsCommandPrints(t *testing.T) {
	t.Chdir("../..")
	readme, err := os.ReadFile("README.md")
	require.NoError(t, err)
	line := regexp.MustCompile(`(?m)^go run \./cmd/planemsf (.*)$`).FindSubmatch(readme)
	require.NotNil(t, line)

	var printed strings.Builder
	require.Zero(t, run(strings.Fields(string(line[1])), newConsole(nil, &printed, &printed)), printed.String())
	assert.Contains(t, string(readme), "```text\n"+printed.String()+"```")
}

func TestManualHasEveryFlag(t *testing.T) {
	manual, err := os.ReadFile("../../docs/command.md")
	require.NoError(t, err)
	for _, cmd := range newRoot(newConsole(nil, nil, nil)).Commands() {
		assert.Contains(t, string(manual), "planemsf "+cmd.Use)
		for _, flag := range regexp.MustCompile(`(?m)^ +(?:-\w, )?(--[\w-]+)`).FindAllStringSubmatch(cmd.Flags().FlagUsages(), -1) {
			assert.Regexp(t, "`"+flag[1]+"[ `]", string(manual))
		}
	}
}
