package main

import (
	"encoding/xml"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// Each section checks its own answers, so a tiny run shows that it measures
// correct work. No time is asserted.
func TestEverySectionRuns(t *testing.T) {
	plot := filepath.Join(t.TempDir(), "growth.svg")
	for _, s := range sections {
		t.Run(s.name, func(t *testing.T) {
			var out strings.Builder
			b := &bench{out: &out, shrink: 500, plot: plot}
			require.NoError(t, b.run([]string{s.name}))
			require.NotEmpty(t, out.String())
			require.NotContains(t, out.String(), "NaN")
		})
	}
	svg, err := os.ReadFile(plot)
	require.NoError(t, err)
	require.NoError(t, xml.Unmarshal(svg, new(struct{})))
}

func TestUnknownSectionListsThoseThatExist(t *testing.T) {
	require.ErrorContains(t, (&bench{shrink: 1}).run([]string{"gird"}), "there are grid, ")
}
