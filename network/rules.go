package network

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/planemsf/planemsf/internal/props"
)

// maxWeight keeps every sum of weights finite.
const maxWeight = 1e100

// maxListed is how many property names a message lists.
const maxListed = 60

// A cost is what a feature or an edge weighs as a whole. The zero value is "its length".
type cost struct {
	weight float64
	given  bool
}

// share sets the weights of edges that bear the cost together.
func (c cost) share(edges []edge, set func(i int, weight float64)) {
	total := 0.0
	for i := range edges {
		total += edges[i].length
	}
	for i := range edges {
		switch {
		case !c.given:
			set(i, edges[i].length)
		case total == 0: // distinct positions at a pole
			set(i, c.weight/float64(len(edges)))
		default:
			set(i, c.weight*(edges[i].length/total))
		}
	}
}

// name returns the id that f gives itself, or "".
func (o *Options) name(f *Feature) string {
	if o.ID != "" {
		if id, ok := props.ID(props.Find(f.Properties, o.ID)); ok {
			return id
		}
	}
	if f.ID != "" {
		return f.ID
	}
	id, ok := props.ID(props.Find(f.Properties, "id"))
	if !ok {
		id, _ = props.ID(props.Find(f.Properties, "@id"))
	}
	return id
}

// cost reads a feature's cost from its properties.
func (o *Options) cost(f *Feature) (cost, error) {
	if o.Weight == "" {
		return cost{}, nil
	}
	value := props.Find(f.Properties, o.Weight)
	weight, isNumber := props.Number(value)
	switch blank := props.Blank(value); {
	case o.DefaultWeight != nil && (blank || math.IsNaN(weight) || math.IsInf(weight, 0)):
		return o.givenCost(*o.DefaultWeight)
	case blank:
		return cost{}, fmt.Errorf("property %q: %w", o.Weight, ErrMissingWeight)
	case !isNumber:
		return cost{}, fmt.Errorf("property %q: %w: %.40q is not a number", o.Weight, ErrBadWeight, strings.Trim(string(value), `"`))
	}
	c, err := o.givenCost(weight)
	if err != nil {
		return cost{}, fmt.Errorf("property %q: %w", o.Weight, err)
	}
	return c, nil
}

func (o *Options) givenCost(weight float64) (cost, error) {
	switch {
	case !(math.Abs(weight) <= maxWeight):
		return cost{}, fmt.Errorf("%w: %v is not a finite number of at most %v", ErrBadWeight, weight, maxWeight)
	case weight < 0 && !o.AllowNegative:
		return cost{}, fmt.Errorf("%w %v", ErrNegativeWeight, weight)
	}
	return cost{weight + 0, true}, nil // adding 0 turns −0 into 0
}

// validate refuses options that cannot work on these features.
func (o *Options) validate(features []Feature) error {
	if o.Junctions < 0 || int(o.Junctions) >= len(junctionsNames) || o.CRS < 0 || int(o.CRS) >= len(crsNames) {
		return fmt.Errorf("no such options: junctions %v, crs %v", o.Junctions, o.CRS)
	}
	if o.DefaultWeight != nil {
		if _, err := o.givenCost(*o.DefaultWeight); err != nil {
			return fmt.Errorf("default weight: %w", err)
		}
	}
	for _, name := range []string{o.ID, o.Weight} {
		has := func(f Feature) bool { return props.Find(f.Properties, name) != nil }
		if name != "" && len(features) > 0 && !slices.ContainsFunc(features, has) {
			return fmt.Errorf("%w %q; the features have %s", ErrUnknownProperty, name, listProperties(features))
		}
	}
	return nil
}

func listProperties(features []Feature) string {
	seen := map[string]bool{}
	for _, f := range features {
		for name := range props.Members(f.Properties) {
			seen[string(name)] = true
		}
	}
	if len(seen) == 0 {
		return "no properties"
	}
	names := slices.Sorted(maps.Keys(seen))[:min(len(seen), maxListed)]
	for i, name := range names {
		names[i] = strconv.Quote(name)
	}
	list := strings.Join(names, ", ")
	if more := len(seen) - len(names); more > 0 {
		list += fmt.Sprintf(" and %d more", more)
	}
	return list
}
