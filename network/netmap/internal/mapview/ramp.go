package mapview

import (
	"slices"

	"github.com/planemsf/planemsf/internal/report"
)

// addRamp adds a style for each class of the values, which it sorts, and returns
// the style of a value. The label of base starts theirs, as in "Adds up to 50 m".
// The higher a class, the fewer values it has, so the worst stand out.
func (s *Scene) addRamp(values []float64, base style, unit, labelIfNone string) func(float64) int {
	limits, first := classLimits(values), len(s.Styles)
	for class := range len(limits) + 1 {
		look, shade := base, class+len(costRamp)-len(limits)-1
		if look.Label = labelIfNone; len(limits) > 0 {
			look.Label = base.Label + " " + classRange(limits, class) + " " + unit
		}
		look.Colour, look.Width = costRamp[shade], 2+0.7*float64(shade)
		s.addStyle(look)
	}
	return classifier(limits, first)
}

// classifier returns the style of a value, given that of the first class.
func classifier(limits []float64, first int) func(float64) int {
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
		limits = append(limits, toDigits(values[len(values)*percentile/100], 2))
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
	values, siteValues []float64 // of the measures
	cutOff             []float64 // the junctions, for each bridge that cuts off several
	sites, sources     int
	hasSourceRoads     bool
}

// severeCutOff returns from how many junctions on a bridge is among the worst tenth, or 0 if they need no class of their own.
func (c *census) severeCutOff() float64 {
	const fewBridges = 40
	if slices.Sort(c.cutOff); len(c.cutOff) <= fewBridges || c.cutOff[len(c.cutOff)*9/10] <= 3 {
		return 0
	}
	return c.cutOff[len(c.cutOff)*9/10]
}

func takeCensus(r *report.Report) (c census) {
	for item := range r.Items {
		values, key := &c.values, r.Measure.Key
		switch item.Kind {
		case report.Source:
			c.sites, c.sources = c.sites+1, c.sources+1
			continue
		case report.SourceRoad:
			c.hasSourceRoads = true
		case report.Site:
			values, key, c.sites = &c.siteValues, r.SiteMeasure.Key, c.sites+1
		case report.Outline, report.ServiceLine: // they repeat the fields of their site
			if item.Edge == nil {
				continue
			}
		}
		if junctions, _ := item.Fields.Number("msf_cut_off"); junctions > 1 {
			c.cutOff = append(c.cutOff, junctions)
		}
		if value, ok := item.Fields.Number(key); ok && key != "" {
			*values = append(*values, value)
		}
	}
	return c
}
