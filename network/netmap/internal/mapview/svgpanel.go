package mapview

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// SVG does not wrap text, so these say how many characters fit in the panel.
const (
	titleColumns  = 21
	textColumns   = 33
	legendColumns = 32
)

const (
	panelRight = panelWidth - margin
	muted      = "#566270"
)

// A panel is the text beside a picture, as it grows downwards.
type panel struct {
	strings.Builder
	y float64
}

// svgPanel returns the elements of the title, totals and legend, and their height.
func (s *Scene) svgPanel() (string, float64) {
	var p panel
	p.y = 44
	p.text(margin, `font-size="20" font-weight="600"`, shorten(s.Title, titleColumns))
	p.y += 22
	p.wrapped(margin, `fill="`+muted+`"`, s.Subject, textColumns+1)
	p.rule()
	if s.curve != nil {
		p.WriteString(plot(s.curve, margin, p.y+8, panelRight-margin))
		p.y += chartHeight - 4
		p.rule()
	} else if s.Table != nil {
		p.bars(s.Table)
	}
	for _, total := range s.Totals {
		p.total(total[0], total[1])
	}
	p.rule()
	counts, listed := s.counts(), map[int]bool{0: true}
	for i, look := range slices.Backward(s.Styles) {
		if look.Phase == 0 && counts[i] > 0 || !listed[look.Phase] {
			p.legend(look)
		}
		listed[look.Phase] = true
	}
	return p.String(), p.y + margin
}

func (p *panel) printf(format string, args ...any) { fmt.Fprintf(&p.Builder, format, args...) }

func (p *panel) text(x float64, attributes, text string) {
	p.printf(`<text x="%.0f" y="%.0f" %s>%s</text>`+"\n", x, p.y, attributes, escape(text))
}

// wrapped breaks a text between words. Only a word that is too long by itself is cut short.
func (p *panel) wrapped(x float64, attributes, text string, columns int) {
	line := ""
	for word := range strings.SplitSeq(text, " ") {
		if line != "" && columnsOf(line+word) > columns {
			p.text(x, attributes, shorten(line[:len(line)-1], columns))
			line, p.y = "", p.y+18
		}
		line += word + " "
	}
	p.text(x, attributes, shorten(line[:len(line)-1], columns))
}

func (p *panel) rule() {
	p.y += 20
	p.printf(`<path d="M%d %.0fH%d" stroke="#dde1e6"/>`+"\n", margin, p.y, panelRight)
	p.y += 4
}

func (p *panel) total(label, value string) {
	p.y += 24
	bare := strings.TrimLeft(label, " ") // a part of a total is indented
	p.text(float64(margin+5*(len(label)-len(bare))), `fill="`+muted+`"`, shorten(bare, textColumns))
	if columnsOf(label+value) > textColumns-3 {
		p.y += 20
	}
	p.wrapped(panelRight, `text-anchor="end" font-weight="600"`, value, textColumns-3)
}

func (p *panel) legend(look style) {
	p.y += 26
	if look.Marker == "" || look.Phase > 0 {
		p.printf(`<path d="M%d %.0fh29" %s/>`, margin, p.y-5, look.stroke(1, 1))
	}
	if look.Marker != "" {
		p.WriteString(look.marker(margin+14, p.y-5, 0.9))
	}
	p.wrapped(margin+42, `font-size="13"`, look.Label, legendColumns)
}

func shorten(text string, columns int) string {
	if runes := []rune(text); len(runes) > columns {
		return string(runes[:columns-1]) + "…"
	}
	return text
}

// columnsOf allows for capitals being wider, since the names of properties are often all capitals.
func columnsOf(text string) int {
	quarters := 0
	for _, r := range text {
		if quarters += 4; unicode.IsUpper(r) {
			quarters++
		}
	}
	return (quarters + 1) / 4
}
