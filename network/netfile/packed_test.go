package netfile_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/race"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
	"github.com/planemsf/planemsf/network/netfile/internal/formattest"
)

func TestPackedTextThatExpandsIsRefused(t *testing.T) {
	defer func(old int64) { format.AllowanceFloor = old }(format.AllowanceFloor)
	format.AllowanceFloor = 1 << 20
	for start, part := range map[string]string{
		"":         `{"type":"LineString","coordinates":[[1,2],[3,4]]}` + "\n",
		"id,WKT\n": "a,\"LINESTRING (1 2,3 4)\"\n",
	} {
		const message = "expands to more than 200 times its size"
		bomb := formattest.Bomb([]byte(start), []byte(part), 1<<28)
		if race.Enabled {
			// The pool of package regexp then loses its buffers, and new ones would be counted as kept.
			require.Contains(t, formattest.Refusal(t, bomb), message)
		} else {
			formattest.RequireEarlyRefusal(t, bomb, message)
		}
	}
}

func TestSkippedFeaturesTakeNoMemory(t *testing.T) {
	const rows = 300_000
	defer func(old int64) { format.AllowanceFloor = old }(format.AllowanceFloor)
	format.AllowanceFloor = 1 << 20
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, err := io.WriteString(w, strings.Repeat(`{"type":"Feature","geometry":null,"properties":{}}`+"\n", rows)+lineA)
	require.NoError(t, errors.Join(err, w.Close()))

	live := func() int {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int(stats.HeapAlloc)
	}
	before, loader := live(), netfile.NewLoader(network.Options{})
	notes, err := loader.Read(&packed)
	require.NoError(t, err)
	require.Equal(t, rows, notes.NoGeometry)
	require.Less(t, live()-before, 4*rows)
	runtime.KeepAlive(loader)
}
