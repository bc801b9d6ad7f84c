package inspect

import (
	"fmt"
	"slices"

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
		if name := f.unreadDifference(&f.edges[f.met.crossingEdges[i][0]], &f.edges[f.met.crossingEdges[i][1]], c.At); name != "" {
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
// for each crossing, or for each but one of the lines that account for its crossings.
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
	return shared >= sharedPerCrossing*len(f.met.crossings) || holdsTogether && len(f.culprits(within)) <= 1+shared/sharedPerCrossing
}

// culprits returns a few features, among which is one of the two at each crossing.
func (f *findings) culprits(crossings [][2]int) (features []string) {
	counts, chosen := map[string]int{}, map[string]bool{}
	for _, pair := range crossings {
		counts[f.edges[pair[0]].id.Feature]++
		counts[f.edges[pair[1]].id.Feature]++
	}
	for _, pair := range crossings {
		a, b := f.edges[pair[0]].id.Feature, f.edges[pair[1]].id.Feature
		if counts[b] > counts[a] {
			a, b = b, a
		}
		if !chosen[a] && !chosen[b] {
			chosen[a], features = true, append(features, a)
		}
	}
	return features
}

func (f *findings) doubtOfCrossings() string {
	doubt := "Elsewhere the lines meet at shared positions, so these are taken for overpasses"
	if culprits := f.culprits(f.met.crossingEdges); len(culprits) == 1 && len(f.met.crossings) > 1 {
		doubt += fmt.Sprintf("; one line, %q, makes them all, and %v can leave it out if it is no road", culprits[0], remedy.Where)
	}
	return fmt.Sprintf("%s. If you know them to be junctions, add %v.", doubt, remedy.Junctions.To(network.Crossings.String()))
}
