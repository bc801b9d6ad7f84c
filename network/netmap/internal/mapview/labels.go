package mapview

import (
	"cmp"
	"image"
	"math"
	"regexp"
	"slices"
)

// A label goes to the right or left of its marker, or above or below. It may cover only the markers
// of less important sites, and takes the side on which it covers least. The most important sites
// choose first, and equals in a shuffled order, or all labels would go to where the file starts.
// page/labels.js does the same.

// In pixels.
const (
	labelHeight, labelOffset, markerReach = 16, 13, 4
	pixelsForALabel                       = 12000 // so that most of the map stays in sight
)

var trailingID = regexp.MustCompile(` \([^()]*\)$`)

// occupancy has for each pixel of the map the rank of the most important thing on it.
type occupancy struct{ *image.Gray }

// raise lifts the pixels of a rectangle to a rank, and returns the highest that they then have.
func (o occupancy) raise(r image.Rectangle, rank uint8) (highest uint8) {
	if !r.In(o.Rect) {
		r, highest = r.Intersect(o.Rect), math.MaxUint8
	}
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for i := o.PixOffset(r.Min.X, y); i < o.PixOffset(r.Max.X, y); i++ {
			o.Pix[i] = max(o.Pix[i], rank)
			highest = max(highest, o.Pix[i])
		}
	}
	return highest
}

// room returns where a label goes, or an empty rectangle.
func (o occupancy) room(at image.Point, width int, rank uint8) (best image.Rectangle) {
	for _, corner := range []image.Point{{labelOffset, -labelHeight / 2}, {-labelOffset - width, -labelHeight / 2}, {-width / 2, -labelOffset - labelHeight}, {-width / 2, labelOffset}} {
		side := image.Rect(0, 0, width, labelHeight).Add(at.Add(corner))
		if covered := o.raise(side, 0); covered < rank {
			best, rank = side, covered
		}
	}
	return best
}

// labelOf returns a site's name without its id. Brackets that are part of the name stay.
func (s *Scene) labelOf(site *shape) string {
	if slices.Contains(s.Records[site.Record], site.Name) {
		return site.Name
	}
	return trailingID.ReplaceAllString(site.Name, "")
}

// drawLabels writes the names of as many sites as there is room for beside the pins.
func (p *svg) drawLabels(pins []image.Rectangle) {
	type site struct {
		*shape
		at   image.Point
		rank uint8
		turn float64
	}
	var sites []site
	taken := occupancy{image.NewGray(image.Rect(panelWidth, 0, pictureWidth, int(p.height)-scaleBarSpace))}
	for _, pin := range pins {
		taken.raise(pin, math.MaxUint8)
	}
	for i, line := range p.lines {
		if one := &p.scene.Shapes[i]; p.scene.Styles[one.Style].Labelled > 0 && p.shows(line) {
			x, y := p.middle(line)
			at, rank := image.Pt(int(x), int(y)), uint8(p.scene.Styles[one.Style].Labelled)
			taken.raise(image.Rectangle{at, at}.Inset(-markerReach), rank)
			sites = append(sites, site{one, at, rank, math.Mod(float64(i)*math.Phi, 1)})
		}
	}
	slices.SortStableFunc(sites, func(a, b site) int { return cmp.Or(cmp.Compare(b.rank, a.rank), cmp.Compare(a.turn, b.turn)) })
	labels, wanted := "", mapWidth*p.height/pixelsForALabel
	for i := 0; i < len(sites) && wanted > 0; i++ {
		f, text, at := font{size: 12, anchor: "middle"}, p.scene.labelOf(sites[i].shape), sites[i].at
		room := taken.room(at, int(math.Ceil(f.width(text))), sites[i].rank)
		if room.Empty() {
			continue
		}
		switch { // the width is a guess, so the end by the marker is the one that is fixed
		case room.Min.X > at.X:
			at.X, f.anchor = room.Min.X, ""
		case room.Max.X < at.X:
			at.X, f.anchor = room.Max.X, "end"
		}
		taken.raise(room.Inset(-2), math.MaxUint8)
		labels, wanted = labels+f.element(float64(at.X), float64(room.Min.Y+12), text), wanted-1
	}
	if labels != "" {
		p.printf(`<g stroke="#fbfaf7" stroke-width="3.5" stroke-linejoin="round" paint-order="stroke">`+"\n%s</g>\n", labels)
	}
}
