package netfile

import (
	"errors"
	"fmt"

	"github.com/planemsf/planemsf/network/netfile/internal/jsonseq"
)

// An Error is a fault at a place in the input. Where a feature or an edit is at
// fault, Err wraps a [*network.FeatureError] or says which.
type Error struct {
	Line int // from 1
	Err  error
}

// Error gives the line, then the cause.
func (e *Error) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// scanError keeps the internal error type out of callers' sight.
func scanError(err error) error {
	if fault, ok := errors.AsType[*jsonseq.Error](err); ok {
		return &Error{fault.Line, fault.Err}
	}
	return err
}
