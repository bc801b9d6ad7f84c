package network

import (
	"encoding/json"
	"fmt"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"github.com/planemsf/planemsf/network/internal/props"
)

// A Feature is one row of a map layer. A network keeps the slices of the
// features that it is given, so the caller must not change them afterwards.
type Feature struct {
	// ID is the GeoJSON id member as text, or "" if there is none. It is one
	// step of the rule that names a feature; see [Options.ID].
	ID string
	// Lines are the parts of the geometry. They are not joined to each other
	// except where any two lines would be.
	Lines []Line
	// Properties is a JSON object, or nil. It is kept byte for byte.
	Properties []byte
}

// A Line is one LineString of a feature.
type Line struct {
	Points orb.LineString
	// Text is optional: the JSON array of positions as a file wrote it, with
	// any Z and M. The network does not read it, and hands it back in [Span].
	Text []byte
}

// Lines returns the LineStrings of g, also those inside a MultiLineString or a
// Collection. Points and polygons have none.
func Lines(g orb.Geometry) []Line {
	var lines []Line
	for pending := []orb.Geometry{g}; len(pending) > 0; {
		last := len(pending) - 1
		g, pending = pending[last], pending[:last]
		switch g := g.(type) {
		case orb.LineString:
			lines = append(lines, Line{Points: g})
		case orb.MultiLineString:
			for _, part := range g {
				lines = append(lines, Line{Points: part})
			}
		case orb.Collection:
			for i := range g {
				pending = append(pending, g[len(g)-1-i])
			}
		}
	}
	return lines
}

// FeatureOf converts one of orb's features, in time linear in its properties and
// lines. A nil feature has no lines.
func FeatureOf(f *geojson.Feature) (Feature, error) {
	if f == nil {
		return Feature{}, nil
	}
	id, err := json.Marshal(f.ID)
	if err != nil {
		return Feature{}, fmt.Errorf("encoding the id: %w", err)
	}
	feature := Feature{Lines: Lines(f.Geometry)}
	feature.ID, _ = props.ID(id)
	if len(f.Properties) > 0 {
		if feature.Properties, err = json.Marshal(f.Properties); err != nil {
			return Feature{}, fmt.Errorf("encoding the properties: %w", err)
		}
	}
	return feature, nil
}

// FromFeatureCollection builds the network of fc, and honours its crs member.
// It costs what [Builder.Build] does.
func FromFeatureCollection(fc *geojson.FeatureCollection, opts Options) (*Network, error) {
	b := NewBuilder(opts)
	if fc == nil {
		return b.Build()
	}
	for i, f := range fc.Features {
		feature, err := FeatureOf(f)
		if err != nil {
			return nil, &FeatureError{Row: i + 1, Err: err}
		}
		b.Add(feature)
	}
	crs, err := json.Marshal(fc.ExtraMembers["crs"])
	if err != nil {
		return nil, fmt.Errorf("encoding the crs member: %w", err)
	}
	b.SetCRS(crs)
	return b.Build()
}

// FromGeometries builds a network with one feature for each geometry, named
// row-1, row-2 and so on. It costs what [Builder.Build] does.
func FromGeometries(geometries []orb.Geometry, opts Options) (*Network, error) {
	b := NewBuilder(opts)
	for _, g := range geometries {
		b.Add(Feature{Lines: Lines(g)})
	}
	return b.Build()
}
