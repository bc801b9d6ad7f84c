package geojson

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/planemsf/planemsf/network/netfile/internal/textfile"
)

// Type is the type of a GeoJSON object.
type Type string

// The types of RFC 7946.
const (
	Untyped            Type = "" // an outermost object that has no type and is not shaped like a feature
	Feature            Type = "Feature"
	LineString         Type = "LineString"
	MultiLineString    Type = "MultiLineString"
	Point              Type = "Point"
	MultiPoint         Type = "MultiPoint"
	Polygon            Type = "Polygon"
	MultiPolygon       Type = "MultiPolygon"
	GeometryCollection Type = "GeometryCollection"
	FeatureCollection  Type = "FeatureCollection"
)

var types = []Type{
	Feature, LineString, MultiLineString, Point, MultiPoint, Polygon, MultiPolygon, GeometryCollection, FeatureCollection,
}

type member uint8

const (
	memberType member = iota
	memberGeometry
	memberCoordinates
	memberProperties
	memberID
	memberCRS
	memberGeometries
	memberFeatures
	memberPaths // Esri JSON's coordinates
	memberCount
	memberForeign = memberCount
)

var memberNames = [memberCount]string{
	"type", "geometry", "coordinates", "properties", "id", "crs", "geometries", "features", "paths",
}

func memberNamed(quoted []byte) member {
	name := unquote(quoted)
	for m, known := range &memberNames {
		if string(name) == known {
			return member(m)
		}
	}
	return memberForeign
}

// unquote returns the text of a valid JSON string.
func unquote(quoted []byte) []byte {
	if bytes.IndexByte(quoted, '\\') < 0 {
		return quoted[1 : len(quoted)-1]
	}
	text, _ := jsontext.AppendUnquote(nil, quoted) // a lone surrogate becomes U+FFFD
	return text
}

// classify finds the object's type. It refuses members that contradict the
// type, because to ignore them would drop lines or invent them.
func (m *members) classify(depth int) (Type, error) {
	kind, err := m.declaredType(depth)
	switch {
	case err != nil:
		return kind, err
	case depth > 0 && (kind == Feature || kind == FeatureCollection):
		return kind, fmt.Errorf("expected a geometry, found a %s", kind)
	case kind == FeatureCollection && !isArray(m.values[memberFeatures]):
		return kind, errors.New(`a FeatureCollection needs an array named "features"`)
	case kind == GeometryCollection && !m.seen[memberGeometries]:
		return kind, errors.New(`a GeometryCollection needs an array named "geometries"`)
	case kind == Untyped:
		return kind, nil
	case m.seen[memberFeatures] && kind != FeatureCollection:
		return kind, misplaced(memberFeatures, kind)
	case m.seen[memberGeometries] && kind != GeometryCollection:
		return kind, misplaced(memberGeometries, kind)
	case m.seen[memberGeometry] && kind != Feature:
		return kind, misplaced(memberGeometry, kind)
	case m.seen[memberCoordinates] && kind == Feature && !m.seen[memberGeometry]:
		return kind, misplaced(memberCoordinates, kind)
	}
	return kind, nil
}

var errUntypedGeometry = errors.New(`the geometry has no "type"`)

func (m *members) declaredType(depth int) (Type, error) {
	value := m.values[memberType]
	switch {
	case value == nil && m.seen[memberPaths]:
		return Untyped, textfile.NeedsGDAL("Esri JSON")
	case value == nil && depth > 0:
		return Untyped, errUntypedGeometry
	case value == nil && m.seen[memberProperties]:
		return Feature, nil
	case value == nil:
		return Untyped, nil
	case value[0] == '"':
		name := unquote(value)
		for _, kind := range types {
			if len(name) == len(kind) && strings.EqualFold(string(name), string(kind)) {
				return kind, nil
			}
		}
		if string(name) == "Topology" {
			return Untyped, textfile.NeedsGDAL("TopoJSON")
		}
	}
	return Untyped, fmt.Errorf("%s is not a GeoJSON type", Excerpt(value))
}

func isArray(value []byte) bool { return len(value) > 0 && value[0] == '[' }

func misplaced(name member, kind Type) error {
	return fmt.Errorf("a %s cannot have a member %q", kind, memberNames[name])
}
