package network_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/nettest"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

func openReal(t *testing.T, name string) *os.File {
	file, err := os.Open(filepath.Join(nettest.RealFolder(t), name))
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, file.Close()) })
	return file
}

func written(t *testing.T, n *network.Network) []byte {
	var text bytes.Buffer
	require.NoError(t, netfile.Write(&text, netfile.GeoJSON, netfile.Edges(n)))
	return text.Bytes()
}

func TestRealGapsAndCrossings(t *testing.T) {
	pipes := nettest.Real(t, "ky4_disconnected_pipes", network.Options{Snap: 50})
	roads := nettest.Real(t, "usa_can_roads", network.Options{Junctions: network.Crossings})
	assert.Equal(t, 1, pipes.Summary().Components)
	assert.Equal(t, 638, roads.Summary().Components)
	for _, n := range []*network.Network{pipes, roads} {
		require.NoError(t, n.Verify())
		again, _, err := netfile.Read(bytes.NewReader(written(t, n)), network.Options{Junctions: network.Ends, ID: "msf_edge", Weight: "msf_weight"})
		require.NoError(t, err)
		assert.Equal(t, counts(n), counts(again))
		assert.Equal(t, n.Weight(), again.Weight())
	}
}

func TestUndoAllOfMonaco(t *testing.T) {
	for _, opts := range []network.Options{{}, {Junctions: network.Crossings, Snap: 5}} {
		t.Run(fmt.Sprint(opts.Junctions), func(t *testing.T) {
			n := nettest.Real(t, "monaco", opts)
			replay := func() (results []network.Result) {
				for edit, err := range netfile.NewEditReader(openReal(t, "monaco.edits.geojsonl.gz")).All() {
					require.NoError(t, err)
					result, err := n.Apply(edit)
					if err != nil { // the log names edges as the default rule numbers them
						require.NotZero(t, opts.Snap, err)
						require.ErrorIs(t, err, network.ErrUnknownID)
					}
					results = append(results, result)
				}
				return results
			}
			start, summary, before := n.Mark(), n.Summary(), written(t, n)
			results, after := replay(), written(t, n)
			require.False(t, bytes.Equal(before, after))
			require.NoError(t, n.Check())

			require.NoError(t, n.RollBack(start))
			require.NoError(t, n.Check())
			assert.Equal(t, summary, n.Summary())
			assert.True(t, bytes.Equal(before, written(t, n)))
			assert.Equal(t, results, replay())
			assert.True(t, bytes.Equal(after, written(t, n)))
		})
	}
}
