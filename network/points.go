package network

// Under Options.FromPoints the features are points, and the build first replaces
// them by a feature for each link. From there on a link is a line like any other.

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"
	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/parallel"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network/internal/delaunay"
)

// linkMark stands between the names of two points in the id of their link. A hyphen
// is common in names, and would make a spreadsheet read 1-2 as a date.
const linkMark = "~"

// inID returns a point's name as it stands in the id of a link.
func inID(name string) string { return strings.ReplaceAll(name, linkMark, "_") }

// A pointSet is the distinct points of a build.
type pointSet struct {
	positions []orb.Point
	names     []string
}

// pointSightings are what the warnings need of it.
type pointSightings struct {
	points, lines, repeats int
	firstRepeat            [2]string // the name of a point, and of the earlier one at its position
}

// linkPoints returns a feature for each link between the points of these features.
func (n *Network) linkPoints(features []numberedFeature) ([]numberedFeature, error) {
	set, err := n.gatherPoints(features)
	if err != nil {
		return nil, err
	}
	if err := checkSize(3 * len(set.positions)); err != nil {
		return nil, err
	}
	set.makeNamesUnique()
	quoted := make([][]byte, len(set.names))
	for i, name := range set.names {
		quoted[i], _ = jsontext.AppendQuote(nil, name) // it mends what is not UTF-8
	}
	links := delaunay.Links(n.metric, set.positions)
	linked, lines, ends := make([]numberedFeature, len(links)), make([]Line, len(links)), make([][2]orb.Point, len(links))
	parallel.Each(len(links), func(i int) {
		a, b := links[i][0], links[i][1]
		if compareNames(set.names[a], set.names[b]) > 0 {
			a, b = b, a
		}
		ends[i] = [2]orb.Point{set.positions[a], set.positions[b]}
		lines[i].Points = ends[i][:]
		linked[i] = numberedFeature{Feature{
			ID:         inID(set.names[a]) + linkMark + inID(set.names[b]),
			Lines:      lines[i : i+1 : i+1],
			Properties: slices.Concat([]byte(`{"from_point":`), quoted[a], []byte(`,"to_point":`), quoted[b], []byte("}")),
		}, i + 1}
	})
	return linked, nil
}

// compareNames puts the shorter first, so that numbers come in their order.
func compareNames(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) }

// gatherPoints checks the points, and keeps the first at each position.
func (n *Network) gatherPoints(features []numberedFeature) (set pointSet, err error) {
	seen, indexAt := &n.seen.points, make(map[orb.Point]int, len(features))
	for i := range features {
		f := &features[i]
		name := cmp.Or(n.rules.Name(f.ID, f.Properties), rowID(f.row))
		for _, l := range f.Lines {
			if len(l.Points) != 1 {
				seen.lines++
				continue
			}
			p := l.Points[0]
			if !n.metric.Valid(p) {
				return set, &FeatureError{Row: f.row, ID: name, Err: n.badPosition(p, n.outOfRangeRemedy())}
			}
			if first, repeated := indexAt[n.metric.Canonical(p)]; !repeated {
				indexAt[n.metric.Canonical(p)] = len(set.positions)
				set.positions, set.names = append(set.positions, p), append(set.names, name)
			} else if seen.repeats++; seen.repeats == 1 {
				seen.firstRepeat = [2]string{name, set.names[first]}
			}
		}
	}
	seen.points = len(set.positions)
	return set, nil
}

// makeNamesUnique numbers the later points of one name: a, a.2, a.3 and so on,
// passing over the names in use. Names that would read alike in a link's id count as one.
func (s *pointSet) makeNamesUnique() {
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

// turnedLink returns the id of a link or of its edge with the two names changed
// over, if that is the one which the network has. An edit may give them in either order.
func (n *Network) turnedLink(id string) string {
	a, b, isLink := strings.Cut(id, linkMark)
	if !isLink || n.source(id) != nil {
		return id
	}
	if turned := b + linkMark + a; n.source(turned) != nil {
		return turned
	}
	if edge, ok := parseEdgeID(b); ok && n.source(edge.Feature+linkMark+a) != nil {
		return EdgeID{edge.Feature + linkMark + a, edge.Number}.String()
	}
	return id
}

func (s *pointSightings) warnings() (warnings []string) {
	if s.lines > 0 {
		warnings = append(warnings, "skipped "+wording.Counted(s.lines, "line")+", since --from-points reads only points")
	}
	if s.repeats > 0 {
		warnings = append(warnings, fmt.Sprintf("took %s as one junction with an earlier point at the same position, first %q with %q",
			wording.Counted(s.repeats, "point"), s.firstRepeat[0], s.firstRepeat[1]))
	}
	if s.points < 2 {
		warnings = append(warnings, "a link needs two points at different positions, so the network is empty")
	}
	return warnings
}
