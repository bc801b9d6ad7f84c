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
	// The groups are the whole part, and any decimals. The two marks differ.
	grouped = []*regexp.Regexp{
		regexp.MustCompile(`^([-+]?[1-9]\d{0,2}(?:,\d{3})+)(?:\.(\d+))?$`),
		regexp.MustCompile(`^([-+]?[1-9]\d{0,2}(?:\.\d{3})+)(?:,(\d+))?$`),
		regexp.MustCompile(`^([-+]?[1-9]\d{0,2}(?:[\p{Zs}'’]\d{3})+)(?:[.,](\d+))?$`),
	}
	groupMarks  = regexp.MustCompile(`[^-+\d]`)
	plainNumber = regexp.MustCompile(`^[-+]?\d+(\.\d+)?$`)
)

// Number returns a cell with a decimal point and no marks between thousands. It
// refuses a lone mark that could be either. Semicolons between cells mean that
// the comma is the decimal mark, and commas or tabs that the point is.
func (r *Reader) Number(cell string) (string, error) {
	usualMark := "."
	if r.csv.Comma == ';' {
		usualMark = ","
	}
	// Most cells need none of the patterns. Only three digits after a point can be thousands.
	if whole, part, _ := strings.Cut(cell, "."); allDigits(whole) && allDigits(part) && (len(part) != 3 || usualMark == ".") {
		return cell, nil
	}
	cell = plainDigits(cell)
	if perhapsThousands.MatchString(cell) {
		if strings.Contains(cell, usualMark) {
			return Decimal(cell), nil
		}
		whole, part := cell[:len(cell)-4], cell[len(cell)-3:]
		return "", fmt.Errorf("%s is ambiguous; write %s%s or %s%s%s", cell, whole, part, whole, usualMark, part)
	}
	for _, form := range grouped {
		if parts := form.FindStringSubmatch(cell); parts != nil {
			return strings.TrimSuffix(groupMarks.ReplaceAllString(parts[1], "")+"."+parts[2], "."), nil
		}
	}
	return Decimal(cell), nil
}

func allDigits(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}

// MayHaveThousands reports whether a cell is one that [Reader.Number] refuses, and
// that any file without semicolons would pass off as a number with three decimals.
func (r *Reader) MayHaveThousands(cell string) bool {
	return r.csv.Comma == ';' && PointOrThousands(cell)
}

// PointOrThousands reports whether text has the form of 1.200.
func PointOrThousands(text string) bool {
	return len(text) > len(".200") && text[len(text)-len(".200")] == '.' && perhapsThousands.MatchString(plainDigits(text))
}

// Decimal is [Reader.Number] for a number that is known to be under a thousand.
func Decimal(cell string) string {
	if cell = plainDigits(cell); decimalComma.MatchString(cell) {
		return strings.Replace(cell, ",", ".", 1)
	}
	return cell
}

// plainDigits rewrites a typeset minus sign, and the wide digits of East Asian keyboards.
func plainDigits(cell string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '−':
			return '-'
		case '＋' <= r && r <= '９':
			return r - '０' + '0'
		}
		return r
	}, cell)
}

// WholeNumber returns 7 for 7.0, which is how pandas writes a column of ids
// that has a blank. Any other cell comes back as it is.
func WholeNumber(cell string) string {
	if whole, decimals, _ := strings.Cut(cell, "."); decimals != "" && strings.Trim(decimals, "0") == "" && plainNumber.MatchString(cell) {
		return whole
	}
	return cell
}

// A spreadsheet that parts cells by another mark than ours pays no heed to our
// quotes, and starts a cell after each of these.
const otherSeparators = ";\t\r\n"

var (
	innerFormula = regexp.MustCompile(`([;\t\r\n])('*[ "]*[-=+@])`)
	innerGuard   = regexp.MustCompile(`([;\t\r\n])'('*[ "]*[-=+@])`)
)

// Guard puts an apostrophe before text that a spreadsheet would run as a formula.
func Guard(text string) string {
	if strings.ContainsAny(text, otherSeparators) {
		text = innerFormula.ReplaceAllString(text, "$1'$2")
	}
	if startsFormula(text) {
		return "'" + text
	}
	return text
}

// Unguard undoes Guard.
func Unguard(cell string) string {
	if !strings.Contains(cell, "'") {
		return cell
	}
	if text, ok := strings.CutPrefix(cell, "'"); ok && startsFormula(text) {
		cell = text
	}
	return innerGuard.ReplaceAllString(cell, "$1$2")
}

func startsFormula(text string) bool {
	text = strings.TrimLeft(text, " \n")
	return text != "" && strings.IndexByte("=+-@\t\r", text[0]) >= 0 && !plainNumber.MatchString(text)
}
