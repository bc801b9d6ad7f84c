package mapview

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"io"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/nettest"
	"github.com/planemsf/planemsf/network"
)

// unpack reads a page as page/unpack.js does.
func unpack(t *testing.T, page string) (p packedDrawing) {
	t.Helper()
	_, text, _ := strings.Cut(page, `id="scene">`)
	var data struct{ Packed json.RawMessage }
	require.NoError(t, json.NewDecoder(strings.NewReader(text)).Decode(&data))
	var packed io.Reader = bytes.NewReader(data.Packed)
	if zipped := []byte(nil); json.Unmarshal(data.Packed, &zipped) == nil {
		var err error
		packed, err = gzip.NewReader(bytes.NewReader(zipped))
		require.NoError(t, err)
	}
	require.NoError(t, json.NewDecoder(packed).Decode(&p))
	var x, y float64
	for i, count := range p.Counts {
		for range count {
			x, y, p.Steps = x+float64(p.Steps[0]), y+float64(p.Steps[1]), p.Steps[2:]
			p.Shapes[i].Points = append(p.Shapes[i].Points, orb.Point{x / p.Scale, y / p.Scale})
		}
	}
	return p
}

func TestPackingLosesNoDigit(t *testing.T) {
	s := Forest(nettest.Build(t, network.Options{CRS: network.Planar},
		nettest.Road("short", "", -8.6123457, 41.1, -8.61, 41.1000001), nettest.Road("long", "", math.Pi, 0, 1, 1),
		nettest.Road("huge", "", 1e99, 0, 1, 1), nettest.Road("whole", "", 500000, 4000000, 3, 3)))
	var page strings.Builder
	require.NoError(t, s.WriteHTML(&page))
	read := unpack(t, page.String())
	assert.Equal(t, s.Shapes, read.Shapes)
	assert.Equal(t, []int{2, 0, 0, 2}, read.Counts)
}

func TestPortoFitsSixMegabytes(t *testing.T) {
	var page strings.Builder
	s := Forest(nettest.Real(t, "porto", network.Options{}))
	require.NoError(t, s.WriteHTML(&page))
	assert.Less(t, page.Len(), 6_000_000)
	assert.True(t, reflect.DeepEqual(s.Shapes, unpack(t, page.String()).Shapes))
}
