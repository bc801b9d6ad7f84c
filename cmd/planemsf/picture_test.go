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

// floodJob matches the README's job, and captures it without the name of its page.
var floodJob = regexp.MustCompile(`(?m)^(planemsf access testdata/.* -o) flood\.html`)

func TestReadmeShowsThePictureOfItsJob(t *testing.T) {
	job := floodJob.FindStringSubmatch(readPages(t))
	require.NotNil(t, job)
	t.Chdir("../..")
	picture := filepath.Join(t.TempDir(), "flood.svg")
	runGuideCommand(t, append(strings.Fields(job[1]), picture))
	drawn, err := os.ReadFile(picture)
	require.NoError(t, err)
	kept, err := os.ReadFile("docs/flood.svg")
	require.NoError(t, err)
	assert.True(t, string(drawn) == strings.ReplaceAll(string(kept), "\r\n", "\n"), "draw it again: %s docs/flood.svg", job[1])
}
