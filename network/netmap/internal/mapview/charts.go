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
	const left, top, bottom, radius = 44, 40, chartHeight - 38, 7.5
	var p panel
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
	p.printf(`<svg x="%g" y="%g" width="%g" height="%d" viewBox="0 0 %[3]g %[4]d" font-size="11" fill="%s" role="img" aria-label="%s">`,
		x, y, width, chartHeight, muted, escape(served+" against "+spent))
	p.y = 12
	p.text(0, `font-size="12" font-weight="600"`, served)
	for _, tick := range ticks(mostServed) {
		p.printf(`<path d="M%d %gH%g" stroke="#dde1e6"/>`, left, yOf(floor+tick), right)
		p.y = yOf(floor+tick) + 4
		p.text(left-radius-2, `text-anchor="end"`, report.LabelIf(tick > 0, sign)+brief(cmp.Or(tick, floor)))
	}
	for _, tick := range ticks(mostSpent) {
		p.printf(`<path d="M%g %dv4" stroke="%s"/>`, xOf(tick), bottom, slate)
		p.y = bottom + 17
		p.text(xOf(tick), `text-anchor="middle"`, brief(tick))
	}
	p.y = chartHeight - 4
	p.text(right, `font-size="12" font-weight="600" text-anchor="end"`, spent)
	if ceiling >= c.Most {
		p.printf(`<path d="M%d %gH%g" stroke="%s" stroke-dasharray="4 3"/>`, left, yOf(c.Most), right, slate)
	}
	p.y = top - radius - 3
	p.text(left, "", "with no limit: "+amount(c.Most))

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
			p.text(x, `text-anchor="middle" font-size="10" font-weight="600" fill="`+black+`"`, strconv.Itoa(i+1))
		}
	}
	return p.String() + "</svg>\n"
}

func axisName(f report.Field) string { return f.Label + " (" + shorten(f.Unit, titleColumns) + ")" }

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
	const most, span = 5, panelRight - margin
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
			p.y += 18
			p.wrapped(margin, `font-size="13" font-weight="600"`, group.Heading, textColumns)
		}
		if rows != nil {
			p.y += 18
			p.text(panelRight, `font-size="12" text-anchor="end" fill="`+muted+`"`, t.Columns[group.Bars].String())
		}
		for _, r := range rows {
			value, colour, scale := *r.Values[group.Bars], blue, span/cmp.Or(high-low, 1)
			if value < 0 {
				colour = orange
			}
			p.y += 19
			p.text(margin, `font-size="12"`, shorten(r.Name, max(textColumns-len(amount(value)), 8)))
			p.text(panelRight, `font-size="12" text-anchor="end"`, amount(value))
			if doubt, _, _ := strings.Cut(r.Remark, ";"); doubt != "" { // without its remedy
				p.y += 15
				p.wrapped(margin, `font-size="12" fill="`+vermillion+`"`, doubt, textColumns+6)
			}
			p.printf(`<rect x="%.1f" y="%.0f" width="%.1f" height="8" fill="%s"/>`+"\n", margin+(min(value, 0)-low)*scale, p.y+4, max(math.Abs(value)*scale, 1), colour)
			p.y += 10
		}
		if count > len(rows) {
			p.y += 20
			p.text(margin, `font-size="12" fill="`+muted+`"`, report.LabelIf(rows != nil, "and ")+wording.Counted(count-len(rows), report.LabelIf(rows != nil, "more ")+"scenario"))
		}
		p.rule()
	}
	for _, note := range t.Notes {
		p.y += 20
		p.wrapped(margin, `font-size="12" fill="`+muted+`"`, note, textColumns+6)
	}
	p.rule()
	p.y += 20
	p.text(margin, `font-size="13" font-weight="600"`, "In the base:")
}
