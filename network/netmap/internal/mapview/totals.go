package mapview

import (
	"math"
	"strconv"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
	"golang.org/x/text/number"

	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
)

func totals(s network.Summary) [][2]string {
	rows := [][2]string{
		{"forest weight", amount(s.Weight) + " " + s.UnitName},
		{"forest edges", wording.Count(s.ForestEdges)},
		{"edges", wording.Count(s.Edges)},
		{"junctions", wording.Count(s.Junctions)},
		{"components", wording.Count(s.Components)},
	}
	if s.Existing != nil && s.New != nil {
		tally := func(t *network.Tally) string {
			return wording.Counted(t.Edges, "edge") + ", " + amount(t.Length) + " " + s.LengthUnit
		}
		rows = append(rows, [2]string{"already built", tally(s.Existing)}, [2]string{"to build", tally(s.New)})
	}
	if s.LeftOut != nil {
		rows = append(rows, [2]string{"left out", wording.Counted(*s.LeftOut, "feature")})
	}
	return rows
}

var english = message.NewPrinter(language.English)

// amount writes up to two decimals, or three digits of a very small or large number.
func amount(x float64) string {
	if size := math.Abs(x); size >= 1e15 || size < 1 {
		return strconv.FormatFloat(x, 'g', 3, 64)
	}
	return english.Sprint(number.Decimal(x, number.MaxFractionDigits(2)))
}

// change writes an amount with its sign.
func change(x float64) string {
	switch {
	case x < 0:
		return "−" + amount(-x)
	case x > 0:
		return "+" + amount(x)
	}
	return "0"
}
