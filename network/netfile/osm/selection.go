package osm

import (
	"slices"
	"strings"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/rules"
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
	// kept are the ids of places that need pass no test, and idKeys the tags that may hold them.
	kept, idKeys []string
}

func (s *selection) isKept(e *element, tags []tag) bool {
	return s.kept != nil && (slices.Contains(s.kept, e.name()) || slices.ContainsFunc(tags, func(t tag) bool {
		return slices.Contains(s.kept, string(t.value)) && slices.ContainsFunc(s.idKeys, func(key string) bool { return strings.EqualFold(key, string(t.key)) })
	}))
}

// A test is one condition on the tags.
type test struct {
	text   string // as the user gave it
	filter rules.Filter
	named  []string // the tags that it looks at, or nil for a bare key
	either []alternative
}

// An alternative is what stands between one OR and the next.
type alternative struct {
	key    string       // its first tag, which must be there
	filter rules.Filter // what the tags must match besides
}

// addTest takes a condition. A place with building=no is no building, but a bare key takes every way that has it.
func (s *selection) addTest(text string) error {
	filter, err := rules.ParseFilter(text)
	if err != nil {
		return err
	}
	t := test{text: text, filter: filter, named: filter.Properties()}
	for _, part := range filter.Alternatives() {
		t.either = append(t.either, alternative{part.Properties()[0], part})
	}
	if !s.places && t.named[0] == text {
		t.named, t.either[0].filter = nil, rules.Filter{}
	}
	s.tests = append(s.tests, t)
	return nil
}

// networkKeys are the tags that make networks. None is a value of another, but a route may be a railway.
var networkKeys = []string{defaultKey, "railway", "waterway", "aerialway", "power"}

// splitWays parts a list of conditions, as netfile.Source.Ways describes it.
func splitWays(list string) (conditions []string) {
	for line := range strings.Lines(list) {
		inValues := false
		for item := range strings.SplitSeq(strings.TrimSpace(line), ",") {
			last, word := len(conditions)-1, strings.TrimSpace(item)
			switch isCondition := rules.StartsWithOperator(item); {
			case inValues && (!isCondition && !isKeyAfter(conditions[last], word) || strings.Count(conditions[last], `"`)%2 == 1):
				conditions[last] += "," + item
			case word != "":
				conditions, inValues = append(conditions, word), strings.Contains(word, "=")
			}
		}
	}
	return conditions
}

func isKeyAfter(condition, word string) bool {
	key := strings.TrimSpace(condition[:strings.IndexAny(condition, "=<>!")])
	return word == defaultKey || slices.Contains(networkKeys, word) && (slices.Contains(networkKeys, key) || strings.ContainsAny(condition[len(condition)-1:], `"'`))
}

func (s *selection) hasKey(tags []tag) bool {
	if s.tests == nil {
		return slices.ContainsFunc(tags, func(t tag) bool { return string(t.key) != "created_by" && string(t.key) != "source" })
	}
	for i := range s.tests {
		if slices.ContainsFunc(s.tests[i].either, func(a alternative) bool { return a.hasKey(tags) }) {
			return true
		}
	}
	return false
}

func (t *test) passes(tags []tag, properties []byte) bool {
	return slices.ContainsFunc(t.either, func(a alternative) bool { return a.hasKey(tags) && a.filter.Match(properties) })
}

func (a alternative) hasKey(tags []tag) bool {
	_, ok := findTag(tags, a.key)
	return ok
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
