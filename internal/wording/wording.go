// Package wording writes numbers for people, the same in every message and summary.
package wording

import (
	"math"
	"strconv"
	"strings"
)

// Count writes n with commas between thousands.
func Count(n int) string { return groupThousands(strconv.Itoa(n)) }

// Counted writes a count with its noun, as in "1 edge" and "2 edges".
func Counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Count(n) + " " + noun
}

// Amount writes a weight or a length: two decimals, or three digits of a small one.
func Amount(x float64) string {
	if size := math.Abs(x); size >= 1e15 || size < 1 && size > 0 {
		return strconv.FormatFloat(x, 'g', 3, 64)
	}
	whole, decimals, _ := strings.Cut(strconv.FormatFloat(x, 'f', 2, 64), ".")
	return groupThousands(whole) + "." + decimals
}

// Plain writes a number as a flag takes it.
func Plain(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

func groupThousands(digits string) string {
	for i := len(digits) - 3; i > 0 && digits[i-1] != '-'; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}
