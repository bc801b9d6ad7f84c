package rules

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/planemsf/planemsf/internal/float"
	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network/internal/fault"
	"github.com/planemsf/planemsf/network/internal/props"
)

// maxWeight keeps every sum of weights finite.
const maxWeight = 1e100

// A Cost is what a feature or an edge weighs as a whole. The zero value is "its length".
type Cost struct {
	weight float64
	given  bool
	isRate bool // weight is for each unit of length
}

// Of returns the weight of one of count parts that bear the cost together, given
// its length and theirs.
func (c Cost) Of(length, total float64, count int) float64 {
	switch {
	case !c.given:
		return length
	case c.isRate:
		return c.weight*length + 0
	case total == 0: // links with no positions, lifts, or distinct positions at a pole
		return c.weight / float64(count)
	}
	return c.weight * (length / total)
}

// Whole returns the cost that is this weight, whatever the length.
func Whole(weight float64) Cost { return Cost{weight: weight, given: true} }

// IsRate reports whether c is a given weight for each unit of length.
func (c Cost) IsRate() bool { return c.isRate }

// IsWhole reports whether c is a sum that does not grow with length.
func (c Cost) IsWhole() bool { return c.given && !c.isRate }

// CostOf reads a feature's cost from its properties.
func (r *Rules) CostOf(properties []byte) (Cost, error) {
	name := cmp.Or(r.Weight, r.Rate)
	switch {
	case r.IsExisting(properties):
		return Cost{given: true}, nil
	case name == "":
		return Cost{}, nil
	}
	value, read := props.Tag(properties, name), r.readCost
	switch {
	case r.rates != nil:
		read = r.rateOfClass
	case r.ReverseWeight != "":
		if back := props.Tag(properties, r.ReverseWeight); isCheaperWay(back, value) {
			name, value = r.ReverseWeight, back
		}
	}
	c, err := read(value)
	if err != nil {
		return Cost{}, fmt.Errorf("property %q: %w", name, err)
	}
	c.isRate = r.Rate != ""
	return c, nil
}

// isCheaperWay reports whether the cost of one direction is to be read in place
// of the other's. One that is no number is, so that it gets reported.
func isCheaperWay(value, other []byte) bool {
	x, isNumber := props.Number(value)
	y, otherIsNumber := props.Number(other)
	switch {
	case props.Blank(value) || x < 0:
		return false
	case !otherIsNumber && !props.Blank(other):
		return false
	}
	return !isNumber || props.Blank(other) || y < 0 || x < y
}

// ClosedBothWays reports whether Options.ReverseWeight leaves a feature no open direction.
func (r *Rules) ClosedBothWays(properties []byte) bool {
	if r.ReverseWeight == "" {
		return false
	}
	closed, blank := 0, 0
	for _, name := range [2]string{r.Weight, r.ReverseWeight} {
		value := props.Tag(properties, name)
		if x, _ := props.Number(value); x < 0 {
			closed++
		} else if props.Blank(value) {
			blank++
		}
	}
	return closed > 0 && closed+blank == 2
}

func (r *Rules) readCost(value []byte) (Cost, error) {
	weight, isNumber := props.Number(value)
	switch blank := props.Blank(value); {
	case r.DefaultWeight != nil && (blank || !float.Finite(weight)):
		return r.GivenCost(*r.DefaultWeight)
	case blank && len(value) > len(`""`) && value[0] == '"':
		// Text such as NaN is both, and callers may test for either.
		return Cost{}, fmt.Errorf("%w: %s stands for no value%.0w", fault.ErrMissingWeight, value, fault.ErrBadWeight)
	case blank:
		return Cost{}, fault.ErrMissingWeight
	case !isNumber && r.Rate != "":
		return Cost{}, remedy.Errorf("%w: %.40q is not a number; %v gives each class of road a rate", fault.ErrBadWeight, strings.Trim(string(value), `"`), remedy.Rates)
	case !isNumber:
		return Cost{}, fmt.Errorf("%w: %.40q is not a number", fault.ErrBadWeight, strings.Trim(string(value), `"`))
	}
	return r.GivenCost(weight)
}

// GivenCost returns the cost of a whole feature or edge, unless the rules refuse that weight.
func (r *Rules) GivenCost(weight float64) (Cost, error) {
	switch {
	case !(math.Abs(weight) <= maxWeight):
		return Cost{}, fmt.Errorf("%w: %v is not a finite number of at most %v", fault.ErrBadWeight, weight, maxWeight)
	case weight < 0 && !r.AllowNegative && r.Rate != "":
		return Cost{}, remedy.Errorf("%w %v; %v accepts it as a cost", fault.ErrNegativeWeight, weight, remedy.AllowNegative)
	case weight < 0 && !r.AllowNegative:
		return Cost{}, remedy.Errorf("%w %v; %v accepts it as a cost; if it means closed one way, %v names the cost of the other",
			fault.ErrNegativeWeight, weight, remedy.AllowNegative, remedy.ReverseWeight)
	}
	return Cost{weight: weight + 0, given: true}, nil // adding 0 turns −0 into 0
}

func (r *Rules) parseRates() (err error) {
	r.rates, err = parseClasses(r.Rates, "rate", func(text []byte) (float64, error) {
		rate, isNumber := props.Number(text)
		if !isNumber {
			return 0, errors.New("it is not CLASS=RATE, as in primary=900,*=100")
		}
		_, err := r.GivenCost(rate)
		return rate, err
	})
	return err
}

func (r *Rules) rateOfClass(value []byte) (Cost, error) {
	if rate, listed := r.rates[r.rates.of(value)]; listed {
		return r.GivenCost(rate)
	}
	if r.DefaultWeight != nil {
		return r.GivenCost(*r.DefaultWeight)
	}
	class, _ := props.ID(value)
	return Cost{}, remedy.Errorf("%w: the class %.40q has no rate; add it to %v, or *=RATE for all the rest", fault.ErrMissingWeight, class, remedy.Rates)
}
