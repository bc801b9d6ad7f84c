// Package wording writes numbers and lists for people, the same in every message and summary.
package wording

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Count writes n with commas between thousands.
func Count(n int) string { return string(AppendCount(nil, n)) }

// AppendCount is Count, for text that is written very often.
func AppendCount(text []byte, n int) []byte {
	all := strconv.AppendInt(text, int64(n), 10)
	return groupThousands(all, len(text), len(all))
}

// Counted writes a count with its noun, as in "1 edge" and "2 edges".
func Counted(n int, noun string) string { return string(AppendCounted(nil, n, noun)) }

// AppendCounted is Counted, for text that is written very often.
func AppendCounted(text []byte, n int, noun string) []byte {
	if text = append(append(AppendCount(text, n), ' '), noun...); n != 1 {
		text = append(text, 's')
	}
	return text
}

// Amount writes a weight or a length: two decimals, or three digits of a small one.
func Amount(x float64) string { return string(AppendAmount(nil, x)) }

// AppendAmount is Amount, for text that is written very often.
func AppendAmount(text []byte, x float64) []byte {
	if size := math.Abs(x); size >= 1e15 || size < 1 && size > 0 {
		return strconv.AppendFloat(text, x, 'g', 3, 64)
	}
	all := strconv.AppendFloat(text, x, 'f', 2, 64)
	return groupThousands(all, len(text), bytes.LastIndexByte(all, '.'))
}

// Plain writes a number as a flag takes it.
func Plain(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// groupThousands puts commas into the whole number at text[start:end].
func groupThousands(text []byte, start, end int) []byte {
	for i := end - 3; i > start && text[i-1] != '-'; i -= 3 {
		text = slices.Insert(text, i, ',')
	}
	return text
}

// List quotes the first few of some names.
func List(names []string) string {
	const most = 20
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, strconv.Quote(name))
	}
	switch list := strings.Join(quoted, ", "); {
	case len(names) == 0:
		return "none"
	case len(names) > most:
		return list + " and " + Count(len(names)-most) + " more"
	default:
		return list
	}
}

// Nearest returns the one of some texts that the fewest typing slips would turn into
// text, letter case aside, and of several such the least. It compares their first 60 letters.
func Nearest(text string, among []string) (nearest string) {
	letters := func(s string) []rune {
		all := []rune(strings.ToLower(s))
		return all[:min(len(all), 60)]
	}
	wanted, fewest := letters(text), math.MaxInt
	for _, other := range among {
		if n := slips(wanted, letters(other)); n < fewest || n == fewest && other < nearest {
			nearest, fewest = other, n
		}
	}
	return nearest
}

// slips is Levenshtein's distance.
func slips(a, b []rune) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		diagonal := row[0]
		row[0]++
		for j := range b {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}

// IsOrAre returns the verb that goes with a count.
func IsOrAre(n int) string {
	if n == 1 {
		return "is"
	}
	return "are"
}
