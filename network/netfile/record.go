package netfile

import (
	"errors"
	"fmt"

	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
	"github.com/planemsf/planemsf/network/netfile/internal/geojson"
	"github.com/planemsf/planemsf/network/netfile/internal/jsonseq"
	"github.com/planemsf/planemsf/network/netfile/internal/textfile"
)

// A jsonRecord is a piece of JSON text and, after decode, what it holds.
type jsonRecord struct {
	raw jsonseq.Record
	format.Record
	kind  geojson.Type
	fault *Error
}

func (r *jsonRecord) decode(d *geojson.Decoder) {
	r.Line, r.EndsLayer = r.raw.Line, r.raw.Kind == jsonseq.Shell
	if r.EndsLayer && r.raw.Text[0] == '[' {
		return
	}
	r.raw.Text, r.Recoded = textfile.UTF8(r.raw.Text)
	object, err := d.Decode(r.raw.Text)
	r.kind, r.Properties, r.CRS, r.Geometry = object.Type, object.Properties, object.CRS, object.Geometry
	r.ID, _ = props.ID(object.ID)
	if fault, ok := errors.AsType[*geojson.Error](err); ok {
		if r.fault = (&Error{r.raw.LineAt(fault.Offset), fault.Err}); r.Recoded {
			r.fault.Err = fmt.Errorf("%w; the text is not UTF-8, and %w", fault.Err, textfile.ErrEncoding)
		}
		return
	}
	// The scanner finds a collection only at the top, and only by its plain name.
	if !r.EndsLayer && r.kind == geojson.FeatureCollection || r.EndsLayer && len(r.Lines) > 0 {
		r.fault = &Error{r.Line, errors.New("a collection stands where none can be")}
	}
}
