package inspect

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
)

func (f *findings) adviseOnCrossings(a *Advice, joined *unionfind.Graph) {
	atCrossings, onLevels := remedy.Junctions.To(network.Crossings.String()), remedy.Levels.To(a.Options.Levels)
	switch {
	case a.Options.Junctions == network.Crossings:
		return
	case len(f.met.crossings) == 0:
		if a.Crossings = fmt.Sprintf("%v shows that they are overpasses.", onLevels); a.Conflicts == "" {
			a.Crossings = fmt.Sprintf("%v leaves none of them.", remedy.BuiltOnly)
		}
		return
	case f.met.incomplete:
		a.Crossings = fmt.Sprintf("There are too many for %v.", atCrossings)
		return
	}
	for i, c := range f.met.crossings {
		pair := f.met.crossingEdges[i]
		e, other := &f.edges[pair[0]], &f.edges[pair[1]]
		name := f.unreadDifference(e, other, c.At)
		if shareNone(e, other, [2]bool{f.met.endsAt(pair[0], c.At), f.met.endsAt(pair[1], c.At)}) {
			name = "connectors"
		}
		if name != "" {
			a.Crossings = fmt.Sprintf("%v is not advised: at %s,%s the lines differ in %q, as if one passed over the other.",
				atCrossings, wording.Plain(c.At[0]), wording.Plain(c.At[1]), name)
			return
		}
	}
	if f.isNoded() {
		a.Crossings = f.doubtOfCrossings()
		return
	}
	a.Options.Junctions, a.Crossings = network.Crossings, fmt.Sprintf("%v joins them.", atCrossings)
	if a.Conflicts != "" {
		a.Crossings = fmt.Sprintf("%v joins those that %v leaves on one level.", atCrossings, onLevels)
	}
	for _, pair := range f.met.crossingEdges {
		joined.Union(f.edges[pair[0]].component, f.edges[pair[1]].component)
	}
}

// A file is taken to have a shared position at nearly every junction if it has this many
// for each crossing, or for each but one of the strokes that account for its crossings.
const sharedPerCrossing = 8

// isNoded reports whether the lines meet at shared positions so regularly that
// those which cross without one are more likely to pass over each other.
func (f *findings) isNoded() bool {
	shared := 0
	for _, degree := range f.degrees {
		if degree > 2 {
			shared++
		}
	}
	main := slices.MaxFunc(f.components, func(a, b component) int { return a.edges - b.edges })
	number := f.edges[main.first].component
	within := slices.DeleteFunc(slices.Clone(f.met.crossingEdges), func(pair [2]int) bool {
		return f.edges[pair[0]].component != number || f.edges[pair[1]].component != number
	})
	holdsTogether := shared > 0 && 2*main.edges > len(f.edges)
	return shared >= sharedPerCrossing*len(f.met.crossings) || holdsTogether && len(culprits(within, f.strokes().Find)) <= 1+shared/sharedPerCrossing
}

// culprits returns a few groups of edges, among which is one of the two at each crossing.
func culprits[G comparable](crossings [][2]int, groupOf func(edge int) G) (groups []G) {
	counts, chosen := map[G]int{}, map[G]bool{}
	for _, pair := range crossings {
		counts[groupOf(pair[0])]++
		counts[groupOf(pair[1])]++
	}
	for _, pair := range crossings {
		a, b := groupOf(pair[0]), groupOf(pair[1])
		if counts[b] > counts[a] {
			a, b = b, a
		}
		if !chosen[a] && !chosen[b] {
			chosen[a], groups = true, append(groups, a)
		}
	}
	return groups
}

// strokes groups the edges that are one road to the eye, however the file has cut it: those of
// a feature, and those that go on from each other at a junction, alone or nearly straight.
func (s *survey) strokes() *unionfind.Graph {
	const cosineOfStraight = -0.87 // 150°
	joined, firstOf := unionfind.New(len(s.edges)), map[string]int{}
	for i := range s.edges {
		joined.Union(i, remembered(firstOf, s.edges[i].id.Feature, func() int { return i }))
	}
	for junction, tips := range s.lineEnds() {
		tips = tips[:min(len(tips), mostAtANode)]
		partners := s.straightest(tips)
		for i, p := range partners {
			if partners[p.index].index == i && (s.degrees[junction] == 2 || p.cosine < cosineOfStraight) {
				joined.Union(tips[i]/2, tips[p.index]/2)
			}
		}
	}
	return joined
}

// A partner is the tip that goes on most nearly straight from another, and the cosine of their angle.
type partner struct {
	index  int
	cosine float64
}

// straightest returns that of each tip at a junction.
func (s *survey) straightest(tips []tip) []partner {
	partners, next, legs := make([]partner, len(tips)), make([]orb.Point, len(tips)), make([]float64, len(tips))
	for i, t := range tips {
		points := s.edges[t/2].points
		next[i] = points[[2]int{1, len(points) - 2}[t%2]]
		partners[i], legs[i] = partner{i, math.Inf(1)}, s.metric.Distance(s.positionOf(t), next[i])
	}
	for i, a := range legs {
		for j, b := range legs {
			cosine := 1.0
			if i != j && a > 0 && b > 0 {
				across := s.metric.Distance(next[i], next[j])
				cosine = (a*a + b*b - across*across) / (2 * a * b)
			}
			if cosine < partners[i].cosine {
				partners[i] = partner{j, cosine}
			}
		}
	}
	return partners
}

func (f *findings) doubtOfCrossings() string {
	doubt := "Elsewhere the lines meet at shared positions, so these are taken for overpasses"
	features := culprits(f.met.crossingEdges, func(i int) string { return f.edges[i].id.Feature })
	if len(features) == 1 && len(f.met.crossings) > 1 {
		first := slices.IndexFunc(f.edges, func(e edge) bool { return e.id.Feature == features[0] })
		doubt += fmt.Sprintf("; one line, %s, makes them all, and %v can leave it out if it is no road",
			wording.Named(network.Edge{Properties: f.edges[first].properties}.Name(), strconv.Quote(features[0])), remedy.Where)
	}
	return fmt.Sprintf("%s. If you know them to be junctions, add %v.", doubt, remedy.Junctions.To(network.Crossings.String()))
}
