package network

import (
	"cmp"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/rules"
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

	heldFile
}

// heldFile lets package netfile say what the settings of a feature's file make of it.
type heldFile = rules.FileHolder

// file returns nil for a feature whose file has no settings.
func (f *Feature) file() *rules.File { return rules.FileOf(f.heldFile) }

func (f *Feature) nameProperty() string {
	if f.file() == nil {
		return ""
	}
	return f.file().Name
}

// ownID returns the id that the feature gives itself, or "".
func (f *Feature) ownID(r *rules.Rules) string {
	return cmp.Or(f.file().IDOf(f.Properties), r.Name(f.ID, f.Properties))
}

// A Line is one LineString of a feature.
type Line struct {
	Points orb.LineString
	// Text is optional: the JSON array of positions as a file wrote it, with
	// any Z and M. The network hands it back in [Span], and reads it only for
	// the levels "z".
	Text []byte
}
