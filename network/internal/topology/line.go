package topology

import (
	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/geodesy"
)

// DropRepeats returns line without positions that repeat the one before, and
// for each position kept its index in line. If nothing repeats it returns line
// itself and nil.
func DropRepeats(metric geodesy.Metric, line []orb.Point) (points []orb.Point, origins []int32) {
	repeats := 0
	for i := 1; i < len(line); i++ {
		if metric.Same(line[i-1], line[i]) {
			repeats++
		}
	}
	if repeats == 0 {
		return line, nil
	}
	points, origins = make([]orb.Point, 0, len(line)-repeats), make([]int32, 0, len(line)-repeats)
	for i, p := range line {
		if i == 0 || !metric.Same(line[i-1], p) {
			points, origins = append(points, p), append(origins, int32(i))
		}
	}
	return points, origins
}

// A TwinTest compares one line with the others that it meets. Two lines can
// share a great many positions, so it remembers its answers.
type TwinTest struct {
	metric   geodesy.Metric
	line     []orb.Point
	twin     int32
	stranger int32
}

// NewTwinTest returns the test for line.
func NewTwinTest(metric geodesy.Metric, line []orb.Point) TwinTest {
	return TwinTest{metric: metric, line: line, twin: -1, stranger: -1}
}

// Matches reports whether the line with this number and these points is identical or reversed.
func (t *TwinTest) Matches(number int32, points []orb.Point) bool {
	switch {
	case number == t.twin:
		return true
	case number == t.stranger || len(points) != len(t.line):
		return false
	case t.runsAlong(points, 0, 1) || t.runsAlong(points, len(points)-1, -1):
		t.twin = number
		return true
	}
	t.stranger = number
	return false
}

// Twin returns the last line that matched, or -1.
func (t *TwinTest) Twin() int32 { return t.twin }

func (t *TwinTest) runsAlong(points []orb.Point, start, step int) bool {
	for i, p := range t.line {
		if !t.metric.Same(p, points[start+i*step]) {
			return false
		}
	}
	return true
}
