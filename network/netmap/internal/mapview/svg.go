package mapview

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// The layout, in pixels: a panel on the left, the map beside it, and any lists in a band below both.
const (
	panelWidth, mapWidth  = 340, 900
	pictureWidth          = panelWidth + mapWidth
	leastHeight, tallest  = 420, 1000
	margin, scaleBarSpace = 24, 36
	// subpixels is the precision of lines, which leaves room to zoom in.
	subpixels = 20
	// shapesInPath keeps each attribute within what XML parsers accept.
	shapesInPath = 500
	// framedEdgePixels is the most that a typical edge gets by a focus, which leaves some surroundings in sight.
	framedEdgePixels = 25
)

// svg is a picture being written. Its writer keeps the first error.
type svg struct {
	*bufio.Writer
	scene  *Scene
	lines  []orb.LineString // the shapes, projected
	centre orb.Point
	scale  float64 // pixels for each unit of the plane
	height float64 // of the map
}

// WriteSVG writes the scene as a picture with its totals, legend and scale bar.
func (s *Scene) WriteSVG(w io.Writer) error {
	if s.Table != nil {
		s = s.withFirstRow()
	}
	p := &svg{Writer: bufio.NewWriter(w), scene: s}
	panel, panelHeight := s.svgPanel()
	p.fit(panelHeight)
	band, bottom := s.svgBand(p.height)
	p.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%.0f" viewBox="0 0 %[1]d %.0[2]f" role="img" `+
		`font-family="system-ui,'Segoe UI',Helvetica,Arial,sans-serif" font-size="14" fill="%s">`+"\n", pictureWidth, bottom, black)
	p.printf("<title>%s: %s</title>\n", escape(s.Title), escape(s.Subject))
	p.printf(`<rect width="100%%" height="100%%" fill="#fbfaf7"/>` + "\n")
	weight := lineWeight(p.typicalLength() * p.scale)
	for look := range s.Styles {
		p.drawLines(look, weight)
		p.drawMarkers(look, weight)
	}
	p.drawLabels(p.drawPins())
	p.drawScaleBar()
	p.printf(`<rect width="%d" height="100%%" fill="#fff"/><path d="M%[1]d 0V%.0f" stroke="#dde1e6"/>`+"\n%s", panelWidth, p.height, panel)
	if band != "" {
		p.printf(`<rect y="%.0f" width="100%%" height="100%%" fill="#fff"/><path d="M0 %.0[1]fH%d" stroke="#dde1e6"/>`+"\n%s", p.height, pictureWidth, band)
	}
	p.printf("</svg>\n")
	return p.Flush()
}

func (p *svg) printf(format string, args ...any) { _, _ = fmt.Fprintf(p, format, args...) }

// fit projects the shapes, and picks the height and the scale that suit them.
func (p *svg) fit(panelHeight float64) {
	var all, focus orb.MultiLineString
	for i := range p.scene.Shapes {
		line, look := p.scene.Projection.line(p.scene.Shapes[i].Points), &p.scene.Styles[p.scene.Shapes[i].Style]
		if p.lines = append(p.lines, line); look.Aside {
			continue
		}
		if all = append(all, line); look.Focus {
			focus = append(focus, line)
		}
	}
	var bound orb.Bound
	if all != nil {
		bound = all.Bound()
	}
	width, height := bound.Right()-bound.Left(), bound.Top()-bound.Bottom()
	p.centre, p.scale = bound.Center(), 1
	if max(width, height) > 1e-100 { // else the scale would overflow
		p.scale = min((mapWidth-2*margin)/width, (tallest-2*margin-scaleBarSpace)/height)
	}
	p.height = math.Ceil(max(height*p.scale+2*margin+scaleBarSpace, leastHeight, panelHeight))
	if typical := p.typicalLength(); focus != nil && typical > 1e-100 {
		bound = focus.Bound()
		closer := min(0.8*mapWidth/(bound.Right()-bound.Left()), 0.8*p.height/(bound.Top()-bound.Bottom()), framedEdgePixels/typical)
		if closer > 1.5*p.scale {
			p.centre, p.scale = bound.Center(), closer
		}
	}
}

// shows reports whether some of a line's box is in the picture.
func (p *svg) shows(line orb.LineString) bool {
	bound := line.Bound()
	left, bottom := p.pixel(bound.Min)
	right, top := p.pixel(bound.Max)
	return right >= panelWidth && left <= pictureWidth && bottom >= 0 && top <= p.height
}

func (p *svg) pixel(at orb.Point) (x, y float64) {
	return panelWidth + mapWidth/2 + (at[0]-p.centre[0])*p.scale, (p.height-scaleBarSpace)/2 - (at[1]-p.centre[1])*p.scale
}

