package rules

import (
	"fmt"
	"slices"
	"strings"

	"github.com/planemsf/planemsf/internal/float"
	"github.com/planemsf/planemsf/network/internal/fault"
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

// ParseFilter reads conditions in the form that network.ParseFilter describes.
func ParseFilter(conditions ...string) (Filter, error) {
	if len(conditions) == 0 {
		return Filter{}, nil
	}
	parsed := make([]condition, len(conditions))
	for i, text := range conditions {
		if flaw := parsed[i].parse(text); flaw != "" {
			return Filter{}, fmt.Errorf("%w: the condition %q %s", fault.ErrBadOption, text, flaw)
		}
	}
	return Filter{&parsed}, nil
}

func (c *condition) parse(text string) (flaw string) {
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

// Numbers returns the properties that a condition compares with a number.
func (f Filter) Numbers() (names []string) {
	for _, c := range f.list() {
		if strings.ContainsAny(c.operator, "<>") {
			names = append(names, c.property)
		}
	}
	return names
}

// Excludes is the opposite of Match, but passes over the conditions on properties that are absent.
func (f Filter) Excludes(properties []byte) bool {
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
