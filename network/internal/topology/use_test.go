package topology

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestCodesGiveTheirUsesBack(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	number := func() int32 { return max(1<<r.IntN(30)-r.Int32N(3), 0) }
	for _, lines := range []int{0, 100_000, 100_000_000} {
		c := newCoder(lines)
		uses := map[code]Use{0: {}}
		for range 2000 {
			for _, use := range []Use{AtJunction(number()), OnLine(number(), int(number()))} {
				uses[c.encode(use)] = use
			}
		}
		require.NotZero(t, c.spilled.Len())
		for x, use := range uses {
			require.Equal(t, use, c.decode(x))
			c.release(x)
		}
		require.Zero(t, c.spilled.Len())
	}
}
