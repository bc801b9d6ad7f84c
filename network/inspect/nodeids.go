package inspect

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network/internal/props"
)

// A link is a feature, with the node ids and the tips at its two ends. Many files
// draw a line against the order of its ids, so which belongs to which is left open.
type link struct {
	nodes [2]string
	tips  [2]tip
}

// columns returns the names of the first feature's properties.
func (s *survey) columns() []string {
	if len(s.edges) == 0 {
		return nil
	}
	return props.Names(s.edges[0].properties)
}

// unusedNodeIDs returns the value for Options.Nodes if the file has node ids that the
// network was not built with, and the places where they contradict its junctions.
// If they may be something else, it returns only a sentence on that.
func (s *survey) unusedNodeIDs() (flag string, conflicts []Conflict, doubt string) {
	if s.options.Nodes != "" {
		return "", nil, ""
	}
	if from, to, ok := props.NodeColumns(s.columns()); ok {
		if a := s.agreementOf(from, to); a.nearby > a.farApart { // or else they are such things as the names of cross streets
			return from + "," + to, append(a.conflicts, s.junctionsBetweenNodes()...), ""
		}
	}
	for _, pair := range s.likelyNodeColumns() {
		flag = pair[0] + "," + pair[1]
		switch a := s.agreementOf(pair[0], pair[1]); {
		case !a.isClose():
		case a.words > a.links || a.isNearlyExact() || idName.MatchString(pair[0]) && idName.MatchString(pair[1]):
			return flag, append(a.conflicts, s.junctionsBetweenNodes()...), ""
		case doubt == "":
			doubt = fmt.Sprintf("The numbers in %q and %q agree at most line ends, as heights or house numbers may. If they are node ids, add %v.",
				pair[0], pair[1], remedy.Nodes.To(flag))
		}
	}
	return "", nil, doubt
}

var (
	idName = regexp.MustCompile(`(?i)(node|junction|jnct|vertex|id)[ _]?(id|no|nr|num|number|name|ref)?[ _]?[12ab]?$|^id[ _]`)
	// measure matches such values as 50,12 and 50.12 m, the house number 1062A and the station 12+50.
	measure = regexp.MustCompile(`^-?\d[\d.,+ ]*\PN{0,3}$`)
)

// An agreement says how well two columns, taken as node ids, fit the map.
type agreement struct {
	nearby, farApart int // the ids that links share
	mixed            int // the junctions whose links share none
	stray            int // those of them with a link that shares none with any other
	links, loops     int // by their ids
	words            int // the ends whose id cannot be a measure
	conflicts        []Conflict
}

// isClose is asked of columns whose names do not vouch for them.
func (a agreement) isClose() bool {
	return a.nearby >= 2 && 5*a.farApart <= a.nearby && 2*a.mixed <= a.nearby && 5*a.loops <= a.links
}

// isNearlyExact tells numbers that are ids from rounded measures. A height recurs in other places,
// and house numbers go on along a street but not into one that ends on it.
func (a agreement) isNearlyExact() bool { return a.farApart == 0 && 20*a.stray <= a.nearby }

func (s *survey) agreementOf(from, to string) (a agreement) {
	links := s.links(from, to)
	byNode, byJunction := map[string][]*link{}, map[int32][]*link{}
	for i := range links {
		for end, l := 0, &links[i]; end < 2; end++ {
			byNode[l.nodes[end]] = append(byNode[l.nodes[end]], l)
			byJunction[s.junctionOf(l.tips[end])] = append(byJunction[s.junctionOf(l.tips[end])], l)
		}
	}
	for _, l := range links {
		if a.links++; l.nodes[0] == l.nodes[1] {
			a.loops++
		}
		for end, node := range l.nodes {
			if !measure.MatchString(node) {
				a.words++
			}
			if sharing := byNode[node]; len(sharing) > 1 && s.checkNode(sharing, &a.conflicts) {
				a.nearby++
			} else if len(sharing) > 1 {
				a.farApart++
			}
			if meeting := byJunction[s.junctionOf(l.tips[end])]; len(meeting) > 0 && !s.checkJunction(l.tips[end], meeting, &a.conflicts) {
				if a.mixed++; hasStray(meeting) {
					a.stray++
				}
			}
			delete(byNode, node)
			delete(byJunction, s.junctionOf(l.tips[end]))
		}
	}
	return a
}

