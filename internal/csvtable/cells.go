package csvtable

import (
	"fmt"
	"regexp"
	"strings"
)

var (
	decimalComma = regexp.MustCompile(`^[-+]?\d*,\d+([eE][-+]?\d+)?$`)
	// 1,234 is a little over one in Lisbon and over a thousand in London.
	perhapsThousands = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}[,.]\d{3}$`)
	plainNumber      = regexp.MustCompile(`^[-+]?\d+(\.\d+)?$`)
)

// Number returns a cell with any decimal comma turned into a point. It refuses
// a mark that could as well part thousands. Semicolons between cells mean that
// the comma is the decimal mark, and commas or tabs that the point is.
func (r *Reader) Number(cell string) (string, error) {
	usualMark := "."
	if r.csv.Comma == ';' {
		usualMark = ","
	}
	if perhapsThousands.MatchString(cell) && !strings.Contains(cell, usualMark) {
		whole, part := cell[:len(cell)-4], cell[len(cell)-3:]
		return "", fmt.Errorf("%s is ambiguous; write %s%s or %s%s%s", cell, whole, part, whole, usualMark, part)
	}
	return Decimal(cell), nil
}

// Decimal is [Reader.Number] for a number that is known to be under a thousand.
func Decimal(cell string) string {
	if decimalComma.MatchString(cell) {
		return strings.Replace(cell, ",", ".", 1)
	}
	return cell
}

// Guard puts an apostrophe before text that a spreadsheet would run as a formula.
func Guard(text string) string {
	if startsFormula(text) {
		return "'" + text
	}
	return text
}

// Unguard undoes Guard.
func Unguard(cell string) string {
	if text, ok := strings.CutPrefix(cell, "'"); ok && startsFormula(text) {
		return text
	}
	return cell
}

func startsFormula(text string) bool {
	text = strings.TrimLeft(text, " \n")
	return text != "" && strings.IndexByte("=+-@\t\r", text[0]) >= 0 && !plainNumber.MatchString(text)
}
