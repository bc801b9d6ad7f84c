package reach

import "errors"

// Errors come wrapped with the value at fault. Test for them with [errors.Is].
var (
	// ErrVertex is returned for a vertex out of range, or a negative count of them.
	ErrVertex = errors.New("reach: no such vertex")
	// ErrArc is returned for the deletion of an arc that the graph does not have.
	ErrArc = errors.New("reach: no such arc")
	// ErrCentre is returned by InsertAround for an arc that has neither end at the centre.
	ErrCentre = errors.New("reach: arc does not touch the centre")
	// ErrOption is returned for a parameter outside its range.
	ErrOption = errors.New("reach: bad parameter")
	// ErrTooLarge is returned for a graph whose tables would pass the memory
	// budget, or that has more vertices than their entries can count.
	ErrTooLarge = errors.New("reach: graph too large")
)
