package network

import (
	"github.com/paulmach/orb"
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
	// any Z and M. The network hands it back in [Span], and reads it only for
	// the levels "z".
	Text []byte
}
