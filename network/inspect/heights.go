package inspect

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/levels"
	"github.com/planemsf/planemsf/network/internal/props"
)

// clearance is the least difference in Z that is taken for one road over another.
const clearance = 2

// heights reads the levels of edges by one rule, when they are first asked for.
// A feature is known by the address of its properties, so each is read once.
type heights struct {
	metric   geodesy.Metric
	rule     levels.Rule
	readings map[*byte]levels.Reading
	profiles map[*network.Line]*levels.Profile
	marks    map[*byte]map[string]string
	zs       map[*network.Line][][]byte
	unfit    bool // some feature's property was no level
}

func newHeights(metric geodesy.Metric, rule levels.Rule) *heights {
	return &heights{
		metric: metric, rule: rule, readings: map[*byte]levels.Reading{},
		profiles: map[*network.Line]*levels.Profile{}, marks: map[*byte]map[string]string{}, zs: map[*network.Line][][]byte{},
	}
}

// heightsBy returns those that the edges would have with this value for Options.Levels.
func (s *survey) heightsBy(advised string) *heights {
	rule, err := levels.Parse(advised)
	h := newHeights(s.metric, rule)
	h.unfit = err != nil
	return h
}

func (e *edge) feature() *byte {
	if len(e.properties) == 0 {
		return nil
	}
	return &e.properties[0]
}

// remembered returns what the cache holds for a key, after working it out if need be.
func remembered[K comparable, V any](cache map[K]V, key K, workOut func() V) V {
	value, known := cache[key]
	if !known {
		value = workOut()
		cache[key] = value
	}
	return value
}

func (h *heights) profile(e *edge) *levels.Profile {
	return remembered(h.profiles, e.line, func() *levels.Profile {
		reading := remembered(h.readings, e.feature(), func() levels.Reading {
			reading, err := h.rule.Read(e.properties)
			h.unfit = h.unfit || err != nil
			return reading
		})
		return reading.Profile(h.metric, e.line.Points, e.line.Text, [2]bool{true, true})
	})
}

func (h *heights) levelAt(e *edge, p orb.Point) float64 {
	return h.profile(e).Near(h.metric, e.line.Points, int(e.first), int(e.last), p).Height()
}

func (h *heights) levelAtEnd(e *edge, end int) float64 {
	return h.profile(e).AtEnd(e.lineEnd(end)).Height()
}

var (
	heightName  = regexp.MustCompile(`(?i)^(is_?)?(bridge|tunnel|brunnel|viaduct|overpass|underpass|layer|z_?lev(el)?|z_?order_?level|(grade|rel|relative|vertical)?_?level|niveau|ebene|nivel)(_?(yn|flag|ind))?$`)
	heightWords = []string{"bridge", "tunnel", "viaduct", "overpass", "underpass", "flyover", "elevated", "underground"}
)

// marksOf returns the properties that seem to put a feature off the ground, and that the rule does not read.
func (h *heights) marksOf(e *edge) map[string]string {
	return remembered(h.marks, e.feature(), func() (marks map[string]string) {
		read := []string{strings.ToLower(h.rule.From), strings.ToLower(h.rule.To)}
		if h.rule.Kind == levels.Tags {
			read = []string{"layer", "bridge", "tunnel"}
		}
		for name, value := range props.Members(e.properties) {
			class := props.Class(value)
			telling := slices.Contains(heightWords, class) || props.Set(value) && heightName.Match(name)
			if telling && !slices.Contains(read, strings.ToLower(string(name))) {
				if marks == nil {
					marks = map[string]string{}
				}
				marks[string(name)] = class
			}
		}
		return marks
	})
}

// zAt returns the third coordinate of an edge where it is nearest to p, or NaN.
func (h *heights) zAt(e *edge, p orb.Point) float64 {
	positions := remembered(h.zs, e.line, func() [][]byte {
		list, _ := props.List(e.line.Text)
		return list
	})
	z := func(i int) float64 {
		if numbers, _ := props.List(positions[i]); len(numbers) > 2 {
			height, _ := props.Number(numbers[2])
			return height
		}
		return math.NaN()
	}
	height, least := math.NaN(), math.Inf(1)
	for i := max(int(e.first)-1, 0); i <= min(int(e.last), len(positions)-2); i++ {
		if _, t, distance := h.metric.Nearest(p, e.line.Points[i], e.line.Points[i+1]); distance < least {
			height, least = z(i)+t*(z(i+1)-z(i)), distance
		}
	}
	return height
}

// unreadDifference returns the property by which one of two edges seems to pass
// over the other at p although the rule has them on one level, "z" if their
// coordinates say so, or "". The rule none is the user's word that nothing does.
func (h *heights) unreadDifference(a, b *edge, p orb.Point) (found string) {
	if h.rule.Kind == levels.None {
		return ""
	}
	ofA, ofB := h.marksOf(a), h.marksOf(b)
	for _, marks := range []map[string]string{ofA, ofB} {
		for name := range marks {
			if ofA[name] != ofB[name] && (found == "" || name < found) {
				found = name
			}
		}
	}
	if found == "" && math.Abs(h.zAt(a, p)-h.zAt(b, p)) >= clearance {
		return "z"
	}
	if found == "" && shareNone(a, b, [2]bool{true, true}) {
		return "connectors"
	}
	return found
}

// shareNone reports whether two edges both list connectors, and no same one that can be at a place which is an end of each or not.
func shareNone(a, b *edge, isEnd [2]bool) bool {
	ofA, ofB := props.Connectors(a.properties), props.Connectors(b.properties)
	return ofA != nil && ofB != nil && !props.Share(ofA, ofB, isEnd)
}