func hasStray(meeting []*link) bool {
	counts := map[string]int{}
	for _, l := range meeting {
		counts[l.nodes[0]]++
		counts[l.nodes[1]]++
	}
	return slices.ContainsFunc(meeting, func(l *link) bool { return counts[l.nodes[0]]+counts[l.nodes[1]] == 2 })
}

// features yields the properties of each that is built, with the tips at its two ends.
func (s *survey) features(yield func([]byte, [2]tip) bool) {
	var firsts []int
	ends := map[*byte][2]tip{}
	for i := range s.edges {
		e := &s.edges[i]
		tips, known := ends[e.feature()]
		if !known {
			firsts, tips[0] = append(firsts, i), 2*i+e.lineEnd(0)
		}
		if !known || e.endsLine[e.lineEnd(1)] {
			tips[1] = 2*i + e.lineEnd(1)
		}
		ends[e.feature()] = tips
	}
	for _, i := range firsts {
		if !s.unbuilt[s.edges[i].feature()] && !yield(s.edges[i].properties, ends[s.edges[i].feature()]) {
			return
		}
	}
}

// links returns nil unless every feature has both ids.
func (s *survey) links(from, to string) (links []link) {
	for properties, tips := range s.features {
		a, hasFrom := props.Node(props.Tag(properties, from))
		b, hasTo := props.Node(props.Tag(properties, to))
		if !hasFrom || !hasTo {
			return nil
		}
		links = append(links, link{[2]string{a, b}, tips})
	}
	return links
}

// checkNode notes a node whose links do not all meet. It reports whether they at least
// end near each other.
func (s *survey) checkNode(sharing []*link, conflicts *[]Conflict) bool {
	first, stray := sharing[0], -1
	for _, t := range first.tips {
		missing := slices.IndexFunc(sharing, func(l *link) bool {
			return s.junctionOf(l.tips[0]) != s.junctionOf(t) && s.junctionOf(l.tips[1]) != s.junctionOf(t)
		})
		if missing < 0 {
			return true
		}
		stray = max(stray, missing)
	}
	a, b, near := s.nearestEnds(first.tips, sharing[stray].tips)
	*conflicts = append(*conflicts, s.newConflict(a, b, NodeInTwoPlaces))
	return near
}

// nearestEnds returns an end of each of two links, and whether those are much nearer than the longer link is long.
func (s *survey) nearestEnds(first, other [2]tip) (a, b tip, near bool) {
	distance := func(a, b tip) float64 { return s.metric.Distance(s.positionOf(a), s.positionOf(b)) }
	a, b = first[0], other[0]
	for ends := range 4 {
		if c, d := first[ends/2], other[ends%2]; distance(c, d) < distance(a, b) {
			a, b = c, d
		}
	}
	return a, b, 2*distance(a, b) <= max(distance(first[0], first[1]), distance(other[0], other[1]))
}

// checkJunction notes a junction whose links have no node in common, and reports whether they have one.
func (s *survey) checkJunction(at tip, meeting []*link, conflicts *[]Conflict) bool {
	stray := -1
	for _, node := range meeting[0].nodes {
		missing := slices.IndexFunc(meeting, func(l *link) bool { return !slices.Contains(l.nodes[:], node) })
		if missing < 0 {
			return true
		}
		stray = max(stray, missing)
	}
	*conflicts = append(*conflicts, s.newConflict(at, meeting[stray].tips[0], OtherNodes))
	return false
}

// junctionsBetweenNodes returns those where a link joins another away from its own ends.
func (s *survey) junctionsBetweenNodes() (conflicts []Conflict) {
	for _, tips := range groupBy(2*len(s.edges), len(s.degrees), s.junctionOf) {
		inner := slices.IndexFunc(tips, func(t tip) bool { return !s.edges[t/2].endsLine[t%2] })
		if inner < 0 {
			continue
		}
		if other := slices.IndexFunc(tips, func(t tip) bool { return s.edges[t/2].feature() != s.edges[tips[inner]/2].feature() }); other >= 0 {
			conflicts = append(conflicts, s.newConflict(tips[inner], tips[other], OtherNodes))
		}
	}
	return conflicts
}

func (s *survey) newConflict(a, b tip, kind ConflictKind) Conflict {
	return Conflict{s.positionOf(a), s.edges[a/2].id, s.edges[b/2].id, kind}
}
