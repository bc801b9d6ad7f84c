package mapview

import (
	"slices"
	"strings"

	"github.com/planemsf/planemsf/internal/report"
)

// The band below the map has the first entries of each list, and the first warnings.
const warningsPictured = 12

var (
	headingFont = font{size: 13, bold: true}
	noteFont    = font{size: 12, colour: muted}
	warningFont = font{size: 12, colour: "#9a2c00"}
)

// svgPanel returns the elements of the title, totals and legend, and their height.
func (s *Scene) svgPanel() (string, float64) {
	p := panel{left: margin, right: panelWidth - margin, y: 20}
	p.paragraph(0, font{size: 20, bold: true}, s.Title)
	p.y += 4
	p.paragraph(0, font{size: 14, colour: muted}, s.Subject)
	for _, line := range s.Scenario {
		p.y += 4
		p.paragraph(0, font{size: 13}, line)
	}
	p.rule()
	if s.curve != nil {
		chart, height := plotWithHeight(s.curve, p.left, p.y+8, p.right-p.left)
		p.WriteString(chart)
		p.y += height - 4
		p.rule()
	} else if s.Table != nil {
		p.bars(s.Table)
	}
	for _, total := range s.Totals {
		label := strings.TrimLeft(total[0], " ") // a part of a total is indented
		p.y += 6
		p.pair(float64(5*(len(total[0])-len(label))), font{size: 14, colour: muted}, label, font{size: 14, bold: true}, total[1])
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

func (p *panel) legend(look style) {
	p.y += 9
	middle := p.y + 12
	if look.Marker == "" || look.Phase > 0 {
		p.printf(`<path d="M%g %.0fh29" %s/>`, p.left, middle, look.stroke(1, 1))
	}
	if look.Marker != "" {
		p.WriteString(look.marker(p.left+14, middle, 0.9))
	}
	p.paragraph(42, font{size: 13}, look.Label)
}

// svgBand returns the elements of the warnings and lists, in two columns below some height, and where they end.
func (s *Scene) svgBand(top float64) (string, float64) {
	const middle = pictureWidth / 2
	left, right := &panel{left: margin, right: middle - margin, y: top}, &panel{left: middle + margin, right: pictureWidth - margin, y: top}
	if warnings := s.Warnings; len(warnings) > 0 {
		left.heading("Warnings")
		for _, warning := range warnings[:min(len(warnings), warningsPictured)] {
			left.y += 5
			left.paragraph(0, warningFont, warning)
		}
		left.more(len(warnings)-warningsPictured, false)
	}
	onLeft := (len(s.Lists) + 1 - min(len(s.Warnings), 1)) / 2 // so that they read in the order of the text
	for i, l := range s.Lists {
		if i == s.pinnedList() {
			l = l.numbered()
		}
		column := left
		if i >= onLeft {
			column = right
		}
		column.list(l, s.InSight, l.More == 0 && len(l.Entries) == max(s.InSight, entriesKept))
	}
	if max(left.y, right.y) == top {
		return "", top
	}
	return left.String() + right.String(), max(left.y, right.y) + margin
}

func (p *panel) heading(text string) {
	p.y += 16
	p.paragraph(0, headingFont, text)
}

func (p *panel) more(count int, atLeast bool) {
	if count > 0 {
		p.y += 4
		p.paragraph(0, noteFont, "and "+report.LabelIf(atLeast, "at least ")+amount(float64(count))+" more")
	}
}

// list writes the figures in a column of their own, which takes at most a third of the width.
// A list that may go on was cut at its limit, and has not counted the rest.
func (p *panel) list(l list, inSight int, mayGoOn bool) {
	const gap = 10
	shown, figureFont, figures := l.Entries[:min(len(l.Entries), inSight)], font{size: 12, bold: true, anchor: "end"}, 0.0
	for _, e := range shown {
		figures = min(max(figures, figureFont.width(e.Figure)+1), (p.right-p.left)/3)
	}
	p.heading(l.Title)
	for _, e := range shown {
		p.y += 4
		figure := panel{left: p.left, right: p.left + figures, y: p.y}
		if e.Figure != "" {
			figure.paragraph(0, figureFont, e.Figure)
		}
		p.WriteString(figure.String())
		p.paragraph(figures+gap, font{size: 12}, e.Text)
		p.y = max(p.y, figure.y)
	}
	p.more(len(l.Entries)-len(shown)+l.More, mayGoOn)
	for line := range strings.Lines(l.Advice) {
		p.y += 5
		p.paragraph(0, font{size: 12, colour: navy}, line)
	}
}
