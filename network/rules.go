package network

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/planemsf/planemsf/internal/float"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/props"
)

// maxWeight keeps every sum of weights finite.
const maxWeight = 1e100

// maxListed is how many property names a message lists.
const maxListed = 60

// A cost is what a feature or an edge weighs as a whole. The zero value is "its length".
type cost struct {
	weight float64
	given  bool
	isRate bool // weight is for each unit of length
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
		case c.isRate:
			set(i, c.weight*edges[i].length+0)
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

// existing splits the option Existing.
func (o *Options) existing() (name, value string, hasValue bool) {
	name, value, hasValue = strings.Cut(o.Existing, "=")
	return strings.TrimSpace(name), value, hasValue
}

func (o *Options) picksAsExisting(f *Feature) bool {
	if o.Existing == "" {
		return false
	}
	name, value, hasValue := o.existing()
	if hasValue {
		return props.Equals(props.Find(f.Properties, name), value)
	}
	return props.Yes(props.Find(f.Properties, name))
}

// cost reads a feature's cost from its properties.
func (o *Options) cost(f *Feature) (cost, error) {
	name := cmp.Or(o.Weight, o.Rate)
	switch {
	case o.picksAsExisting(f):
		return cost{given: true}, nil
	case name == "":
		return cost{}, nil
	}
	c, err := o.readCost(props.Find(f.Properties, name))
	if err != nil {
		return cost{}, fmt.Errorf("property %q: %w", name, err)
	}
	c.isRate = o.Rate != ""
	return c, nil
}

func (o *Options) readCost(value []byte) (cost, error) {
	weight, isNumber := props.Number(value)
	switch blank := props.Blank(value); {
	case o.DefaultWeight != nil && (blank || !float.Finite(weight)):
		return o.givenCost(*o.DefaultWeight)
	case blank && len(value) > len(`""`) && value[0] == '"':
		// Text such as NaN is both, and callers may test for either.
		return cost{}, fmt.Errorf("%w: %s stands for no value%.0w", ErrMissingWeight, value, ErrBadWeight)
	case blank:
		return cost{}, ErrMissingWeight
	case !isNumber:
		return cost{}, fmt.Errorf("%w: %.40q is not a number", ErrBadWeight, strings.Trim(string(value), `"`))
	}
	return o.givenCost(weight)
}

func (o *Options) givenCost(weight float64) (cost, error) {
	switch {
	case !(math.Abs(weight) <= maxWeight):
		return cost{}, fmt.Errorf("%w: %v is not a finite number of at most %v", ErrBadWeight, weight, maxWeight)
	case weight < 0 && !o.AllowNegative:
		return cost{}, fmt.Errorf("%w %v", ErrNegativeWeight, weight)
	}
	return cost{weight: weight + 0, given: true}, nil // adding 0 turns −0 into 0
}

// validate refuses options that cannot work on these features.
func (o *Options) validate(features []Feature) error {
	existing, _, _ := o.existing()
	switch {
	case o.Junctions < 0 || int(o.Junctions) >= len(junctionsNames) || o.CRS < 0 || int(o.CRS) >= len(crsNames):
		return fmt.Errorf("%w: junctions %v, crs %v", ErrBadOption, o.Junctions, o.CRS)
	case o.Weight != "" && o.Rate != "":
		return fmt.Errorf("%w: a cost comes from either a weight or a rate, not from both", ErrBadOption)
	case o.Existing != "" && existing == "":
		return fmt.Errorf("%w: existing: %q names no property; give PROP or PROP=VALUE", ErrBadOption, o.Existing)
	case !(0 <= o.Snap && o.Snap <= geodesy.MaxCoordinate):
		return fmt.Errorf("%w: snap: %v is not a distance from 0 to %v", ErrBadOption, o.Snap, geodesy.MaxCoordinate)
	}
	if o.DefaultWeight != nil {
		if _, err := o.givenCost(*o.DefaultWeight); err != nil {
			return fmt.Errorf("default weight: %w", err)
		}
	}
	for _, name := range []string{o.ID, o.Weight, o.Rate, existing} {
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
