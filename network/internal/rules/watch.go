package rules

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network/internal/props"
)

// A Watch looks at features for what a filter names. A value that none has is most
// often a slip, and the filter then does something else than was meant.
type Watch struct {
	option remedy.Option
	tests  []watchedTest
}

type watchedTest struct {
	*test
	hasProperty bool
	unseen      []string
	seen        map[string]bool // the values so far, while some are unseen
	// A test for true passes over a value such as viaduct, which is set all the same, and a comparison over 1,5.
	wantsStray bool
	stray      string
}

// NewWatch returns one that has seen no feature. The option is the one that holds the filter.
func (f Filter) NewWatch(option remedy.Option) *Watch {
	w := &Watch{option: option}
	for t := range f.tests {
		notYes := t.operator == "!=" && len(t.values) == 1 && props.Yes([]byte(strconv.Quote(t.values[0])))
		unseen := slices.DeleteFunc(slices.Clone(t.values), func(value string) bool { return value == "" })
		w.tests = append(w.tests, watchedTest{test: t, unseen: unseen, seen: map[string]bool{}, wantsStray: notYes || t.operator == isTrue || t.compares()})
	}
	return w
}

// See looks at the properties of one feature, and reports whether any later one could still change the warnings.
func (w *Watch) See(properties []byte) (open bool) {
	for i := range w.tests {
		if t := &w.tests[i]; t.isOpen() {
			t.see(props.Tag(properties, t.property))
			open = open || t.isOpen()
		}
	}
	return open
}

func (t *watchedTest) isOpen() bool { return !t.hasProperty || t.wantsStray || len(t.unseen) > 0 }

func (t *watchedTest) see(value []byte) {
	if value == nil {
		return
	}
	t.hasProperty = true
	if t.wantsStray && t.isStray(value) {
		t.stray, _ = props.ID(props.First(value))
		t.wantsStray = false
	}
	if len(t.unseen) == 0 || t.seen[string(value)] {
		return
	}
	if len(t.seen) < maxRemembered {
		t.seen[string(value)] = true
	}
	if t.whole != "" && props.Equals(value, t.whole) {
		t.unseen = nil
	}
	for item := range props.Values(value) {
		t.unseen = slices.DeleteFunc(t.unseen, func(text string) bool { return props.Equals(item, text) })
	}
}

var commaDecimal = regexp.MustCompile(`^"-?\d+,\d+"$`)

func (t *watchedTest) isStray(value []byte) bool {
	if t.compares() {
		return commaDecimal.Match(value)
	}
	return props.Set(value) && !props.Yes(value)
}

// Warnings returns a sentence for each test that may not do what was meant.
func (w *Watch) Warnings() (warnings []string) {
	for _, t := range w.tests {
		switch {
		case !t.hasProperty:
			warnings = append(warnings, fmt.Sprintf("%v tests the property %q, which no feature has", w.option, t.property))
		case t.stray != "" && t.compares():
			warnings = append(warnings, fmt.Sprintf("%v compares %q with a number, but takes %.40q for none; write it with a decimal point", w.option, t.property, t.stray))
		case t.stray != "" && t.operator == isTrue:
			warnings = append(warnings, fmt.Sprintf("%v takes a feature as built only if %q is true, and not if it is %.40q; %q takes every feature that has a value",
				w.option, t.property, t.stray, t.property+"!=,no"))
		case t.stray != "":
			warnings = append(warnings, fmt.Sprintf("in %v, %s!=%s also holds where %q is %.40q; %q holds only where it is not set",
				w.option, t.property, t.values[0], t.property, t.stray, "!"+t.property))
		case len(t.unseen) > 0:
			warnings = append(warnings, fmt.Sprintf("%v lists %s, which no feature has in %q%s", w.option, wording.List(t.unseen), t.property, t.hint()))
		}
	}
	return warnings
}

// hint names the nearest value that some feature has, for each that none has.
func (t *watchedTest) hint() string {
	if slices.ContainsFunc(t.unseen, connective.MatchString) {
		return "; for AND or OR to join a bare property to a value, put that value in quotes"
	}
	var had, nearest []string
	for value := range t.seen {
		for _, item := range props.Leaves([]byte(value)) {
			if text, _ := props.ID(item); !props.Blank(item) {
				had = append(had, text)
			}
		}
	}
	if had == nil {
		return ""
	}
	for _, text := range t.unseen {
		if found := wording.Nearest(text, had); !slices.Contains(nearest, found) {
			nearest = append(nearest, found)
		}
	}
	return "; the nearest that one has is " + strings.ReplaceAll(wording.List(nearest), `", "`, `" or "`)
}
