package geotiff

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/planemsf/planemsf/network/internal/rules"
)

// A meaning says what the numbers that a band stores stand for.
type meaning struct {
	scale, offset float64
	noData        float64 // NaN if there is no such number, since NaN always is one
}

var numeral = regexp.MustCompile(`[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?`)

// condition returns the test of a stored number. A filter is too slow to ask about each cell, but its
// answer changes only at the numbers that it names. So it is asked once at each, and once between them.
func (b *band) condition(file *rules.File, m meaning) (func(stored float64) bool, error) {
	where := file.Where
	for _, name := range file.Properties() {
		if !strings.EqualFold(name, "value") {
			return nil, fmt.Errorf(`a setting names %q, but the cells of a raster have only the property "value", as in value>0.3`, name)
		}
	}
	limits := []float64{0, 1} // which false and true stand for
	for _, text := range numeral.FindAllString(strings.Join(where.Conditions(), " "), -1) {
		if x, err := strconv.ParseFloat(text, 64); err == nil {
			limits = append(limits, x)
		}
	}
	slices.Sort(limits)
	if limits = slices.Compact(limits); m.scale < 0 {
		slices.Reverse(limits)
	}
	holds := func(value float64) bool {
		if where.Conditions() == nil {
			return value > 0
		}
		return where.Match(fmt.Appendf(nil, `{"value":%s}`, strconv.FormatFloat(value, 'f', -1, 64)))
	}
	type step struct {
		stored    float64
		below, at bool
	}
	far := math.Copysign(math.MaxFloat64, m.scale)
	steps, before := make([]step, len(limits)), -far
	for i, limit := range limits {
		steps[i], before = step{b.asStored(limit, m), holds(before/2 + limit/2), holds(limit)}, limit
	}
	above, noData := holds(far), b.asStored(m.noData, meaning{scale: 1})
	// Programs round the greatest float32 in many ways when they name it as no-data, and it stays in a copy of 64 bits.
	isExtreme := math.Abs(m.noData) > 3.4e38
	return func(stored float64) bool {
		if math.IsNaN(stored) || stored == noData || isExtreme && math.Abs(stored) > 3.4e38 {
			return false
		}
		for _, s := range steps {
			if stored <= s.stored {
				return stored < s.stored && s.below || stored == s.stored && s.at
			}
		}
		return above
	}, nil
}

// asStored returns the number with which the band would hold a value. So a cell that a GIS shows
// as 0.3 equals 0.3, although as a float32, or as 3 times 0.1, it is a little more.
func (b *band) asStored(value float64, m meaning) float64 {
	stored := (value - m.offset) / m.scale
	whole := math.Round(stored)
	switch {
	case b.format == floating && b.bits == 32 && math.Abs(stored) <= math.MaxFloat32:
		return float64(float32(stored))
	case (m.scale != 1 || m.offset != 0) && math.Abs(stored-whole) <= min(1e-7*math.Abs(whole), 0.01): // The scale may have been a float32.
		return whole
	}
	return stored
}
