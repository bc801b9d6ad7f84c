package mapview

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"github.com/rivo/uniseg"
)

const muted = "#566270"

// A font is how some text of a picture is set.
type font struct {
	size   float64 // in pixels
	bold   bool
	colour string // "" for that of the element around it
	anchor string // "" for the start
}

func (f font) lineHeight() float64 { return f.size + 4 }

// element returns one line of text.
func (f font) element(x, y float64, text string) string {
	attributes := fmt.Sprintf(`font-size="%g"`, f.size)
	if f.bold {
		attributes += ` font-weight="600"`
	}
	if f.colour != "" {
		attributes += ` fill="` + f.colour + `"`
	}
	if f.anchor != "" {
		attributes += ` text-anchor="` + f.anchor + `"`
	}
	return fmt.Sprintf(`<text x="%.0f" y="%.0f" %s>%s</text>`+"\n", x, y, attributes, escape(text))
}

// width errs on the wide side, since the reader's system picks the typeface.
func (f font) width(text string) float64 {
	ems := 0.0
	for _, r := range text {
		ems += emsOf(r)
	}
	if f.bold {
		ems *= 1.14
	}
	return ems * f.size
}

// emsOf returns about what a character takes in DejaVu Sans, which is the widest of the usual typefaces.
func emsOf(r rune) float64 {
	isAlphabetic := r < 0x530 || unicode.Is(unicode.Latin, r) // Latin, Greek or Cyrillic
	switch {
	case unicode.In(r, unicode.Mn, unicode.Cf):
		return 0
	case strings.ContainsRune("ijlIJ .,'", r):
		return 0.31
	case strings.ContainsRune(`ftr-:;()[]/\!|"`, r):
		return 0.41
	case strings.ContainsRune("mwMW@%æœжмфшщыюљњω", r):
		return 0.98
	case !isAlphabetic || strings.ContainsRune("ÆŒЖШЩЮЉЊ", r):
		return 1.1
	case unicode.IsLower(r) || unicode.IsDigit(r) || r == '_':
		return 0.64
	}
	return 0.8
}

var partOfName = regexp.MustCompile(`[^_,/]*[_,/]|[^_,/]+`)

// wrap breaks a text into lines of some width, which SVG cannot do itself. It breaks between
// words, so that a flag stays whole, and within one only if that is too long for a line: if it can, after _ , or /.
func (f font) wrap(text string, width float64) []string {
	lines, used := []string{""}, 0.0
	add := func(gap, piece string) {
		last := &lines[len(lines)-1]
		if used += f.width(gap + piece); *last == "" {
			*last, used = piece, f.width(piece)
		} else if used <= width {
			*last += gap + piece
		} else {
			lines, used = append(lines, piece), f.width(piece)
		}
	}
	for word := range strings.FieldsSeq(text) {
		if f.width(word) <= width {
			add(" ", word)
			continue
		}
		gap := " "
		for _, part := range partOfName.FindAllString(word, -1) {
			if f.width(part) <= width {
				add(gap, part)
			} else {
				for letters := uniseg.NewGraphemes(part); letters.Next(); gap = "" {
					add(gap, letters.Str())
				}
			}
			gap = ""
		}
	}
	return lines
}

// A panel is a column of a picture, as it grows downwards.
type panel struct {
	strings.Builder
	left, right float64
	y           float64 // of the last line
}

func (p *panel) printf(format string, args ...any) { fmt.Fprintf(&p.Builder, format, args...) }

// text writes on the last line.
func (p *panel) text(x float64, f font, text string) { p.WriteString(f.element(x, p.y, text)) }

// paragraph writes a text on as many new lines as it needs.
func (p *panel) paragraph(indent float64, f font, text string) {
	x := p.left + indent
	if f.anchor == "end" {
		x = p.right
	}
	for _, line := range f.wrap(text, p.right-p.left-indent) {
		p.y += f.lineHeight()
		p.text(x, f, line)
	}
}

// pair writes a label, and a value at the right of its last line or below.
func (p *panel) pair(indent float64, labelFont font, label string, valueFont font, value string) {
	const gap = 8
	valueFont.anchor = "end"
	p.paragraph(indent, labelFont, label)
	room := p.right - p.left - indent
	if lines := labelFont.wrap(label, room); labelFont.width(lines[len(lines)-1])+gap+valueFont.width(value) <= room {
		p.text(p.right, valueFont, value)
	} else {
		p.paragraph(0, valueFont, value)
	}
}

func (p *panel) rule() {
	p.y += 18
	p.printf(`<path d="M%g %.0fH%g" stroke="#dde1e6"/>`+"\n", p.left, p.y, p.right)
	p.y += 4
}
