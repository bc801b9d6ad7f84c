package rules

import (
	"fmt"
	"strings"

	"github.com/planemsf/planemsf/network/internal/fault"
	"github.com/planemsf/planemsf/network/internal/props"
)

// anyClass stands in a list for the classes that it does not name.
const anyClass = "*"

// classes give each class of road a number, such as a rate. The keys are those of props.Class.
type classes map[string]float64

// parseClasses reads a list such as a=900,*=100, and returns nil for "". noun says what the numbers are.
func parseClasses(list, noun string, read func(text []byte) (float64, error)) (classes, error) {
	if list == "" {
		return nil, nil
	}
	c := classes{}
	for pair := range strings.SplitSeq(list, ",") {
		class, text, _ := strings.Cut(pair, "=")
		number, err := read([]byte(strings.TrimSpace(text)))
		if _, repeated := c[props.ClassOf(class)]; repeated && err == nil {
			err = fmt.Errorf("the class has a %s already", noun)
		}
		if err != nil {
			return nil, fmt.Errorf("%w: %ss: %q: %w", fault.ErrBadOption, noun, pair, err)
		}
		c[props.ClassOf(class)] = number
	}
	return c, nil
}

// of returns the class that a raw value falls under: one that is listed, or else anyClass.
func (c classes) of(value []byte) string {
	names := []string{props.Class(value), props.Class(props.First(value))}
	if props.Blank(value) {
		names[1] = ""
	}
	for _, class := range names {
		if _, listed := c[class]; listed {
			return class
		}
	}
	return anyClass
}
