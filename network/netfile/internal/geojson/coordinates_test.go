package geojson

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestNumbersReadAsStrconvReadsThem(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 50_000 {
		x := r.NormFloat64() * math.Pow10(r.IntN(24)-8)
		text := strconv.FormatFloat(x, "fffe"[r.IntN(4)], r.IntN(19), 64)
		want, err := strconv.ParseFloat(text, 64)
		require.NoError(t, err)
		p, ok := Position([]byte("[" + text + ", " + text + "]"))
		require.True(t, ok && math.Float64bits(p[0]) == math.Float64bits(want) && p[1] == want, text)
	}
}
