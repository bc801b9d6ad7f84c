package rules

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network/internal/fault"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/props"
)

// walkingSpeed is that off the road, in km/h.
const walkingSpeed = 5

// speedUnits are in km/h.
var speedUnits = map[string]float64{"": 1, "km/h": 1, "km/hr": 1, "kmh": 1, "kmph": 1, "kph": 1, "mph": 1.609344, "knots": 1.852}

// Travel says what routes go by in one state of a network: length, minutes or weight.
type Travel struct {
	ByWeight bool
	// Unit is "min", the unit of length, or the name of the unit of weight.
	Unit string
	// PerLength is what a unit of length costs off the road.
	PerLength float64

	rules  *Rules
	metres float64 // in a unit of length
}

// TravelIn returns it in O(1), given the unit of length and whether some link has no positions.
// An unknown unit is taken for the metre, of which the build warns.
func (r *Rules) TravelIn(length geodesy.Unit, unplaced bool) Travel {
	t := Travel{ByWeight: r.ByWeight || unplaced, Unit: length.Name, PerLength: 1, rules: r, metres: cmp.Or(length.Metres, 1)}
	switch {
	case r.BySpeed():
		t.Unit, t.PerLength = "min", t.minutes(1, walkingSpeed)
	case t.ByWeight && (r.Weight != "" || r.Rate != ""):
		t.Unit, t.PerLength = r.WeightUnit(length.Name), 0
	}
	return t
}

// Along returns what a length costs on a road with these properties, unless
// travel is by weight. It takes time linear in them.
func (t Travel) Along(length float64, properties []byte) float64 {
	if !t.rules.BySpeed() {
		return length
	}
	speed, _ := t.rules.SpeedOf(properties) // the build and inserts refuse a road that has none
	return t.minutes(length, speed)
}

// minutes divides last, so that round figures give a round result.
func (t Travel) minutes(length, speed float64) float64 {
	return length * t.metres * 60 / (speed * 1000)
}

// BySpeed reports whether travel is in minutes.
func (r *Rules) BySpeed() bool { return r.Speed != "" || r.Speeds != "" }

// SpeedIsNumber reports whether a number in the property Speed is a speed. It is the code
// of a class if Speeds lists such codes. A listed 0 is how a table says that it does not know.
func (r *Rules) SpeedIsNumber() bool { return r.Speed != "" && !r.speedCodes }

// SpeedClasses returns those that Speeds lists, in order and without *.
func (r *Rules) SpeedClasses() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(r.speeds)), func(class string) bool { return class == anyClass })
}

// SpeedOf reads a feature's speed from its properties, in km/h.
func (r *Rules) SpeedOf(properties []byte) (float64, error) {
	if r.Speed == "" {
		return r.speeds[anyClass], nil
	}
	value := props.Tag(properties, r.Speed)
	class := r.speeds.of(value)
	if class == anyClass && r.SpeedIsNumber() {
		if speed := slowest(value); speed > 0 {
			return speed, nil
		}
	}
	if speed, listed := r.speeds[class]; listed {
		return speed, nil
	}
	text, _ := props.ID(value)
	switch rest := remedy.Speeds.To("*=30"); {
	case props.Blank(value):
		return 0, remedy.Errorf("property %q: %w: it has no value; give it one, or give all such roads a speed, as in %v", r.Speed, fault.ErrBadSpeed, rest)
	case r.speeds != nil:
		return 0, remedy.Errorf("property %q: %w: the class %.40q has none; add it to %v, or *=SPEED for all the rest", r.Speed, fault.ErrBadSpeed, text, remedy.Speeds)
	default:
		return 0, remedy.Errorf("property %q: %w: %.40q is not a speed above 0, such as 50 or 30 mph; %v gives each class of road a speed, and %v all that have none",
			r.Speed, fault.ErrBadSpeed, text, remedy.Speeds, rest)
	}
}

// slowest returns the lowest speed in a value such as 50;70, or 0 if there is none.
func slowest(value []byte) (least float64) {
	for item := range props.Items(value) {
		text, _ := props.ID(item)
		if speed := readSpeed(text); speed > 0 && (least == 0 || speed < least) {
			least = speed
		}
	}
	return least
}

// readSpeed returns 0 for text that is no speed. The limits keep every sum of minutes finite.
func readSpeed(text string) float64 {
	text = strings.TrimSpace(text)
	number := strings.TrimRightFunc(text, func(r rune) bool { return !unicode.IsDigit(r) && r != '.' })
	speed, _ := props.Number([]byte(strings.Replace(number, ",", ".", 1))) // no speed has thousands
	if speed *= speedUnits[strings.ToLower(strings.TrimSpace(text[len(number):]))]; 1/maxWeight <= speed && speed <= maxWeight {
		return speed
	}
	return 0
}

func (r *Rules) parseSpeeds() (err error) {
	r.speeds, err = parseClasses(r.Speeds, "speed", func(text []byte) (float64, error) {
		if speed := readSpeed(string(text)); speed > 0 {
			return speed, nil
		}
		return 0, errors.New("it is not CLASS=SPEED with a speed above 0, as in primary=60,*=25")
	})
	for class := range r.speeds {
		if r.Speed == "" && class != anyClass {
			return fmt.Errorf("%w: %w", fault.ErrBadOption, remedy.Errorf("%v needs %v, the property that holds each road's class", remedy.Speeds, remedy.Speed))
		}
		r.speedCodes = r.speedCodes || strings.IndexAny(strings.TrimLeft(class, "0"), "123456789") == 0
	}
	return err
}
