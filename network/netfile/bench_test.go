package netfile_test

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/paulmach/orb/geojson"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/netfile/internal/textfile"
)

// BenchmarkLoad sets a whole build beside orb's parse of the same bytes: Porto's
// if PLANEMSF_NETWORKS is set, and otherwise the town's.
func BenchmarkLoad(b *testing.B) {
	path := "../../testdata/town.geojson"
	if dir := os.Getenv("PLANEMSF_NETWORKS"); dir != "" {
		path = filepath.Join(dir, "porto.geojson.gz")
	}
	stored, err := os.ReadFile(path)
	require.NoError(b, err)
	plain, _, err := textfile.Unpack(bytes.NewReader(stored))
	require.NoError(b, err)
	text, err := io.ReadAll(plain)
	require.NoError(b, err)

	measure := func(name string, load func() error) {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				require.NoError(b, load())
			}
		})
	}
	measure("netfile", func() error {
		_, _, err := netfile.Read(bytes.NewReader(text), network.Options{})
		return err
	})
	measure("orb", func() error {
		_, err := geojson.UnmarshalFeatureCollection(text)
		return err
	})
}
