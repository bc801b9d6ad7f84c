// Package levels reads how high a line runs, which tells an overpass from a crossroads.
package levels

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/props"
)

// A Level is a height in a file's own terms. A ramp has the levels of both its
// ends, and so equals neither. The zero value is the ground.
type Level struct{ Low, High float32 }

// Flat returns the level of a road that stays at one height.
func Flat(height float64) Level {
	h := float32(max(-math.MaxFloat32, min(height, math.MaxFloat32))) + 0
	return Level{h, h}
}

// Height returns the middle of l.
func (l Level) Height() float64 { return (float64(l.Low) + float64(l.High)) / 2 }

// A Kind is a source of levels.
type Kind uint8

// The kinds of [Rule].
const (
	Tags     Kind = iota // layer, bridge and tunnel, or Overture's level_rules and road_flags
	None                 // everything is on the ground
	Property             // one property for the whole feature
	AtEnds               // a property for each end
	Z                    // the third coordinate of each end
)

// A Rule says where levels come from. The zero value reads tags.
type Rule struct {
	Kind     Kind
	From, To string // the properties; the same one for the kind Property
}

// Parse reads a rule in the form of network.Options.Levels.
func Parse(text string) (Rule, error) {
	from, to, isPair := strings.Cut(text, ",")
	from, to = strings.TrimSpace(from), strings.TrimSpace(to)
	switch {
	case text == "":
		return Rule{}, nil
	case from == "" || isPair && (to == "" || strings.Contains(to, ",")):
		return Rule{}, fmt.Errorf("%q is not FROM,TO or PROP or z or none", text)
	case isPair:
		return Rule{AtEnds, from, to}, nil
	case strings.EqualFold(from, "none"):
		return Rule{Kind: None}, nil
	case from == "z":
		return Rule{Kind: Z}, nil
	}
	return Rule{Property, from, from}, nil
}

// Properties returns those that the rule names.
func (r Rule) Properties() []string {
	if r.From == "" {
		return nil
	}
	return slices.Compact([]string{r.From, r.To})
}

// PartsEnds reports whether the rule can keep apart two ends at one position.
func (r Rule) PartsEnds() bool { return r.Kind >= Property }

// A Reading is what a feature's properties say of its levels.
type Reading struct {
	kind   Kind
	ends   [2]Level
	ranges []levelRange // of Overture
}

// Read reads the properties of a feature, once for all its lines.
func (r Rule) Read(properties []byte) (reading Reading, err error) {
	reading.kind = r.Kind
	switch r.Kind {
	case Tags:
		level := fromTags(properties)
		reading.ends, reading.ranges = [2]Level{level, level}, overtureRanges(properties)
	case Property, AtEnds:
		for end, name := range [2]string{r.From, r.To} {
			if reading.ends[end], err = fromValue(props.Tag(properties, name)); err != nil {
				return reading, fmt.Errorf("property %q: %w", name, err)
			}
		}
	}
	return reading, nil
}

// fromTags returns the layer if that is a number other than 0, else 1 for a bridge and −1 for a tunnel.
func fromTags(properties []byte) Level {
	if layer, _ := props.Number(props.First(props.Tag(properties, "layer"))); math.Abs(layer) >= 0.5 {
		return Flat(math.Round(layer))
	}
	if props.Set(props.Tag(properties, "bridge")) {
		return Flat(1)
	}
	// A passage through a building is tagged as a tunnel, but stays on the ground.
	if tunnel := props.First(props.Tag(properties, "tunnel")); props.Set(tunnel) && !props.Equals(tunnel, "building_passage") {
		return Flat(-1)
	}
	return Level{}
}

// ErrNotALevel means that a property's value is neither a number nor a yes or no.
var ErrNotALevel = errors.New("is not a level, which is a number, yes or no")

func fromValue(value []byte) (Level, error) {
	value = props.First(value)
	switch height, isNumber := props.Number(value); {
	case !props.Set(value):
		return Level{}, nil
	case isNumber && !math.IsNaN(height):
		return Flat(height), nil
	case props.Yes(value):
		return Flat(1), nil
	}
	return Level{}, fmt.Errorf("%.40q %w", strings.Trim(string(value), `"`), ErrNotALevel)
}

// Profile returns the levels along one of the feature's lines, or nil if it is
// all on the ground. text is its JSON array of positions, or nil. outer tells
// which of its two ends are also ends of the whole feature.
func (r Reading) Profile(metric geodesy.Metric, points []orb.Point, text []byte, outer [2]bool) *Profile {
	ends := r.ends
	if r.kind == Z {
		ends, outer = endHeights(text), [2]bool{true, true}
	}
	if r.ranges != nil {
		return profileOfRanges(r.ranges, metric, points)
	}
	if ends == [2]Level{} {
		return nil
	}
	p := &Profile{start: Level{min(ends[0].Low, ends[1].Low), max(ends[0].High, ends[1].High)}, ends: ends}
	for end := range ends {
		if !outer[end] {
			p.ends[end] = p.start
		}
	}
	if r.kind == AtEnds || r.kind == Z {
		p.joinsAtEnds, p.joinsInside = p.ends, p.start
	}
	return p
}

// endHeights returns the third numbers of the first and the last of some positions.
func endHeights(text []byte) (ends [2]Level) {
	positions, _ := props.List(text)
	for end := 0; end < 2 && len(positions) > 0; end++ {
		if numbers, _ := props.List(positions[end*(len(positions)-1)]); len(numbers) > 2 {
			height, _ := props.Number(numbers[2])
			ends[end] = Flat(height)
		}
	}
	return ends
}

// HasHeights reports whether the first of a JSON array of positions has more than x and y.
func HasHeights(positions []byte) bool {
	first, _, _ := bytes.Cut(positions, []byte("]"))
	return bytes.Count(first, []byte(",")) > 1
}
