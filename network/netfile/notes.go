package netfile

import (
	"fmt"
	"strings"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
	"github.com/planemsf/planemsf/network/netfile/internal/textfile"
)

// Notes are what reading found that a user may want to be warned of.
// [network.Network.Notes] has those of the build.
type Notes struct {
	// Points and Polygons count the geometries skipped for not being lines.
	Points, Polygons int
	// NoGeometry counts the features whose geometry is null or empty.
	NoGeometry int
	// Windows1252 is the line of the first feature that was not UTF-8 and was
	// read as Windows-1252, or 0.
	Windows1252 int

	fromPoints bool
	ofRaster   bool
	remarks    string // sentences, each ended by a NUL
}

// Warnings returns a sentence for each thing that was skipped or guessed, and for
// a file that says that it is incomplete, with the option that settles it.
func (n Notes) Warnings() []string { return n.warnings("") }

// warnings names the first polygon too, unless that is "".
func (n Notes) warnings(firstPolygon string) (warnings []string) {
	if n.Windows1252 > 0 {
		warnings = append(warnings, fmt.Sprintf("line %d: the text is not UTF-8, and was read as Windows-1252; %v", n.Windows1252, textfile.ErrEncoding))
	}
	var kinds []string
	add := func(count int, noun, detail string) {
		if count > 0 {
			kinds = append(kinds, wording.Counted(count, noun)+detail)
		}
	}
	add(n.Points, "point", "")
	add(n.Polygons, "polygon", "")
	add(n.NoGeometry, "feature", " with no geometry")
	if kinds != nil {
		skipped := "skipped " + strings.Join(kinds, ", ")
		if firstPolygon != "" {
			skipped += "; the first polygon is " + firstPolygon
		}
		if n.Points > 0 {
			skipped += fmt.Sprintf("; if there are no roads, %v joins the points by straight lines", remedy.FromPoints)
		}
		if n.Polygons > 0 && !n.fromPoints {
			skipped += fmt.Sprintf("; if they are roads, such as roundabouts, %v reads their outlines", remedy.Rings)
		}
		warnings = append(warnings, skipped)
	}
	return append(warnings, strings.FieldsFunc(n.remarks, func(r rune) bool { return r == 0 })...)
}

func (n *Notes) remark(sentence string) {
	n.remarks += strings.ReplaceAll(sentence, "\x00", "") + "\x00"
}

// remarkOn counts some features, if there are any, into a sentence, and names the first. Each is worded already.
func (n *Notes) remarkOn(features []string, noun, sentence string) {
	if len(features) > 0 {
		n.remark(fmt.Sprintf(sentence, wording.Counted(len(features), noun)) + ", such as " + features[0])
	}
}

func (n *Notes) countEncoding(r *format.Record) {
	if r.Recoded && n.Windows1252 == 0 {
		n.Windows1252 = r.Line
	}
}
