package main

import (
	"io"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network/netfile"
)

func TestEveryRemedyIsAFlagOrASetting(t *testing.T) {
	source, err := os.ReadFile("../../internal/remedy/remedy.go")
	require.NoError(t, err)
	options := regexp.MustCompile(`Option = "(.*)"`).FindAllStringSubmatch(string(source), -1)
	require.NotEmpty(t, options)
	all := newRoot(newConsole(nil, io.Discard, io.Discard)).Commands()
	for _, match := range options {
		option := remedy.Option(match[1])
		if option == remedy.Inspect || option == remedy.Critical || option == remedy.Closing || option == remedy.OtherLayer {
			continue
		}
		if key := option.String(); strings.HasSuffix(key, "=") {
			_, err := netfile.ParseSource("file|" + key + "lonlat")
			assert.NoError(t, err)
			continue
		}
		name, isFlag := strings.CutPrefix(option.String(), "--")
		assert.True(t, isFlag && slices.ContainsFunc(all, func(c *cobra.Command) bool { return c.Flags().Lookup(name) != nil }), "%s is worded %s", match[1], option)
	}
}
