package spatial

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/require"
)

func TestASmallBoxHoldsItsBoxAndLittleMore(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	anySize := func() float64 { return r.NormFloat64() * math.Pow(10, float64(r.IntN(140)-40)) }
	for range 20_000 {
		origin, step := orb.Point{anySize(), anySize()}, anySize()
		near := func() orb.Point { return orb.Point{origin[0] + step*r.NormFloat64(), origin[1] + step*r.NormFloat64()} }
		box := Around(near(), near())
		span := Size(union(box, Around(origin)))
		f := newFrame(origin, span)
		back := f.expand(f.shrink(box))
		require.Equal(t, back, union(back, box))
		require.LessOrEqual(t, Size(back), Size(box)+1e-6*span+1e-14*(math.Abs(origin[0])+math.Abs(origin[1]))+1e-30)
	}
}
