package netfile

import (
	"errors"
	"fmt"

	"github.com/planemsf/planemsf/network/netfile/internal/csvtable"
	"github.com/planemsf/planemsf/network/netfile/internal/jsonseq"
)

// An Error is a fault at a place in the input. Where a feature or an edit is at
// fault, Err wraps a [*network.FeatureError] or says which.
type Error struct {
	Line int // from 1; 0 in a format that has no lines
	Err  error
}

// Error gives the line, then the cause.
func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Err.Error()
	}
	return fmt.Sprintf("line %d: %v", e.Line, e.Err)
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// scanError keeps the internal error types out of callers' sight.
func scanError(err error) error {
	if fault, ok := errors.AsType[*jsonseq.Error](err); ok {
		return &Error{fault.Line, fault.Err}
	}
	if fault, ok := errors.AsType[*csvtable.Error](err); ok {
		return &Error{fault.Line, fault.Err}
	}
	return err
}

// at places an error on a line, if there is an error and the format has lines.
func at(line int, err error) error {
	if err == nil || line == 0 {
		return err
	}
	return &Error{line, err}
}
