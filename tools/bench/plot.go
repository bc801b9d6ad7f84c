package main

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"time"
)

// The plot's frame, in pixels, and its range of sizes, in decades.
const (
	plotLeft, plotRight = 60.0, 520.0
	plotTop, plotBottom = 20.0, 300.0
	firstDecade         = 4
	lastDecade          = 7
)

// Okabe and Ito's colours, which colour-blind readers can tell apart.
var plotColours = []string{"#0072b2", "#d55e00", "#009e73"}

// plot draws cost against size as SVG, on a logarithmic axis of size: O(log n)
// is a straight line. Each shape has two curves in a row.
func plot(curves []curve) []byte {
	var highest time.Duration
	for _, c := range curves {
		highest = max(highest, slices.Max(c.costs))
	}
	step := math.Ceil(ratio(highest, time.Microsecond) / 5)
	x := func(decade float64) float64 {
		return plotLeft + (plotRight-plotLeft)*(decade-firstDecade)/(lastDecade-firstDecade)
	}
	y := func(micros float64) float64 { return plotBottom - (plotBottom-plotTop)*micros/(5*step) }

	var svg bytes.Buffer
	draw := func(format string, args ...any) { fmt.Fprintf(&svg, format+"\n", args...) }
	draw(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 740 350" width="740" font-family="sans-serif" font-size="13">`)
	draw(`<title>Mean cost of an edit against the number of vertices</title><rect width="740" height="350" fill="#fff"/>`)
	for tick := 0.0; tick <= 5*step; tick += step {
		draw(`<path d="M%g %.1fH%g" stroke="#ddd"/><text x="%g" y="%.1f" text-anchor="end">%g µs</text>`,
			plotLeft, y(tick), plotRight, plotLeft-8, y(tick)+4, tick)
	}
	for decade := float64(firstDecade); decade <= lastDecade; decade++ {
		draw(`<text x="%.1f" y="%g" text-anchor="middle">%s</text>`, x(decade), plotBottom+20, show(math.Pow(10, decade)))
	}
	draw(`<text x="%g" y="%g" text-anchor="middle">vertices</text>`, (plotLeft+plotRight)/2, plotBottom+40)
	for i, c := range curves {
		stroke := fmt.Sprintf(`fill="none" stroke="%s" stroke-width="2" stroke-dasharray="6 %d"`, plotColours[i/2%len(plotColours)], i%2*4)
		var points bytes.Buffer
		for j, cost := range c.costs {
			fmt.Fprintf(&points, " %.1f,%.1f", x(math.Log10(float64(c.vertices[j]))), y(ratio(cost, time.Microsecond)))
		}
		legend := plotTop + 10 + 22*float64(i)
		draw(`<polyline points="%s" %s/>`, points.Bytes()[1:], stroke)
		draw(`<path d="M%g %gh26" %s/><text x="%g" y="%g">%s, %s</text>`, plotRight+20, legend, stroke, plotRight+54, legend+4, c.shape, c.edit)
	}
	draw(`</svg>`)
	return svg.Bytes()
}
