package embedding

import (
	"cmp"
	"math"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/geodesy"
)

// A Bearing places one end of an edge in the counterclockwise order around its junction.
//
// Edges that leave in the same direction are told apart by moving each a hair
// to its own left: by more for a later line, and within a line for a later
// edge. Left at the tail is right at the head, so twins nest in opposite orders
// at their two ends, and the pieces of a split edge lie where that edge lay.
type Bearing struct {
	heading    Heading
	line, edge int64
}

// NewBearing returns the Bearing of an edge's tail (end 0) or head (end 1).
// line and edge count, from 0, the order in which they were made.
func NewBearing(heading Heading, line, edge int64, end int) Bearing {
	if end == 1 {
		return Bearing{heading, ^line, ^edge}
	}
	return Bearing{heading, line, edge}
}

// Compare orders bearings counterclockwise from east.
func (b Bearing) Compare(other Bearing) int {
	if b.heading != other.heading {
		return cmp.Compare(b.heading, other.heading)
	}
	return cmp.Or(cmp.Compare(b.line, other.line), cmp.Compare(b.edge, other.edge))
}

// Between reports whether, turning counterclockwise from a, one meets b before c.
func Between(a, b, c Bearing) bool {
	ab, bc, ca := a.Compare(b) < 0, b.Compare(c) < 0, c.Compare(a) < 0
	return ab && bc || bc && ca || ca && ab
}

// Headings returns the directions in which a path leaves its first and its last position.
func Headings(metric geodesy.Metric, path []orb.Point) [2]Heading {
	last := len(path) - 1
	return [2]Heading{heading(metric.Step(path[0], path[1])), heading(metric.Step(path[last], path[last-1]))}
}

// A Heading grows with the angle of a direction from east, and is cheaper than
// the angle. Directions within about a billionth of a turn may get the same.
type Heading uint32

func heading(dx, dy float64) Heading {
	const quarter = 1 << 30
	cosine := dx / (math.Abs(dx) + math.Abs(dy))
	switch {
	case math.IsNaN(cosine): // the step across the antimeridian rounded to nothing
		return 0
	case dy < 0:
		return Heading(min((3+cosine)*quarter, math.MaxUint32))
	}
	return Heading((1 - cosine) * quarter)
}
