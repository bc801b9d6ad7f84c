package wkb

import (
	"encoding/binary"
	"encoding/hex"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/twpayne/go-geom"
	"github.com/twpayne/go-geom/encoding/ewkb"
	"github.com/twpayne/go-geom/encoding/wkb"
)

func samples(t testing.TB, layout geom.Layout) (all [][]byte) {
	flat := []float64{1, 2, 3, 4}[:layout.Stride()]
	flat = append(flat, []float64{5, 6, 7, 8}[:layout.Stride()]...)
	parts := geom.NewGeometryCollection().MustPush(geom.NewLineStringFlat(layout, flat), geom.NewPolygonFlat(layout, flat, []int{len(flat)}),
		geom.NewMultiPointFlat(layout, flat))
	for _, order := range []binary.ByteOrder{binary.BigEndian, binary.LittleEndian} {
		iso, err := wkb.Marshal(parts, order)
		require.NoError(t, err)
		extended, err := ewkb.Marshal(parts.SetSRID(27700), order)
		require.NoError(t, err)
		all = append(all, iso, extended)
	}
	return all
}

func TestEveryLayoutInBothForms(t *testing.T) {
	for layout, text := range map[geom.Layout]string{geom.XY: "", geom.XYM: "", geom.XYZ: "[[1,2,3],[5,6,7]]", geom.XYZM: "[[1,2,3,4],[5,6,7,8]]"} {
		for i, data := range samples(t, layout) {
			g, srid, err := Decode(data)
			require.NoError(t, err)
			assert.Equal(t, i%2*27700, srid)
			assert.Equal(t, orb.LineString{{1, 2}, {5, 6}}, g.Lines[0].Points)
			assert.Equal(t, text, string(g.Lines[0].Text))
			assert.Equal(t, g.Lines, g.Polygons[0])
			assert.Equal(t, []orb.Point{{1, 2}, {5, 6}}, g.Points)
			_, _, err = Decode(data[:len(data)-1])
			assert.ErrorIs(t, err, errCutShort)
		}
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{"0102000000ffffff7f": "cut short", "010f00000000000000": "PolyhedralSurface", "016300000000": "type 99"} {
		data, _ := hex.DecodeString(text)
		_, _, err := Decode(data)
		assert.ErrorContains(t, err, want)
	}
}

func FuzzDecode(f *testing.F) {
	for _, data := range samples(f, geom.XYZ) {
		f.Add(data)
	}
	f.Add(encode(compoundCurve, 1, encode(circularString, 3, []float64{0, 0, 1, 1, 2, 0})))
	f.Fuzz(func(t *testing.T, data []byte) {
		if g, _, err := Decode(data); err == nil {
			require.LessOrEqual(t, len(g.Points)+len(g.Lines), len(data)/16)
		}
	})
}
