package rules

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/planemsf/planemsf/network/internal/fault"
)

// A Filter picks features by their properties. The zero value picks all. It
// cannot be changed once made, and is safe for concurrent use.
type Filter struct{ conditions *[]condition }

// ParseFilter reads conditions in the form that network.ParseFilter describes.
func ParseFilter(conditions ...string) (Filter, error) {
	if len(conditions) == 0 {
		return Filter{}, nil
	}
	parsed := make([]condition, len(conditions))
	for i, text := range conditions {
		var flaw string
		if parsed[i], flaw = parseCondition(text); flaw != "" {
			return Filter{}, fmt.Errorf("%w: the condition %q %s", fault.ErrBadOption, text, flaw)
		}
	}
	return Filter{&parsed}, nil
}

// Match reports whether all conditions hold for a JSON object of properties, in
// time linear in its size for each.
func (f Filter) Match(properties []byte) bool {
	return !slices.ContainsFunc(f.list(), func(c condition) bool { return !c.holds(properties, false) })
}

// Conditions returns those that the filter was made from.
func (f Filter) Conditions() (conditions []string) {
	for _, c := range f.list() {
		conditions = append(conditions, c.text)
	}
	return conditions
}

// Alternatives parts a filter of one condition at each OR.
func (f Filter) Alternatives() (parts []Filter) {
	c := f.list()[0]
	for i := range c.either {
		parts = append(parts, Filter{&[]condition{{c.text, c.either[i : i+1]}}})
	}
	return parts
}

// Properties returns the name of the property of each test.
func (f Filter) Properties() (names []string) {
	for t := range f.tests {
		names = append(names, t.property)
	}
	return names
}

// Numbers returns the properties that a condition compares with a number.
func (f Filter) Numbers() (names []string) {
	for t := range f.tests {
		if t.compares() {
			names = append(names, t.property)
		}
	}
	return names
}

// Excludes is the opposite of Match, but passes over the tests of properties that are absent.
func (f Filter) Excludes(properties []byte) bool {
	return slices.ContainsFunc(f.list(), func(c condition) bool { return !c.holds(properties, true) })
}

func (f Filter) list() []condition {
	if f.conditions == nil {
		return nil
	}
	return *f.conditions
}

func (f Filter) tests(yield func(*test) bool) {
	for _, c := range f.list() {
		for _, all := range c.either {
			for i := range all {
				if !yield(&all[i]) {
					return
				}
			}
		}
	}
}

// parseExisting reads Options.Existing, in which a bare property must be true and
// not just set. PROP=VALUE may hold a value that no condition could, such as <5t.
func parseExisting(text string) (Filter, error) {
	if text == "" {
		return Filter{}, nil
	}
	f, err := ParseFilter(text)
	name, value, _ := strings.Cut(text, "=")
	isOneTest := strings.TrimSpace(name) != "" && !strings.ContainsAny(name, operatorMarks+"(") && value != "" && !connective.MatchString(value)
	if err != nil && isOneTest {
		return Filter{&[]condition{{text, [][]test{{{property: strings.TrimSpace(name), operator: "=", values: []string{value}}}}}}}, nil
	}
	for t := range f.tests {
		t.operator = cmp.Or(t.operator, isTrue)
	}
	return f, err
}
