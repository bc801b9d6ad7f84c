// Package exactsum adds and subtracts float64 values without rounding.
//
// Every finite float64 is a whole multiple of 2^-1074 below 2^1024, so a sum of
// them is an integer of about 2,100 bits. Sum holds that integer and rounds
// only when asked, so its value depends on the terms and not on their history.
package exactsum

import (
	"math"
	"math/bits"
)

const (
	unitExponent = -1074
	fractionBits = 52
	// 2,098 bits hold any one term; the other 78 take carries and the sign.
	words = 34
)

// Sum is an exact total of finite values. The zero value is zero.
type Sum struct {
	units [words]uint64 // two's complement, least significant word first
}

// Add adds the finite value x.
func (s *Sum) Add(x float64) {
	raw := math.Float64bits(x)
	significand := raw & (1<<fractionBits - 1)
	shift := uint(raw >> fractionBits & 0x7ff)
	if shift > 0 { // a normal number
		significand |= 1 << fractionBits
		shift--
	}
	i, low, high := shift/64, significand<<(shift%64), significand>>(64-shift%64)
	for carry := uint64(0); i < words && low|high|carry != 0; i++ {
		if x < 0 {
			s.units[i], carry = bits.Sub64(s.units[i], low, carry)
		} else {
			s.units[i], carry = bits.Add64(s.units[i], low, carry)
		}
		low, high = high, 0
	}
}

// Sub subtracts the finite value x.
func (s *Sum) Sub(x float64) { s.Add(-x) }

// Value returns the float64 nearest to the total, ties to even, or an infinity
// if the total is out of range.
func (s *Sum) Value() float64 {
	if int64(s.units[words-1]) >= 0 {
		return round(&s.units)
	}
	var magnitude [words]uint64
	var borrow uint64
	for i, word := range s.units {
		magnitude[i], borrow = bits.Sub64(0, word, borrow)
	}
	return -round(&magnitude)
}

func round(units *[words]uint64) float64 {
	top := words - 1
	for top > 0 && units[top] == 0 {
		top--
	}
	if top == 0 {
		return math.Ldexp(float64(units[0]), unitExponent)
	}
	shift := bits.LeadingZeros64(units[top])
	leading := units[top]<<shift | units[top-1]>>(64-shift)
	rest := units[top-1] << shift
	for _, word := range units[:top-1] {
		rest |= word
	}
	if rest != 0 {
		leading |= 1 // far below the rounding place: it only breaks a tie
	}
	return math.Ldexp(float64(leading), 64*top-shift+unitExponent)
}
