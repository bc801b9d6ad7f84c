package netfile

import (
	"errors"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/netfile/internal/geojson"
	"github.com/planemsf/planemsf/network/netfile/internal/jsonseq"
	"github.com/planemsf/planemsf/network/netfile/internal/textfile"
)

// record is a piece of the input and, after decode, what it holds.
type record struct {
	jsonseq.Record
	object  geojson.Object
	id      string
	recoded bool // the text was not UTF-8
	fault   *Error

	outerCRS []byte // of the collection that this record opens, if that gave it first
}

func (r *record) decode(d *geojson.Decoder) {
	if r.Kind == jsonseq.Shell && r.Text[0] == '[' {
		return
	}
	text, recoded := textfile.UTF8(r.Text)
	r.Text, r.recoded = text, r.recoded || recoded
	var err error
	r.object, err = d.Decode(r.Text)
	r.id, _ = props.ID(r.object.ID)
	if fault, ok := errors.AsType[*geojson.Error](err); ok {
		r.fault = &Error{r.LineAt(fault.Offset), fault.Err}
		return
	}
	// The scanner finds a collection only at the top, and only by its plain name.
	stray := r.Kind != jsonseq.Shell && r.object.Type == geojson.FeatureCollection
	if stray || r.Kind == jsonseq.Shell && len(r.object.Lines) > 0 {
		r.fault = &Error{r.Line, errors.New("a collection stands where none can be")}
	}
}

// feature returns the record as a feature, whose lines it appends to lines.
func (r *record) feature(lines []network.Line) (network.Feature, []network.Line) {
	start := len(lines)
	for _, line := range r.object.Lines {
		lines = append(lines, network.Line(line))
	}
	own := lines[start:len(lines):len(lines)]
	return network.Feature{ID: r.id, Lines: own, Properties: r.object.Properties}, lines
}
