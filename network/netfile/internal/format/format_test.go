package format

import (
	"errors"
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/remedy"
)

func TestNoiseGoesAndDigitsStay(t *testing.T) {
	random, moved := rand.New(rand.NewPCG(1, 2)), 0
	for range 20_000 {
		size, decimals := 180.0, 7
		if random.IntN(2) == 0 {
			size, decimals = 5e6, 3
		}
		long := size * (2*random.Float64() - 1)
		short, _ := strconv.ParseFloat(strconv.FormatFloat(long, 'f', decimals, 64), 64)
		require.Equal(t, short, denoise(short))
		require.Equal(t, short, denoise(math.Nextafter(short, 0)))
		require.Equal(t, short, denoise(short+180-180))
		if denoise(long) != long {
			moved++
		}
	}
	assert.Less(t, moved, 4)
	for _, x := range []float64{0, 1e-20, 1e300, math.Inf(1)} {
		assert.Equal(t, x, denoise(x))
	}
}

func TestPipelineKeepsTheOrderAndTheFirstFault(t *testing.T) {
	var used []int
	p := Pipeline[int]{Use: func(i int) error { used = append(used, i); return nil }}
	for i := range 30 {
		_ = p.Go(func() (int, error) {
			time.Sleep(time.Duration(30-i) * 20 * time.Microsecond)
			if i >= 3 {
				return i, errors.New(strconv.Itoa(i))
			}
			return i, nil
		})
	}
	assert.EqualError(t, p.Finish(errors.New("last")), "3")
	assert.Equal(t, []int{0, 1, 2, 3}, used)
}

func TestNamesDifferByMoreThanCase(t *testing.T) {
	assert.Equal(t, []string{"fixme", "FIXME_3", "fixme_2", "field", "É", "é"}, Namer{}.UniqueAll([]string{"fixme", "FIXME", "fixme_2", "", "É", "é"}))
}

func TestPick(t *testing.T) {
	layers := []Layer{{"stops", HasPoints}, {"Roads", HasLines}, {"zones", HasPolygons}, {"rails", HasLines}}
	var warnings []string
	pick := func(want Want, name string) (int, error) {
		return (&Input{Want: want, Layer: name, LayerHint: remedy.NetworkLayer.To(""), Warn: func(s string) { warnings = append(warnings, s) }}).Pick(layers)
	}
	for want, layer := range map[Want]int{Sites: 0, Nodes: 0, Areas: 2} {
		i, err := pick(want, "")
		require.NoError(t, err)
		assert.Equal(t, layer, i)
	}
	assert.Equal(t, []string{`the layer "stops" was read, and not "zones" (polygons); Source.Layer picks another`}, warnings)
	i, _ := pick(Lines, "roads")
	assert.Equal(t, 1, i)
	_, err := pick(Lines, "")
	assert.EqualError(t, err, `several layers have lines: "Roads" (lines), "rails" (lines); pick one with Source.Layer`)
	_, err = pick(Lines, "paths")
	assert.ErrorContains(t, err, `there is no layer "paths"; there are "stops" (points), `)
	_, err = pick(Edits, "")
	assert.ErrorContains(t, err, `no layer has a column "op" or "weight"`)
}
