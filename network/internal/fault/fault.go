// Package fault holds the errors that the parts of a network return. Package
// network exports them, and says there when each occurs.
package fault

import (
	"errors"
	"fmt"
)

// The causes of a refused build, edit or query.
var (
	ErrBadOption       = errors.New("bad option")
	ErrUnknownProperty = errors.New("unknown property")
	ErrMissingWeight   = errors.New("missing weight")
	ErrBadWeight       = errors.New("bad weight")
	ErrNegativeWeight  = errors.New("negative weight")
	ErrBadSpeed        = errors.New("no speed")
	ErrBadPosition     = errors.New("bad position")
	ErrOtherCRS        = errors.New("another crs")
	ErrNoLine          = errors.New("no line with two distinct positions")
	ErrUnknownID       = errors.New("no feature or edge has this id")
	ErrMissingNode     = errors.New("missing node id")
	ErrUnknownNode     = errors.New("no edge ends at this node")
	ErrIDInUse         = errors.New("the id is in use; delete that feature first or choose another id")
	ErrBadEdit         = errors.New("bad edit")
	ErrNothingToUndo   = errors.New("nothing to undo")
	ErrEmpty           = errors.New("the network has no edges")
	ErrTooLarge        = errors.New("the network is too large")
	ErrMismatch        = errors.New("check failed")
)

// Mismatch returns the error of an audit that has found a broken invariant.
func Mismatch(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrMismatch, fmt.Sprintf(format, args...))
}
