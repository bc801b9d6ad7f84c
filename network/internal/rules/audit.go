package rules

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network/internal/fault"
	"github.com/planemsf/planemsf/network/internal/props"
)

// A message lists this many properties, out of at most maxRemembered.
const maxListed, maxRemembered = 60, 10_000

// An Audit watches the features of a build for what the rules name, since a name that none has is a slip.
type Audit struct {
	unseenProperties []string
	lists            []classWatch
	seenProperties   map[string]bool // while some are unseen
	where, existing  *Watch
}

// A classWatch looks for the classes that an option lists.
type classWatch struct {
	option         remedy.Option
	property       string
	listed, unseen classes
}

func watchClasses(option remedy.Option, property string, listed classes) classWatch {
	unseen := maps.Clone(listed)
	delete(unseen, anyClass)
	return classWatch{option, property, listed, unseen}
}

// NewAudit returns an audit that has seen no feature.
func (r *Rules) NewAudit() *Audit {
	names := []string{r.ID, r.Weight, r.ReverseWeight, r.Rate, r.Speed, r.Nodes[0], r.Nodes[1], r.Levels.From, r.Levels.To}
	tested, _ := r.Tested()
	names = slices.DeleteFunc(append(names, tested...), func(name string) bool { return name == "" })
	lists := []classWatch{watchClasses(remedy.Rates, r.Rate, r.rates), watchClasses(remedy.Speeds, r.Speed, r.speeds)}
	return &Audit{names, lists, map[string]bool{}, r.Where.NewWatch(remedy.Where), r.existing.NewWatch(remedy.Existing)}
}

// See looks at the properties of one feature.
func (a *Audit) See(properties []byte) {
	a.where.See(properties)
	a.existing.See(properties)
	for _, list := range a.lists {
		if len(list.unseen) > 0 {
			delete(list.unseen, list.listed.of(props.Tag(properties, list.property)))
		}
	}
	if len(a.unseenProperties) == 0 {
		return
	}
	a.unseenProperties = slices.DeleteFunc(a.unseenProperties, func(name string) bool { return props.Tag(properties, name) != nil })
	if len(a.unseenProperties) == 0 {
		return
	}
	for name := range props.Members(properties) {
		if len(a.seenProperties) < maxRemembered && !a.seenProperties[string(name)] {
			a.seenProperties[string(name)] = true
		}
	}
}

// Err refuses a property that no feature has had.
func (a *Audit) Err() error {
	if len(a.unseenProperties) == 0 {
		return nil
	}
	names := slices.Sorted(maps.Keys(a.seenProperties))[:min(len(a.seenProperties), maxListed)]
	list := quoted(names)
	if more := len(a.seenProperties) - len(names); more > 0 {
		list += fmt.Sprintf(" and %d more", more)
	} else if list == "" {
		list = "no properties"
	}
	return fmt.Errorf("%w %q; the features have %s", fault.ErrUnknownProperty, a.unseenProperties[0], list)
}

// Warnings tells of the classes that have a rate or a speed and no feature, and of doubtful conditions.
func (a *Audit) Warnings() (warnings []string) {
	for _, list := range a.lists {
		if len(list.unseen) > 0 {
			unseen := quoted(slices.Sorted(maps.Keys(list.unseen)))
			warnings = append(warnings, fmt.Sprintf("%v lists %s, which no feature has in %q", list.option, unseen, list.property))
		}
	}
	if len(a.unseenProperties) > 0 { // there is no feature at all
		return warnings
	}
	return slices.Concat(warnings, a.where.Warnings(), a.existing.Warnings())
}

func quoted(texts []string) string {
	each := make([]string, len(texts))
	for i, text := range texts {
		each[i] = strconv.Quote(text)
	}
	return strings.Join(each, ", ")
}
