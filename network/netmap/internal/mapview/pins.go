package mapview

import (
	"image"
	"math"
	"slices"
	"strconv"
)

// A picture has the numbers of one list's entries on its map, as page/lists.js draws them. In pixels:
const pinRadius, pinStem = 10, 24

// pinnedList returns the index of the first list with a place, or −1.
func (s *Scene) pinnedList() int {
	return slices.IndexFunc(s.Lists, func(l list) bool {
		return slices.ContainsFunc(l.Entries, func(e entry) bool { return e.Shapes != nil })
	})
}

// numbered returns the list with the number of each entry before its text.
func (l list) numbered() list {
	l.Entries = slices.Clone(l.Entries)
	for i := range l.Entries {
		l.Entries[i].Text = "(" + strconv.Itoa(i+1) + ") " + l.Entries[i].Text
	}
	return l
}

// drawPins returns where their heads are.
func (p *svg) drawPins() (heads []image.Rectangle) {
	pinned := p.scene.pinnedList()
	if pinned < 0 {
		return nil
	}
	entries := p.scene.Lists[pinned].Entries
	for i, e := range entries[:min(len(entries), p.scene.InSight)] {
		if e.Shapes == nil || !p.shows(p.lines[e.Shapes[0]]) {
			continue
		}
		line, start := p.lines[e.Shapes[0]], 0.0
		if box := line.Bound(); box.Top()-box.Bottom() > box.Right()-box.Left() {
			start = 1.5 // across the road
		}
		x, y := p.middle(line)
		for _, turn := range []float64{0, 3, 1, -1, 2, -2} {
			sin, cos := math.Sincos((start + turn) * math.Pi / 3)
			at := image.Pt(int(x+pinStem*sin), int(y-pinStem*cos))
			if head := (image.Rectangle{at, at}).Inset(-pinRadius); head.Min.Y >= 0 && !slices.ContainsFunc(heads, head.Overlaps) {
				p.printf(`<path d="M%.0f %.0fL%d %d" stroke="%s" stroke-width="1.5"/><circle cx="%[3]d" cy="%[4]d" r="%[6]d" stroke="#fff" stroke-width="1.5"/>%s`,
					x+pinStem*sin/5, y-pinStem*cos/5, at.X, at.Y, black, pinRadius,
					font{size: 11, bold: true, colour: "#fff", anchor: "middle"}.element(float64(at.X), float64(at.Y+4), strconv.Itoa(i+1)))
				heads = append(heads, head)
				break
			}
		}
	}
	return heads
}
