package netfile

import (
	"errors"
	"fmt"

	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/netfile/internal/geojson"
	"github.com/planemsf/planemsf/network/netfile/internal/jsonseq"
)

var errUntyped = errors.New(`the object has no "type", so it is not GeoJSON`)

func (in *input) readJSON() error {
	scanner := jsonseq.NewScanner(in.Reader)
	scanner.Whole = true
	var pages pageCount
	err := in.eachBatch(scanner, func(records []jsonRecord) error {
		for i := range records {
			r := &records[i]
			if r.fault == nil && r.kind == geojson.Untyped && !r.EndsLayer {
				r.fault = &Error{r.Line, errUntyped}
			}
			if r.fault != nil {
				if r.raw.Kind == jsonseq.Element || r.raw.Kind == jsonseq.Whole && pages.features > 0 {
					r.fault.Err = &network.FeatureError{Row: pages.features + 1, ID: r.ID, Err: r.fault.Err}
				}
				return r.fault
			}
			pages.add(r)
			if err := in.Emit(&r.Record); err != nil {
				return err
			}
		}
		return nil
	})
	if doubt := pages.doubt(); err == nil && doubt != "" {
		in.Warn(doubt)
	}
	return err
}

// A pageCount follows what a server's answers say of the features that they left for later.
type pageCount struct {
	features, matched int
	hasMore           bool // by the last collection
}

func (p *pageCount) add(r *jsonRecord) {
	if !r.EndsLayer {
		p.features++
		return
	}
	const arcGISFlag = "exceededTransferLimit"
	p.hasMore = props.Yes(props.Find(r.raw.Text, arcGISFlag)) || props.Yes(props.Find(r.Properties, arcGISFlag))
	matched := -1.0
	for _, name := range []string{"numberMatched", "totalFeatures"} {
		if count, ok := props.Number(props.Find(r.raw.Text, name)); ok && count < 1e15 {
			matched = max(matched, count)
		}
	}
	p.matched = max(p.matched, int(matched))
	for link := range props.Items(props.Find(r.raw.Text, "links")) {
		p.hasMore = p.hasMore || matched < 0 && props.Equals(props.Find(link, "rel"), "next")
	}
}

func (p *pageCount) doubt() string {
	const remedy = "; download the other pages too, or let ogr2ogr fetch the whole layer"
	switch {
	case p.matched > p.features:
		return fmt.Sprintf("the file says that it holds only part of its layer, %s of %s%s",
			wording.Count(p.features), wording.Counted(p.matched, "feature"), remedy)
	case p.hasMore:
		return "the file says that it holds only part of its layer, cut off at the server's limit" + remedy
	}
	return ""
}
