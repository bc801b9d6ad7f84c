package exactsum

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestEveryExponentComesBack(t *testing.T) {
	for exponent := range uint64(0x7ff) {
		x := math.Float64frombits(exponent<<fractionBits | 0x8_0000_0000_0001)
		var sum Sum
		sum.Add(x)
		require.Equal(t, x, sum.Value())
	}
}

func TestAnyLowerBitBreaksATie(t *testing.T) {
	for exponent := -54; exponent >= unitExponent; exponent-- {
		var sum Sum
		sum.Add(1)
		sum.Add(0x1p-53)
		sum.Add(math.Ldexp(1, exponent))
		require.Equal(t, 1+0x1p-52, sum.Value(), exponent)
	}
}

func TestManyHugeTermsDoNotWrapAround(t *testing.T) {
	var sum Sum
	sum.Add(math.MaxFloat64)
	for range 1 << 15 {
		sum.Add(math.MaxFloat64)
		require.True(t, math.IsInf(sum.Value(), +1))
	}
}
