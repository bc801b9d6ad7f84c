package network

import (
	"fmt"
	"slices"
	"strings"

	"github.com/planemsf/planemsf/internal/float"
	"github.com/planemsf/planemsf/network/internal/props"
)

// A Filter picks features by their properties. The zero value picks all. It
// cannot be changed once made, and is safe for concurrent use.
type Filter struct{ conditions *[]condition }

type condition struct {
	text, property, operator string
	values                   []string // of = and !=
	bound                    float64  // of the other operators
}

// ParseFilter returns the filter that picks a feature if all conditions hold:
//
//	PROP          the property is set: not blank, false, no or 0
//	PROP=a,b      it equals one of the values; an empty one stands for a blank
//	PROP!=a,b     it equals none of them
//	PROP<5        it is a number under 5; likewise <=, > and >=
//
// Letter case does not count. A list equals a value, or passes a bound, if any
// of its items does. A malformed condition is an [ErrBadOption].
func ParseFilter(conditions ...string) (Filter, error) {
	if len(conditions) == 0 {
		return Filter{}, nil
	}
	parsed := make([]condition, len(conditions))
	for i, text := range conditions {
		if fault := parsed[i].parse(text); fault != "" {
			return Filter{}, fmt.Errorf("%w: the condition %q %s", ErrBadOption, text, fault)
		}
	}
	return Filter{&parsed}, nil
}

func (c *condition) parse(text string) (fault string) {
	c.text, c.property = text, text
	operand := ""
	if i := strings.IndexAny(text, "=<>!"); i >= 0 {
		operand = strings.TrimLeft(text[i:], "=<>!")
		c.property, c.operator = text[:i], text[i:len(text)-len(operand)]
	}
	if c.property = strings.TrimSpace(c.property); c.property == "" {
		return "names no property"
	}
	switch c.operator {
	case "":
	case "=", "!=":
		c.values = strings.Split(operand, ",")
	case "<", "<=", ">", ">=":
		var isNumber bool
		if c.bound, isNumber = props.Number([]byte(strings.TrimSpace(operand))); !isNumber || !float.Finite(c.bound) {
			return "needs a number after " + c.operator
		}
	default:
		return "has no operator " + c.operator + "; use =, !=, <, <=, > or >="
	}
	return ""
}

// Match reports whether all conditions hold for a JSON object of properties, in
// time linear in its size for each.
func (f Filter) Match(properties []byte) bool {
	return !slices.ContainsFunc(f.list(), func(c condition) bool { return !c.holds(props.Tag(properties, c.property)) })
}

// Conditions returns those that the filter was made from.
func (f Filter) Conditions() (conditions []string) {
	for _, c := range f.list() {
		conditions = append(conditions, c.text)
	}
	return conditions
}

// Properties returns the name of the property that each condition tests.
func (f Filter) Properties() (names []string) {
	for _, c := range f.list() {
		names = append(names, c.property)
	}
	return names
}

// excludes is the opposite of Match, but passes over the conditions on properties that are absent.
func (f Filter) excludes(properties []byte) bool {
	return slices.ContainsFunc(f.list(), func(c condition) bool {
		value := props.Tag(properties, c.property)
		return value != nil && !c.holds(value)
	})
}

func (f Filter) list() []condition {
	if f.conditions == nil {
		return nil
	}
	return *f.conditions
}

func (c *condition) holds(value []byte) bool {
	if c.operator == "" {
		return props.Set(value)
	}
	found := c.holdsFor(value)
	for item := range props.Items(value) {
		found = found || len(item) != len(value) && c.holdsFor(item)
	}
	return found != (c.operator == "!=")
}

// holdsFor tests one item, and takes != for =.
func (c *condition) holdsFor(item []byte) bool {
	if c.values != nil {
		return slices.ContainsFunc(c.values, func(text string) bool { return props.Equals(item, text) })
	}
	x, isNumber := props.Number(item)
	return isNumber && (x < c.bound && c.operator[0] == '<' || x > c.bound && c.operator[0] == '>' || x == c.bound && len(c.operator) == 2)
}
