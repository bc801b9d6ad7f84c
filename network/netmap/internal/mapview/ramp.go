package mapview

import (
	"slices"
	"strconv"

	"github.com/planemsf/planemsf/internal/report"
)

// addRamp adds a style for each class of the values, which it sorts, and returns
// the style of a value. The classes are labelled "verb up to 50 unit" and so on.
// The higher a class, the fewer values it has, so the worst stand out.
func (s *Scene) addRamp(values []float64, verb, unit, labelIfNone string) func(float64) int {
	limits, first := classLimits(values), len(s.Styles)
	for class := range len(limits) + 1 {
		label, shade := labelIfNone, class+len(costRamp)-len(limits)-1
		if len(limits) > 0 {
			label = verb + " " + classRange(limits, class) + " " + unit
		}
		s.addStyle(style{Label: label, Colour: costRamp[shade], Width: 2 + 0.7*float64(shade)})
	}
	return func(value float64) int {
		class, _ := slices.BinarySearch(limits, value)
		return first + class
	}
}

// classLimits returns round upper limits for all classes but the last.
func classLimits(values []float64) (limits []float64) {
	if len(values) == 0 {
		return nil
	}
	slices.Sort(values)
	for _, percentile := range []int{50, 80, 95} {
		limit, _ := strconv.ParseFloat(strconv.FormatFloat(values[len(values)*percentile/100], 'g', 2, 64), 64)
		limits = append(limits, limit)
	}
	return slices.Compact(limits)
}

func classRange(limits []float64, class int) string {
	switch class {
	case 0:
		return "up to " + amount(limits[0])
	case len(limits):
		return "over " + amount(limits[class-1])
	}
	return amount(limits[class-1]) + " to " + amount(limits[class])
}

// A census is what the legend must know of a report's items before any is drawn.
type census struct {
	values []float64 // of the measure
	sites  int
	closed bool
}

func takeCensus(r *report.Report) (c census) {
	for item := range r.Items {
		if value, ok := item.Fields.Number(r.Measure.Key); ok {
			c.values = append(c.values, value)
		}
		if item.Kind == report.Site || item.Kind == report.Source {
			c.sites++
		}
		c.closed = c.closed || item.Kind == report.ClosedRoad
	}
	return c
}
