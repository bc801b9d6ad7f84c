package network

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"

	jsonv2 "github.com/go-json-experiment/json"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"github.com/planemsf/planemsf/internal/float"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/props"
)

// Lines returns the LineStrings of g, also those inside a MultiLineString or a
// Collection, or behind a pointer. Points and polygons have none.
func Lines(g orb.Geometry) []Line { return linesOf(g, Options{}) }

// linesOf also returns the outlines of polygons, or the points, if the options ask for those.
func linesOf(g orb.Geometry, opts Options) (lines []Line) {
	for pending := []orb.Geometry{g}; len(pending) > 0; {
		last := len(pending) - 1
		g, pending = pending[last], pending[:last]
		switch g := g.(type) {
		case orb.LineString:
			lines = append(lines, Line{Points: g})
		case orb.Ring:
			if opts.Rings {
				lines = append(lines, Line{Points: orb.LineString(g)})
			}
		case orb.Point:
			if opts.FromPoints {
				lines = append(lines, Line{Points: orb.LineString{g}})
			}
		case orb.MultiPoint:
			pending = pushParts(pending, g)
		case orb.MultiLineString:
			pending = pushParts(pending, g)
		case orb.Polygon:
			pending = pushParts(pending, g)
		case orb.MultiPolygon:
			pending = pushParts(pending, g)
		case orb.Collection:
			pending = pushParts(pending, g)
		default:
			if pointer := reflect.ValueOf(g); pointer.Kind() == reflect.Pointer && !pointer.IsNil() {
				target, _ := pointer.Elem().Interface().(orb.Geometry)
				pending = append(pending, target)
			}
		}
	}
	return lines
}

// pushParts leaves the first part on top of the stack.
func pushParts[G orb.Geometry](stack []orb.Geometry, parts []G) []orb.Geometry {
	for _, part := range slices.Backward(parts) {
		stack = append(stack, part)
	}
	return stack
}

// FeatureOf converts one of orb's features, in time linear in its properties and
// lines. A nil feature has no lines. NaN and infinite numbers become null, as in a file.
func FeatureOf(f *geojson.Feature) (Feature, error) { return featureOf(f, Options{}) }

func featureOf(f *geojson.Feature, opts Options) (Feature, error) {
	if f == nil {
		return Feature{}, nil
	}
	id, err := encode(f.ID)
	if err != nil {
		return Feature{}, fmt.Errorf("encoding the id: %w", err)
	}
	feature := Feature{Lines: linesOf(f.Geometry, opts)}
	feature.ID, _ = props.ID(id)
	if len(f.Properties) > 0 {
		if feature.Properties, err = encode(f.Properties); err != nil {
			return Feature{}, fmt.Errorf("encoding the properties: %w", err)
		}
	}
	return feature, nil
}

var nonFiniteAsNull = jsonv2.WithMarshalers(jsonv2.JoinMarshalers(jsonv2.MarshalFunc(encodeFloat[float64]), jsonv2.MarshalFunc(encodeFloat[float32])))

func encodeFloat[F float32 | float64](x F) ([]byte, error) {
	if !float.Finite(float64(x)) {
		return []byte("null"), nil
	}
	return json.Marshal(x)
}

func encode(value any) ([]byte, error) {
	text, err := json.Marshal(value)
	if _, nonFinite := errors.AsType[*json.UnsupportedValueError](err); nonFinite {
		return jsonv2.Marshal(value, nonFiniteAsNull, jsonv2.Deterministic(true))
	}
	return text, err
}

// FromFeatureCollection builds the network of fc, and honours a crs member on it
// or on its features, which must all agree. It costs what [Builder.Build] does.
func FromFeatureCollection(fc *geojson.FeatureCollection, opts Options) (*Network, error) {
	b := NewBuilder(opts)
	if fc == nil {
		return b.Build()
	}
	if err := b.takeCRS(fc.ExtraMembers); err != nil {
		return nil, err
	}
	for i, f := range fc.Features {
		feature, err := featureOf(f, opts)
		if err == nil && f != nil {
			err = b.takeCRS(f.ExtraMembers)
		}
		if err != nil {
			return nil, &FeatureError{Row: i + 1, ID: feature.ID, Err: err}
		}
		b.Add(feature)
	}
	return b.Build()
}

// takeCRS sets the crs among some members, if there is one.
func (b *Builder) takeCRS(members geojson.Properties) error {
	if members["crs"] == nil {
		return nil
	}
	crs, err := encode(members["crs"])
	switch {
	case err != nil:
		return fmt.Errorf("encoding the crs member: %w", err)
	case b.crsMember == nil:
		b.SetCRS(crs)
	case !geodesy.SameCRS(crs, b.crsMember):
		return errors.New("the crs differs from an earlier one; reproject the lines to one system")
	}
	return nil
}

// FromGeometries builds a network with one feature for each geometry, named
// row-1, row-2 and so on. It costs what [Builder.Build] does.
func FromGeometries(geometries []orb.Geometry, opts Options) (*Network, error) {
	b := NewBuilder(opts)
	for _, g := range geometries {
		b.Add(Feature{Lines: linesOf(g, opts)})
	}
	return b.Build()
}
