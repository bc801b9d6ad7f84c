// Package formattest has the checks that the tests of every file format share.
package formattest

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"io"
	"runtime"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
)

// A Result is what a file gave.
type Result struct {
	*network.Network
	// Rows has the id, the properties and the coordinates of each edge, with spaces between.
	Rows     []string
	Warnings []string
}

// Read reads a network that must be accepted.
func Read(t testing.TB, r io.Reader, opts network.Options) Result {
	t.Helper()
	n, notes, err := netfile.Read(r, opts)
	require.NoError(t, err)
	var text bytes.Buffer
	require.NoError(t, netfile.Write(&text, netfile.GeoJSONLines, netfile.Edges(n)))
	result := Result{Network: n, Warnings: notes.Warnings()}
	for e := range n.Edges() {
		line, _ := text.ReadBytes('\n')
		var written struct {
			Geometry struct{ Coordinates json.RawMessage }
		}
		require.NoError(t, json.Unmarshal(line, &written))
		result.Rows = append(result.Rows, fmt.Sprintf("%s %s %s", e.ID.Feature, e.Properties, written.Geometry.Coordinates))
	}
	return result
}

// Refusal returns the message for a network that must be refused.
func Refusal(t testing.TB, r io.Reader) string {
	t.Helper()
	_, _, err := netfile.Read(r, network.Options{})
	require.Error(t, err)
	return err.Error()
}

// Street returns a network of one road in degrees, for sites and edits to be read against.
func Street(t testing.TB) *network.Network {
	return Read(t, bytes.NewBufferString(`{"type":"LineString","coordinates":[[0,0],[1,1]]}`), network.Options{}).Network
}

// Fuzz reads any bytes for each use. They may be refused, but what is accepted must be sound.
func Fuzz(f *testing.F, seeds ...[]byte) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	street := Street(f)
	f.Fuzz(func(t *testing.T, data []byte) {
		if n, _, err := netfile.Read(bytes.NewReader(data), network.Options{}); err == nil {
			var text bytes.Buffer
			require.NoError(t, netfile.Write(&text, netfile.GeoJSON, netfile.Edges(n)))
			require.True(t, json.Valid(text.Bytes()))
			require.NoError(t, n.Verify())
		}
		for _, layer := range []string{"", "building"} {
			sites, _, err := netfile.ReadSites(&netfile.Source{Reader: bytes.NewReader(data), Layer: layer}, street)
			require.Equal(t, err == nil, len(sites) > 0)
			for _, s := range sites {
				require.True(t, s.Properties == nil || json.Valid(s.Properties))
			}
		}
	})
}

// Bomb returns a gzip file of start and then about size bytes of repeats of part.
func Bomb(start, part []byte, size int) io.Reader {
	pack := func(data []byte) []byte {
		var packed bytes.Buffer
		w := gzip.NewWriter(&packed)
		_, _ = w.Write(data) // A buffer does not fail.
		_ = w.Close()
		return packed.Bytes()
	}
	const memberBytes = 1 << 20
	member := pack(bytes.Repeat(part, memberBytes/len(part)))
	return bytes.NewReader(append(pack(start), bytes.Repeat(member, size/memberBytes)...))
}

// RequireEarlyRefusal checks that a file which expands is refused before it has taken much memory.
func RequireEarlyRefusal(t testing.TB, r io.Reader, message string) {
	t.Helper()
	defer func(old int64) { format.AllowanceFloor = old }(format.AllowanceFloor)
	format.AllowanceFloor = 1 << 20
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	require.Contains(t, Refusal(t, r), message)
	runtime.ReadMemStats(&after)
	require.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(300<<20))
}