// middle returns where a line's marker goes.
func (p *svg) middle(line orb.LineString) (x, y float64) {
	return p.pixel(orb.MultiPoint{line[(len(line)-1)/2], line[len(line)/2]}.Bound().Center())
}

// typicalLength is the median distance between the ends of a line.
func (p *svg) typicalLength() float64 {
	lengths := []float64{0}
	for _, line := range p.lines {
		if len(line) > 1 {
			lengths = append(lengths, planar.Distance(line[0], line[len(line)-1]))
		}
	}
	slices.Sort(lengths)
	return lengths[len(lengths)/2]
}

// lineWeight thins the lines of a crowded map, on which a typical edge takes few pixels.
func lineWeight(edgePixels float64) float64 { return max(0.15, min(math.Cbrt(edgePixels/32), 1.25)) }

// stroke returns the attributes of a line in this style, with units to a pixel.
func (look style) stroke(weight, units float64) string {
	if look.Bold {
		weight = max(weight, 0.8)
	}
	width := look.Width * weight * units
	attributes := fmt.Sprintf(`fill="none" stroke="%s" stroke-width="%.1f" stroke-linejoin="round"`, look.Colour, width)
	if look.Dashed {
		return attributes + fmt.Sprintf(` stroke-dasharray="%.1f %.1f"`, 5*units, 3*units)
	}
	return attributes + ` stroke-linecap="round"`
}

// marker returns the element of this style's marker.
func (look style) marker(x, y, size float64) string {
	paint := fmt.Sprintf(`fill="%s" stroke="#fff" stroke-width="1.5"`, look.Colour)
	if look.Hollow {
		paint = fmt.Sprintf(`fill="none" stroke="%s" stroke-width="2.5"`, look.Colour)
	}
	return fmt.Sprintf(`<path transform="translate(%.1f %.1f) scale(%.2f)" d="%s" %s/>`+"\n", x, y, size, look.Marker, paint)
}

func (p *svg) drawLines(look int, weight float64) {
	var lines []orb.LineString
	for i, line := range p.lines {
		if p.scene.Shapes[i].Style == look && len(line) > 1 && p.shows(line) {
			lines = append(lines, line)
		}
	}
	if lines == nil {
		return
	}
	p.printf(`<g transform="scale(%g)" %s>`+"\n", 1.0/subpixels, p.scene.Styles[look].stroke(weight, subpixels))
	for chunk := range slices.Chunk(lines, shapesInPath) {
		p.printf(`<path d="`)
		for _, line := range chunk {
			p.trace(line)
		}
		p.printf("\"/>\n")
	}
	p.printf("</g>\n")
}

// trace writes a line as steps between rounded positions, so that rounding does not add up.
func (p *svg) trace(line orb.LineString) {
	var lastX, lastY int
	for i, at := range line {
		exactX, exactY := p.pixel(at)
		x, y := int(math.Round(exactX*subpixels)), int(math.Round(exactY*subpixels))
		p.printf("%c%d %d", "Ml "[min(i, 2)], x-lastX, y-lastY)
		lastX, lastY = x, y
	}
}

func (p *svg) drawMarkers(look int, weight float64) {
	style := p.scene.Styles[look]
	for i, line := range p.lines {
		if style.Marker != "" && p.scene.Shapes[i].Style == look && p.shows(line) {
			x, y := p.middle(line)
			p.printf("%s", style.marker(x, y, style.markerSize(weight)))
		}
	}
}

func (look style) markerSize(weight float64) float64 {
	if look.Bold {
		return max(0.8, min(weight, 1))
	}
	return max(0.55, min(weight, 1))
}

func (p *svg) drawScaleBar() {
	const longest = 140
	pixelsToUnit := p.scale * p.scene.Projection.stretch(p.centre)
	length := roundDown(longest / pixelsToUnit)
	unit := p.scene.LengthUnit
	label := amount(length) + " " + unit
	if unit == "m" && length >= 1000 {
		label = amount(length/1000) + " km"
	}
	x, y := float64(panelWidth+margin), p.height-margin
	p.printf(`<path d="M%.0f %.0fv6h%.1fv-6" fill="none" stroke="%s" stroke-width="1.5"/>`, x, y-2, length*pixelsToUnit, black)
	p.printf("%s", font{size: 12}.element(x+length*pixelsToUnit+8, y+5, label))
}

// roundDown returns the greatest of 1, 2 and 5 times a power of ten that is at most x.
func roundDown(x float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(x)))
	for _, step := range []float64{5, 2} {
		if step*power <= x {
			return step * power
		}
	}
	return power
}

// escape makes text safe in XML. What XML cannot hold becomes U+FFFD.
func escape(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a Builder cannot fail
	return escaped.String()
}
