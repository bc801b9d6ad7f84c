package network

import (
	"fmt"

	"github.com/planemsf/planemsf/network/internal/fault"
	"github.com/planemsf/planemsf/network/internal/ids"
)

// The causes of a refused build or edit. They come wrapped, with details, so
// test for them with [errors.Is]. Where a message names the options that would mend the
// fault, [errors.As] finds an interface{ Remedy() []string } that lists
// them, as in "Options.AllowNegative".
var (
	// ErrBadOption means that an option is out of range, or contradicts another.
	ErrBadOption = fault.ErrBadOption
	// ErrUnknownProperty means that no feature has a property named in [Options].
	ErrUnknownProperty = fault.ErrUnknownProperty
	// ErrMissingWeight means that a cost is absent, null or empty.
	ErrMissingWeight = fault.ErrMissingWeight
	// ErrBadWeight means that a cost is not a finite number of at most 1e100.
	ErrBadWeight = fault.ErrBadWeight
	// ErrNegativeWeight means that a cost is below zero without [Options.AllowNegative].
	ErrNegativeWeight = fault.ErrNegativeWeight
	// ErrBadSpeed means that a feature has no speed above 0, by [Options.Speed] or [Options.Speeds].
	ErrBadSpeed = fault.ErrBadSpeed
	// ErrBadPosition means that a coordinate is not finite, or is out of range for the CRS.
	ErrBadPosition = fault.ErrBadPosition
	// ErrOtherCRS means that some positions are not in the network's system.
	ErrOtherCRS = fault.ErrOtherCRS
	// ErrNoLine means that an inserted feature has no line with two distinct positions.
	ErrNoLine = fault.ErrNoLine
	// ErrUnknownID means that an id names no feature and no edge.
	ErrUnknownID = fault.ErrUnknownID
	// ErrMissingNode means that a feature lacks one of the ids of [Options.Nodes].
	ErrMissingNode = fault.ErrMissingNode
	// ErrUnknownNode means that a query names a node at which no edge ends, open or closed.
	ErrUnknownNode = fault.ErrUnknownNode
	// ErrIDInUse means that an inserted feature's id is taken.
	ErrIDInUse = fault.ErrIDInUse
	// ErrBadEdit means that an edit has an unknown operation or lacks an id.
	ErrBadEdit = fault.ErrBadEdit
	// ErrNothingToUndo means that no edit is left to take back, or that the one
	// asked for lies beyond [Options.UndoLimit].
	ErrNothingToUndo = fault.ErrNothingToUndo
	// ErrEmpty means that a query needs a road and the network has none, open or closed.
	ErrEmpty = fault.ErrEmpty
	// ErrTooLarge means that a network would have more than 100 million edges, or
	// that its lines cross or crowd each other too much for [Crossings] or [Options.Snap].
	ErrTooLarge = fault.ErrTooLarge
	// ErrMismatch means that [Network.Verify] or [Network.Check] found a fault.
	ErrMismatch = fault.ErrMismatch
)

// A FeatureError says which feature a build or an edit stopped at.
type FeatureError struct {
	Row int    // the feature's place in the input, from 1; 0 in an edit
	ID  string // its id, or the id that the edit gave; "" if unknown
	Err error  // the cause
}

// Error names the feature, then the cause.
func (e *FeatureError) Error() string { return fmt.Sprintf("%s: %v", e.place(), e.Err) }

func (e *FeatureError) place() string {
	switch {
	case e.Row == 0:
		return fmt.Sprintf("feature %q", e.ID)
	case e.ID == "" || e.ID == ids.Row(e.Row):
		return fmt.Sprintf("feature %d", e.Row)
	}
	return fmt.Sprintf("feature %d (id %q)", e.Row, e.ID)
}

// Unwrap returns the cause.
func (e *FeatureError) Unwrap() error { return e.Err }
