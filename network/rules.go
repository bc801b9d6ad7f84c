package network

import (
	"fmt"
	"slices"
	"strings"

	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/levels"
	"github.com/planemsf/planemsf/network/internal/props"
)

// rules are the options with their texts parsed. They serve the build and every insert.
type rules struct {
	Options
	nodes  [2]string
	levels levels.Rule
	rates  map[string]float64 // by props.Class
}

// Validate returns an error, most often an [ErrBadOption], if the options cannot
// work whatever the features are. [Builder.Build] returns the same.
func (o Options) Validate() error {
	_, err := o.parse()
	return err
}

func (o Options) parse() (r rules, err error) {
	r.Options = o.clone()
	if fault := o.contradiction(); fault != "" {
		return r, fmt.Errorf("%w: %s", ErrBadOption, fault)
	}
	if o.DefaultWeight != nil {
		if _, err := r.givenCost(*o.DefaultWeight); err != nil {
			return r, fmt.Errorf("default weight: %w", err)
		}
	}
	if o.Nodes != "" {
		from, to, _ := strings.Cut(o.Nodes, ",")
		if r.nodes = [2]string{strings.TrimSpace(from), strings.TrimSpace(to)}; slices.Contains(r.nodes[:], "") || strings.Contains(to, ",") {
			return r, fmt.Errorf("%w: nodes: %q is not FROM,TO, the names of two properties", ErrBadOption, o.Nodes)
		}
	}
	if r.levels, err = levels.Parse(o.Levels); err != nil {
		return r, fmt.Errorf("%w: levels: %w", ErrBadOption, err)
	}
	return r, r.parseRates()
}

func (o *Options) contradiction() string {
	isDistance := func(d float64) bool { return 0 <= d && d <= geodesy.MaxCoordinate }
	switch existing, _, _ := o.existingParts(); {
	case o.Junctions < 0 || int(o.Junctions) >= len(junctionsNames) || o.CRS < 0 || int(o.CRS) >= len(crsNames):
		return fmt.Sprintf("junctions %v, crs %v", o.Junctions, o.CRS)
	case o.Weight != "" && o.Rate != "":
		return "a cost comes from either a weight or a rate, not from both"
	case o.Existing != "" && existing == "":
		return fmt.Sprintf("existing: %q names no property; give PROP or PROP=VALUE", o.Existing)
	case !isDistance(o.Snap):
		return fmt.Sprintf("snap: %v is not a distance from 0 to %v", o.Snap, geodesy.MaxCoordinate)
	case !isDistance(o.Tolerance):
		return fmt.Sprintf("tolerance: %v is not a distance from 0 to %v", o.Tolerance, geodesy.MaxCoordinate)
	case o.Rates != "" && o.Rate == "":
		return "--rates needs --rate, the property that holds each road's class"
	case o.ReverseWeight != "" && o.Weight == "":
		return "--reverse-weight needs --weight, the cost of the other direction"
	case o.FromPoints && (o.Weight+o.Rate+o.Existing+o.Nodes+o.Levels != "" || o.Rings):
		return "the links of --from-points weigh their length, which an edit can change, and join at their points, " +
			"so leave out --weight, --rate, --existing, --nodes, --levels and --rings"
	case o.Nodes != "" && (o.Junctions == Crossings || o.Snap > 0 || o.Tolerance > 0):
		return "with --nodes only the ids say which ends join, so leave out --junctions crossings, --snap and --tolerance"
	}
	return ""
}

// properties returns those that the rules read, each of which some feature must have.
func (r *rules) properties() []string {
	existing, _, _ := r.existingParts()
	names := []string{r.ID, r.Weight, r.ReverseWeight, r.Rate, existing, r.nodes[0], r.nodes[1], r.levels.From, r.levels.To}
	return slices.DeleteFunc(append(names, r.Where.Properties()...), func(name string) bool { return name == "" })
}

// name returns the id that f gives itself, or "".
func (o *Options) name(f *Feature) string {
	if o.ID != "" {
		if id, ok := props.ID(props.Tag(f.Properties, o.ID)); ok {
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

func (o *Options) existingParts() (name, value string, hasValue bool) {
	name, value, hasValue = strings.Cut(o.Existing, "=")
	return strings.TrimSpace(name), value, hasValue
}

func (o *Options) picksAsExisting(properties []byte) bool {
	if o.Existing == "" {
		return false
	}
	name, wanted, hasValue := o.existingParts()
	value := props.Tag(properties, name)
	if !hasValue {
		return props.Yes(value)
	}
	return props.Equals(value, wanted) || props.Equals(props.First(value), wanted)
}

// joinsInner reports whether lines join at the shared positions between their ends.
func (r *rules) joinsInner() bool { return r.Junctions != Ends && r.Nodes == "" }

// joinsByGeometry reports whether lines can join where they have no position in common.
func (r *rules) joinsByGeometry() bool { return r.Junctions == Crossings || r.Snap > 0 }
