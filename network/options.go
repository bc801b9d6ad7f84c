package network

import (
	"fmt"
	"slices"
	"strings"
)

// Options say how lines become a graph. The zero value joins lines at shared
// positions and weighs them by length. Property names match exactly or, failing
// that, in any letter case.
type Options struct {
	// ID is the property that names a feature. Without it a feature is named by
	// [Feature.ID], else by a property id or @id, else row-N, counted from 1.
	ID string
	// Weight is the property that holds a feature's whole cost, which its edges
	// share by length. Without it an edge weighs its length.
	Weight string
	// DefaultWeight, if set, stands in for a cost that is missing or not finite.
	DefaultWeight *float64
	// AllowNegative lets negative costs pass, in builds and in edits.
	AllowNegative bool
	// Junctions says where lines join.
	Junctions Junctions
	// CRS overrides what the coordinates are taken to be.
	CRS CRS
}

// Junctions is a rule for where lines join. Its text forms are "shared" and "ends".
type Junctions int

const (
	// Shared joins lines at their ends and at every position that is used more
	// than once, as in OpenStreetMap. A line and its identical or reversed twin
	// count as one use.
	Shared Junctions = iota
	// Ends joins lines only where their ends have equal x and y.
	Ends
)

var junctionsNames = []string{"shared", "ends"}

// String returns the rule's text form.
func (j Junctions) String() string { return enumName(junctionsNames, j) }

// MarshalText returns the rule's text form.
func (j Junctions) MarshalText() ([]byte, error) { return []byte(j.String()), nil }

// UnmarshalText reads a rule's text form, in any letter case.
func (j *Junctions) UnmarshalText(text []byte) error { return parseEnum(junctionsNames, text, j) }

// CRS is a kind of coordinates. Its text forms are "auto", "lonlat", "planar"
// and "webmercator".
type CRS int

const (
	// Auto follows the crs member. With none, coordinates are LonLat if all of
	// them lie in that range, and Planar if not.
	Auto CRS = iota
	// LonLat is degrees of longitude and latitude. Length is metres on the WGS84 ellipsoid.
	LonLat
	// Planar is any projection. Length is in the units of the coordinates.
	Planar
	// WebMercator is EPSG:3857. Length is metres on the WGS84 ellipsoid.
	WebMercator
)

var crsNames = []string{"auto", "lonlat", "planar", "webmercator"}

// String returns the kind's text form.
func (c CRS) String() string { return enumName(crsNames, c) }

// MarshalText returns the kind's text form.
func (c CRS) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText reads a kind's text form, in any letter case.
func (c *CRS) UnmarshalText(text []byte) error { return parseEnum(crsNames, text, c) }

func enumName[E ~int](names []string, value E) string {
	if value < 0 || int(value) >= len(names) {
		return fmt.Sprintf("%T(%d)", value, int(value))
	}
	return names[value]
}

func parseEnum[E ~int](names []string, text []byte, value *E) error {
	i := slices.Index(names, strings.ToLower(strings.TrimSpace(string(text))))
	if i < 0 {
		return fmt.Errorf("%q is not one of %s", text, strings.Join(names, ", "))
	}
	*value = E(i)
	return nil
}
