package inspect

import (
	"slices"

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
func (s *survey) unusedNodeIDs() (flag string, conflicts []Conflict) {
	from, to, ok := props.NodeColumns(s.columns())
	if !ok || s.options.Nodes != "" {
		return "", nil
	}
	links := s.links(from, to)
	byNode, byJunction := map[string][]*link{}, map[int32][]*link{}
	for i := range links {
		for end, l := 0, &links[i]; end < 2; end++ {
			byNode[l.nodes[end]] = append(byNode[l.nodes[end]], l)
			byJunction[s.junctionOf(l.tips[end])] = append(byJunction[s.junctionOf(l.tips[end])], l)
		}
	}
	credible := 0 // the ids that links share nearby, less those that they share far apart
	for _, l := range links {
		for end, node := range l.nodes {
			if sharing := byNode[node]; len(sharing) > 1 {
				credible += s.checkNode(sharing, &conflicts)
			}
			if meeting := byJunction[s.junctionOf(l.tips[end])]; len(meeting) > 0 {
				s.checkJunction(l.tips[end], meeting, &conflicts)
			}
			delete(byNode, node)
			delete(byJunction, s.junctionOf(l.tips[end]))
		}
	}
	if credible <= 0 { // they are something else, such as the names of cross streets
		return "", nil
	}
	return from + "," + to, append(conflicts, s.junctionsBetweenNodes()...)
}

// links returns nil unless every feature has both ids.
func (s *survey) links(from, to string) (links []link) {
	numbers := map[*byte]int{}
	for i := range s.edges {
		e := &s.edges[i]
		l := remembered(numbers, e.feature(), func() int {
			a, _ := props.Node(props.Tag(e.properties, from))
			b, _ := props.Node(props.Tag(e.properties, to))
			links = append(links, link{[2]string{a, b}, [2]tip{2*i + e.lineEnd(0), 2*i + e.lineEnd(1)}})
			return len(links) - 1
		})
		if slices.Contains(links[l].nodes[:], "") {
			return nil
		}
		if e.endsLine[e.lineEnd(1)] {
			links[l].tips[1] = 2*i + e.lineEnd(1)
		}
	}
	return links
}

// checkNode notes a node whose links do not all meet. It returns 1 if they end
// nearer to each other than they are long, and -1 if not.
func (s *survey) checkNode(sharing []*link, conflicts *[]Conflict) int {
	first, stray := sharing[0], -1
	for _, t := range first.tips {
		missing := slices.IndexFunc(sharing, func(l *link) bool {
			return s.junctionOf(l.tips[0]) != s.junctionOf(t) && s.junctionOf(l.tips[1]) != s.junctionOf(t)
		})
		if missing < 0 {
			return 1
		}
		stray = max(stray, missing)
	}
	distance := func(a, b tip) float64 { return s.metric.Distance(s.positionOf(a), s.positionOf(b)) }
	other := sharing[stray]
	a, b := first.tips[0], other.tips[0]
	for ends := range 4 {
		if c, d := first.tips[ends/2], other.tips[ends%2]; distance(c, d) < distance(a, b) {
			a, b = c, d
		}
	}
	*conflicts = append(*conflicts, s.newConflict(a, b, NodeInTwoPlaces))
	if 2*distance(a, b) > max(distance(first.tips[0], first.tips[1]), distance(other.tips[0], other.tips[1])) {
		return -1
	}
	return 1
}

// checkJunction notes a junction whose links have no node in common.
func (s *survey) checkJunction(at tip, meeting []*link, conflicts *[]Conflict) {
	stray := -1
	for _, node := range meeting[0].nodes {
		missing := slices.IndexFunc(meeting, func(l *link) bool { return !slices.Contains(l.nodes[:], node) })
		if missing < 0 {
			return
		}
		stray = max(stray, missing)
	}
	*conflicts = append(*conflicts, s.newConflict(at, meeting[stray].tips[0], OtherNodes))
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
