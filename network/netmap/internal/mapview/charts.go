package mapview

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/wording"
)

// In pixels.
const chartHeight, pageChartWidth = 216, 300

// plot returns an SVG element of what is served against what is spent, for a page or a picture.
func plot(c *report.Curve, x, y, width float64) string {
	element, _ := plotWithHeight(c, x, y, width)
	return element
}

// plotWithHeight makes the plot taller than chartHeight where the name of an axis takes several lines.
func plotWithHeight(c *report.Curve, x, y, width float64) (string, float64) {
	const left, top, bottom, radius = 44, 40, chartHeight - 38, 7.5
	last, right := c.Steps[len(c.Steps)-1], width-2*radius
	floor, sign := 0.0, ""
	if free := c.Steps[0].Served; free > c.Most/2 && free < c.Most { // as after a flood, where the curve would be flat
		floor, sign = free, "+"
	}
	ceiling := max(c.Most, last.Served)
	if last.Served > 0 && last.Served < c.Most/2 { // as for a small budget
		ceiling = last.Served
	}
	mostSpent, mostServed := cmp.Or(last.Spent, c.Budgets[len(c.Budgets)-1], 1), cmp.Or(ceiling-floor, 1)
	xOf := func(spent float64) float64 { return math.Round(2*(left+(right-left)*(spent/mostSpent))) / 2 }
	yOf := func(served float64) float64 {
		return math.Round(2*(bottom-(bottom-top)*((served-floor)/mostServed))) / 2
	}
	served, spent := axisName(c.Served), axisName(c.Spent)
	nameFont := font{size: 12, bold: true}
	above := nameFont.lineHeight() * float64(len(nameFont.wrap(served, right))-1)
	p := panel{right: right, y: -4 - above}
	p.paragraph(0, nameFont, served)
	p.y, nameFont.anchor = bottom+18, "end"
	p.paragraph(0, nameFont, spent)
	height := above + p.y + 4
	for _, tick := range ticks(mostServed) {
		p.printf(`<path d="M%d %gH%g" stroke="#dde1e6"/>`, left, yOf(floor+tick), right)
		p.y = yOf(floor+tick) + 4
		p.text(left-radius-2, font{size: 11, anchor: "end"}, report.LabelIf(tick > 0, sign)+brief(cmp.Or(tick, floor)))
	}
	for _, tick := range ticks(mostSpent) {
		p.printf(`<path d="M%g %dv4" stroke="%s"/>`, xOf(tick), bottom, slate)
		p.y = bottom + 17
		p.text(xOf(tick), font{size: 11, anchor: "middle"}, brief(tick))
	}
	if ceiling >= c.Most {
		p.printf(`<path d="M%d %gH%g" stroke="%s" stroke-dasharray="4 3"/>`, left, yOf(c.Most), right, slate)
	}
	p.y = top - radius - 3
	p.text(left, font{size: 11}, "with no limit: "+amount(c.Most))

	steps, from := c.Steps, c.Steps[0]
	for i, end := range c.Phases {
		var line strings.Builder
		for drawn := from; len(steps) > 0 && (steps[0].Spent <= end.Spent || i == len(c.Phases)-1); steps = steps[1:] {
			if step := steps[0]; yOf(step.Served) != yOf(drawn.Served) { // so the size is bounded by the height
				drawn = step
				fmt.Fprintf(&line, "H%gV%g", xOf(step.Spent), yOf(step.Served))
			}
		}
		path, colour := fmt.Sprintf("M%g %g%sH%gV%g", xOf(from.Spent), yOf(from.Served), &line, xOf(end.Spent), yOf(end.Served)), phaseColour(i, len(c.Phases))
		p.printf(`<path d="%sV%dH%gz" fill="%s" opacity="0.2"/><path d="%[1]s" fill="none" stroke="%[4]s" stroke-width="2"/>`+"\n", path, bottom, xOf(from.Spent), colour)
		from = end
	}
	room := math.Inf(-1) // from where a number would cover no other
	for i, end := range c.Phases {
		if x := xOf(end.Spent); x >= room && len(c.Phases) > 1 {
			p.printf(`<circle cx="%g" cy="%g" r="%g" fill="#fff" stroke="%s" stroke-width="2"/>`, x, yOf(end.Served), radius, phaseColour(i, len(c.Phases)))
			p.y, room = yOf(end.Served)+3.5, x+2*radius
			p.text(x, font{size: 10, bold: true, colour: black, anchor: "middle"}, strconv.Itoa(i+1))
		}
	}
	return fmt.Sprintf(`<svg x="%g" y="%g" width="%g" height="%g" viewBox="0 %g %[3]g %[4]g" overflow="visible" fill="%[6]s" role="img" aria-label="%s">%s</svg>`+"\n",
		x, y, width, height, 0-above, muted, escape(served+" against "+spent), p.String()), height
}

func axisName(f report.Field) string { return f.Label + " (" + f.Unit + ")" }

// ticks returns three to six round numbers from 0, of which the last may be a hair over the end.
func ticks(end float64) []float64 {
	all, step := []float64{0}, roundDown(end/1.99)
	for i := 1.0; step > 0 && i*step <= end*1.005; i++ {
		all = append(all, i*step)
	}
	return all
}

// brief writes three digits of a number, as in 2.5M.
func brief(x float64) string {
	suffix := ""
	for _, next := range []string{"k", "M", "bn"} {
		if size := math.Abs(x); size >= 999.5 && size < 999.5e9 {
			x, suffix = x/1000, next
		}
	}
	return strconv.FormatFloat(x, 'g', 3, 64) + suffix
}

// bars draws the first rows of each group, with the figure by which they are ranked.
func (p *panel) bars(t *table) {
	const most, span = 5, panelWidth - 2*margin
	for g, group := range t.Groups {
		var rows []row
		low, high, count := 0.0, 0.0, 0
		for _, r := range t.Rows[1:] {
			if r.Group != g {
				continue
			}
			if count++; count <= most && group.Bars >= 0 && r.Values[group.Bars] != nil {
				rows, low, high = append(rows, r), min(low, *r.Values[group.Bars]), max(high, *r.Values[group.Bars])
			}
		}
		if p.y += 2; group.Heading != continued {
			p.paragraph(0, headingFont, group.Heading)
		}
		if rows != nil {
			p.y += 2
			p.paragraph(0, font{size: 12, colour: muted, anchor: "end"}, t.Columns[group.Bars].String())
		}
		for _, r := range rows {
			value, colour, scale := *r.Values[group.Bars], blue, span/cmp.Or(high-low, 1)
			if value < 0 {
				colour = orange
			}
			p.y += 3
			p.pair(0, font{size: 12}, r.Name, font{size: 12}, amount(value))
			for doubt := range strings.SplitSeq(r.Remark, "; ") {
				if doubt != "" {
					p.paragraph(0, warningFont, doubt)
				}
			}
			p.printf(`<rect x="%.1f" y="%.0f" width="%.1f" height="8" fill="%s"/>`+"\n", margin+(min(value, 0)-low)*scale, p.y+4, max(math.Abs(value)*scale, 1), colour)
			p.y += 10
		}
		if count > len(rows) {
			p.y += 4
			p.paragraph(0, noteFont, report.LabelIf(rows != nil, "and ")+wording.Counted(count-len(rows), report.LabelIf(rows != nil, "more ")+"scenario"))
		}
		p.rule()
	}
	for _, note := range t.Notes {
		p.y += 4
		p.paragraph(0, noteFont, note)
	}
	if len(t.Notes) > 0 {
		p.rule()
	}
	p.y += 3
	p.paragraph(0, headingFont, "With no scenario:")
}
