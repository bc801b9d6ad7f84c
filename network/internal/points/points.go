// Package points makes the links of a network that has no roads. The links are those
// of the points' Delaunay triangulation, which hold the shortest tree of straight lines.
package points

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"
	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/parallel"
	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network/internal/delaunay"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/ids"
)

// A Set collects the distinct points of a build.
type Set struct {
	Tally
	metric    geodesy.Metric
	positions []orb.Point
	names     []string
	indexAt   map[orb.Point]int
}

// A Tally is what the warnings need of a set.
type Tally struct {
	Points, SkippedLines int

	repeats     int
	firstRepeat [2]string // the name of a point, and of the earlier one at its position
}

// NewSet returns an empty one with room for so many points.
func NewSet(metric geodesy.Metric, points int) *Set {
	return &Set{metric: metric, indexAt: make(map[orb.Point]int, points)}
}

// Add enters a valid point, unless an earlier one has its position. It takes O(1) expected.
func (s *Set) Add(name string, p orb.Point) {
	first, repeated := s.indexAt[s.metric.Canonical(p)]
	if !repeated {
		s.indexAt[s.metric.Canonical(p)] = s.Points
		s.positions, s.names, s.Points = append(s.positions, p), append(s.names, name), s.Points+1
		return
	}
	if s.repeats++; s.repeats == 1 {
		s.firstRepeat = [2]string{name, s.names[first]}
	}
}

// A Link is a straight line between two points.
type Link struct {
	ID         string
	Ends       [2]orb.Point
	Properties []byte // the names of the points, as a JSON object
}

// Links returns the links, in O(n log n) expected. No point can be added afterwards.
func (s *Set) Links() []Link {
	s.indexAt = nil
	s.makeNamesUnique()
	quoted := make([][]byte, len(s.names))
	for i, name := range s.names {
		quoted[i], _ = jsontext.AppendQuote(nil, name) // it mends what is not UTF-8
	}
	pairs := delaunay.Links(s.metric, s.positions)
	links := make([]Link, len(pairs))
	parallel.Each(len(links), func(i int) {
		a, b := pairs[i][0], pairs[i][1]
		if compareNames(s.names[a], s.names[b]) > 0 {
			a, b = b, a
		}
		links[i] = Link{
			ID:         inID(s.names[a]) + ids.LinkMark + inID(s.names[b]),
			Ends:       [2]orb.Point{s.positions[a], s.positions[b]},
			Properties: slices.Concat([]byte(`{"from_point":`), quoted[a], []byte(`,"to_point":`), quoted[b], []byte("}")),
		}
	})
	return links
}

// inID returns a point's name as it stands in the id of a link.
func inID(name string) string { return strings.ReplaceAll(name, ids.LinkMark, "_") }

// makeNamesUnique numbers the later points of one name: a, a.2, a.3 and so on,
// passing over the names in use. Names that would read alike in a link's id count as one.
func (s *Set) makeNamesUnique() {
	last := make(map[string]int, len(s.names)) // the number given last, or 0
	for _, name := range s.names {
		last[inID(name)] = 0
	}
	if len(last) == len(s.names) {
		return
	}
	for i, name := range s.names {
		number := last[inID(name)] + 1
		for ; number > 1; number++ {
			s.names[i] = name + "." + strconv.Itoa(number)
			if _, used := last[inID(s.names[i])]; !used {
				break
			}
		}
		last[inID(name)] = number
	}
}

// compareNames puts the shorter first, so that numbers come in their order.
func compareNames(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) }

// Warnings returns a sentence for each thing that was skipped.
func (t Tally) Warnings() (warnings []string) {
	if t.SkippedLines > 0 {
		warnings = append(warnings, fmt.Sprintf("skipped %s, since %v reads only points", wording.Counted(t.SkippedLines, "line"), remedy.FromPoints))
	}
	if t.repeats > 0 {
		warnings = append(warnings, fmt.Sprintf("took %s as one junction with an earlier point at the same position, first %q with %q",
			wording.Counted(t.repeats, "point"), t.firstRepeat[0], t.firstRepeat[1]))
	}
	if t.Points < 2 {
		warnings = append(warnings, "a link needs two points at different positions, so the network is empty")
	}
	return warnings
}
