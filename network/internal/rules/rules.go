// Package rules parses a network's options, once. The build, every insert, the
// readers, the analyses and the maps all go by the one result, which never changes once the files are read.
package rules

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network/internal/fault"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/levels"
)

// Options are those of package network, which describes them, in plain types.
type Options struct {
	ID, Weight, Rate, Rates, ReverseWeight, Existing        string
	Speed, Speeds                                           string
	ByWeight                                                bool
	Nodes, Levels, System                                   string
	DefaultWeight                                           *float64
	Snap, Tolerance                                         float64
	AllowNegative, MergeTwins, Rings, FromPoints, BuiltOnly bool
	Saved                                                   bool
	OnlyAtEnds, AtCrossings                                 bool // where lines join; with neither, at shared positions
	Where                                                   Filter
	CRS                                                     int // as geodesy.Of takes it, or 0 to follow the file
}

// Rules are options with their texts parsed.
type Rules struct {
	Options
	// Nodes and Levels hide the texts that they were parsed from, so that nothing reads those again.
	Nodes  [2]string // the properties with the ids at a link's ends
	Levels levels.Rule
	Origin Origin

	existing      Filter
	rates, speeds classes
	speedCodes    bool // some class of speeds starts like a number
}

// Parse returns the rules, or an error if the options cannot work whatever the
// features are. The rules are never nil, so that a reader can go on to the build, which reports that.
func Parse(o Options) (r *Rules, err error) {
	r = &Rules{Options: o}
	if r.existing, err = parseExisting(o.Existing); err != nil {
		return r, fmt.Errorf("existing: %w", err)
	}
	nodesErr := r.parseNodes(o.Nodes)
	if r.Levels, err = levels.Parse(o.Levels); err != nil {
		err = fmt.Errorf("%w: levels: %w", fault.ErrBadOption, err)
	}
	if flaw := r.contradiction(&o); flaw != nil {
		return r, fmt.Errorf("%w: %w", fault.ErrBadOption, flaw)
	}
	return r, cmp.Or(r.checkDefaultWeight(), nodesErr, err, r.parseRates(), r.parseSpeeds())
}

func (r *Rules) parseNodes(text string) error {
	from, to, _ := strings.Cut(text, ",")
	r.Nodes = [2]string{strings.TrimSpace(from), strings.TrimSpace(to)}
	if text != "" && (slices.Contains(r.Nodes[:], "") || strings.Contains(to, ",")) {
		return fmt.Errorf("%w: nodes: %q is not FROM,TO, the names of two properties", fault.ErrBadOption, text)
	}
	return nil
}

func (r *Rules) checkDefaultWeight() error {
	if r.DefaultWeight == nil {
		return nil
	}
	if _, err := r.GivenCost(*r.DefaultWeight); err != nil {
		return fmt.Errorf("default weight: %w", err)
	}
	return nil
}

func (r *Rules) contradiction(o *Options) error {
	isDistance := func(d float64) bool { return 0 <= d && d <= geodesy.MaxCoordinate }
	switch {
	case o.Weight != "" && o.Rate != "":
		return errors.New("a cost comes from either a weight or a rate, not from both")
	case !isDistance(o.Snap):
		return fmt.Errorf("snap: %v is not a distance from 0 to %v", o.Snap, geodesy.MaxCoordinate)
	case !isDistance(o.Tolerance):
		return fmt.Errorf("tolerance: %v is not a distance from 0 to %v", o.Tolerance, geodesy.MaxCoordinate)
	case o.Rates != "" && o.Rate == "":
		return remedy.Errorf("%v needs %v, the property that holds each road's class", remedy.Rates, remedy.Rate)
	case o.ByWeight && r.BySpeed():
		return remedy.Errorf("travel goes either by %v and %v or by %v, not by both", remedy.Speed, remedy.Speeds, remedy.ByWeight)
	case o.FromPoints && o.Speed != "":
		return remedy.Errorf("the links of %v have no property for %v; %v alone gives them all one speed", remedy.FromPoints, remedy.Speed, remedy.Speeds.To("*=30"))
	case o.ReverseWeight != "" && o.Weight == "":
		return remedy.Errorf("%v needs %v, the cost of the other direction", remedy.ReverseWeight, remedy.Weight)
	case o.FromPoints && (o.Weight+o.Rate+o.Existing+o.Nodes+o.Levels != "" || o.Rings):
		return remedy.Errorf("the links of %v weigh their length, which an edit can change, and join at their points, so leave out %v, %v, %v, %v, %v and %v",
			remedy.FromPoints, remedy.Weight, remedy.Rate, remedy.Existing, remedy.Nodes, remedy.Levels, remedy.Rings)
	case o.FromPoints && o.Saved:
		return remedy.Errorf("a saved network has its links already, so leave out %v", remedy.FromPoints)
	case o.Nodes != "" && (o.AtCrossings || o.Snap > 0 || o.Tolerance > 0):
		return remedy.Errorf("with %v only the ids say which ends join, so leave out %v, %v and %v",
			remedy.Nodes, remedy.Junctions.To("crossings"), remedy.Snap, remedy.Tolerance)
	}
	return nil
}

// ByNodes reports whether ends join by their node ids, and not by their positions.
func (r *Rules) ByNodes() bool { return r.Options.Nodes != "" }

// JoinsInner reports whether lines join at the shared positions between their ends.
func (r *Rules) JoinsInner() bool { return !r.OnlyAtEnds && !r.ByNodes() }

// JoinsByGeometry reports whether lines can join where they have no position in common.
func (r *Rules) JoinsByGeometry() bool { return r.AtCrossings || r.Snap > 0 }

// MayLeaveOut reports whether some feature could be left out of the network.
func (r *Rules) MayLeaveOut() bool {
	return r.Where != (Filter{}) || r.ReverseWeight != "" || r.BuiltOnly || r.Origin.Filtered
}

// LeftOutBy words the ways in which a feature can be left out.
func (r *Rules) LeftOutBy() string {
	if r.BuiltOnly {
		return fmt.Sprintf("by %v, by %v or as closed both ways", remedy.BuiltOnly, remedy.Where)
	}
	return fmt.Sprintf("by %v or as closed both ways", remedy.Where)
}

// Tested returns the properties that some condition tests, and those of them that it compares with a number.
func (r *Rules) Tested() (all, numbers []string) {
	return append(r.existing.Properties(), r.Where.Properties()...), append(r.existing.Numbers(), r.Where.Numbers()...)
}

// WeightUnit returns the name of the unit of weight, given that of length.
func (r *Rules) WeightUnit(length string) string {
	switch {
	case r.Origin.CostUnknown:
		return "msf_weight"
	case r.Rates != "":
		return "cost"
	case r.Rate != "":
		return r.Rate + "*" + length
	}
	return cmp.Or(r.Weight, length)
}

// A Holder lets a public type share its rules with the other packages of this module.
// Embedded under an unexported alias, it adds nothing to that type's API.
type Holder struct{ held *Rules }

// Hold returns a holder of r.
func Hold(r *Rules) Holder { return Holder{r} }

func (h *Holder) rules() *Rules { return h.held }

// Of returns the rules of a network or a builder.
func Of(holder interface{ rules() *Rules }) *Rules { return holder.rules() }
