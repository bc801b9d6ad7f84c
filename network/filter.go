package network

import "github.com/planemsf/planemsf/network/internal/rules"

// A Filter picks features by their properties. The zero value picks all. It
// cannot be changed once made, and is safe for concurrent use.
type Filter struct{ parsed rules.Filter }

// ParseFilter returns the filter that picks a feature if all conditions hold:
//
//	PROP          the property is set: not blank, false, no or 0
//	!PROP         it is not set
//	PROP=a,b      it equals one of the values; an empty one stands for a blank
//	PROP!=a,b     it equals none of them
//	PROP<5        it is a number under 5; likewise <=, > and >=
//
// AND and OR join such tests, and AND binds first. A name or a value may stand in
// quotes. Letter case does not count. A list equals a value, or passes a bound, if
// any of its items does, and so do Overture's rules. A malformed condition is an [ErrBadOption].
// It takes time linear in the conditions.
func ParseFilter(conditions ...string) (Filter, error) {
	parsed, err := rules.ParseFilter(conditions...)
	return Filter{parsed}, err
}

// Match reports whether all conditions hold for a JSON object of properties, in
// time linear in its size for each.
func (f Filter) Match(properties []byte) bool { return f.parsed.Match(properties) }

// Conditions returns those that the filter was made from, in O(1) for each.
func (f Filter) Conditions() (conditions []string) { return f.parsed.Conditions() }

// Properties returns the name of the property of each test, in O(1) for each.
func (f Filter) Properties() (names []string) { return f.parsed.Properties() }

// Numbers returns those of the properties that it compares with a number. Give them to a reader of
// tables, as netfile.Source.Numbers, if the filter is to be used on the network later.
func (f Filter) Numbers() []string { return f.parsed.Numbers() }
