package wkb

import (
	"encoding/binary"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func encode(kind uint32, count int, rest ...any) []byte {
	data := binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32([]byte{1}, kind), uint32(count))
	for _, item := range rest {
		data, _ = binary.Append(data, binary.LittleEndian, item)
	}
	return data
}

func TestArcsKeepTheirLengthAndEnds(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 300 {
		radius, start, sweep := 1+500*random.Float64(), 7*random.Float64(), (0.05+6*random.Float64())*float64(2*random.IntN(2)-1)
		at := func(share float64) orb.Point {
			sin, cos := math.Sincos(start + share*sweep)
			return orb.Point{500_000 + radius*cos, 4_000_000 + radius*sin}
		}
		a, b, c := at(0), at(0.1+0.8*random.Float64()), at(1)
		forth, _, err := Decode(encode(circularString, 3, a, b, c))
		require.NoError(t, err)
		line := forth.Lines[0].Points
		require.InEpsilon(t, radius*math.Abs(sweep), planar.Length(line), 6e-5)
		require.Less(t, planar.Distance(a, line[0])+planar.Distance(c, line[len(line)-1]), 1e-8)

		back, _, _ := Decode(encode(circularString, 3, c, b, a))
		slices.Reverse(back.Lines[0].Points)
		require.Equal(t, line, back.Lines[0].Points, "the two directions of a street must stay twins")
	}
}

func TestEveryKindOfCurve(t *testing.T) {
	circle := encode(circularString, 3, []float64{0, 0, 2, 0, 0, 0})
	compound := encode(compoundCurve, 2, encode(lineString, 2, []float64{-1, 0, 0, 0}), encode(circularString, 3, []float64{0, 0, 1, 0, 2, 0}))
	g, srid, err := Decode(encode(collection|hasSRID, 27700, uint32(2), encode(multiCurve, 1, compound), encode(multiSurface, 1, encode(curvePolygon, 1, circle))))
	require.NoError(t, err)
	assert.Equal(t, 27700, srid)
	assert.Equal(t, orb.LineString{{-1, 0}, {0, 0}, {1, 0}, {2, 0}}, g.Lines[0].Points)
	assert.InEpsilon(t, 2*math.Pi, planar.Length(g.Polygons[0][0].Points), 6e-5)

	g, _, err = Decode(encode(circularString+1000, 3, []float64{0, 0, 5, 1, 1, 5, 2, 0, 5}))
	require.NoError(t, err)
	assert.Contains(t, string(g.Lines[0].Text), "[1,1,5]")

	_, _, err = Decode(compound[:len(compound)-1])
	assert.ErrorIs(t, err, errCutShort)
	_, _, err = Decode(encode(circularString, 2, []float64{0, 0, 1, 1}))
	assert.ErrorContains(t, err, "even number")
}
