package osm

import (
	"slices"
	"strings"

	"github.com/planemsf/planemsf/network"
)

const defaultKey = "highway"

// A selection says which elements are wanted.
type selection struct {
	tests  []test         // they must pass one; with none, any tag will do
	where  network.Filter // those that fail it are counted as left out
	places bool           // sites or areas are wanted, and not lines
	// points and polygons say which places.
	points, polygons bool
	everyNode        bool // those with no tags too, and nothing else
	ferries          bool // those that are not chosen are set aside
}

// A test is one condition on the tags.
type test struct {
	text   string         // as the user gave it
	key    string         // a tag that must be there
	filter network.Filter // what the tags must match besides
}

// addTest takes a condition. A place with building=no is no building, but a bare key takes every way that has it.
func (s *selection) addTest(text string) error {
	filter, err := network.ParseFilter(text)
	if err != nil {
		return err
	}
	t := test{text: text, key: filter.Properties()[0]}
	if s.places || t.key != text {
		t.filter = filter
	}
	s.tests = append(s.tests, t)
	return nil
}

// networkKeys are the tags that make networks, and that are hardly ever a value of a way.
var networkKeys = []string{defaultKey, "railway", "waterway", "aerialway", "power"}

// splitWays parts a list of conditions, as netfile.Source.Ways describes it.
func splitWays(list string) (conditions []string) {
	const operators = "=<>!"
	for line := range strings.Lines(list) {
		inValues := false
		for item := range strings.SplitSeq(line, ",") {
			item = strings.TrimSpace(item)
			last := len(conditions) - 1
			switch isCondition := strings.ContainsAny(item, operators); {
			case inValues && (!isCondition && !slices.Contains(networkKeys, item) || strings.Count(conditions[last], `"`)%2 == 1):
				conditions[last] += "," + item
			case item != "":
				conditions, inValues = append(conditions, item), isCondition
			}
		}
	}
	return conditions
}

func (s *selection) hasKey(tags []tag) bool {
	if s.tests == nil {
		return slices.ContainsFunc(tags, func(t tag) bool { return string(t.key) != "created_by" && string(t.key) != "source" })
	}
	for i := range s.tests {
		if _, ok := findTag(tags, s.tests[i].key); ok {
			return true
		}
	}
	return false
}

func (t *test) passes(tags []tag, properties []byte) bool {
	_, ok := findTag(tags, t.key)
	return ok && t.filter.Match(properties)
}

func (s *selection) suits(e *element, tags []tag) bool {
	switch {
	case !s.places:
		return e.kind == way
	case e.at != nowhere && s.points:
		return true
	case e.kind == relation:
		kind, _ := findTag(tags, "type")
		return s.polygons && (string(kind) == "multipolygon" || string(kind) == "boundary")
	}
	return s.polygons && e.kind == way
}
