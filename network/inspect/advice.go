package inspect

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
)

// Advice is the one way to build the network that mends the most and joins
// nothing that the file tells apart.
type Advice struct {
	// Options are those of the network, with the changes that are advised.
	Options network.Options
	// Changed is set if there are any.
	Changed bool
	// Each of these is "", or says what the options do about one kind of finding.
	Gaps, Crossings, NearMisses, Conflicts, Twins string
}

// Flags returns the command's arguments for those of the options that say how lines join, in O(1).
func (a Advice) Flags() []string {
	names := map[remedy.Option]string{
		remedy.MergeTwins: "--merge-twins", remedy.Nodes: "--nodes", remedy.Levels: "--levels",
		remedy.Junctions: "--junctions", remedy.Tolerance: "--tolerance", remedy.Snap: "--snap",
	}
	flags := []string{}
	for _, s := range joiningOf(a.Options) {
		if flags = append(flags, names[s.Option]); s.Value != "" {
			flags = append(flags, s.Value)
		}
	}
	return flags
}

// joiningOf returns those of the options that say how lines join, and are set.
func joiningOf(o network.Options) (settings []remedy.Setting) {
	add := func(isSet bool, option remedy.Option, value string) {
		if isSet {
			settings = append(settings, option.To(value))
		}
	}
	add(o.MergeTwins, remedy.MergeTwins, "")
	add(o.Nodes != "", remedy.Nodes, o.Nodes)
	add(o.Levels != "", remedy.Levels, o.Levels)
	add(o.Junctions != network.Shared, remedy.Junctions, o.Junctions.String())
	add(o.Tolerance > 0, remedy.Tolerance, wording.Plain(o.Tolerance))
	add(o.Snap > 0, remedy.Snap, wording.Plain(o.Snap))
	return settings
}

// advise goes from what the file states to what its geometry only suggests: node
// ids, then levels, then crossings and gaps on those levels.
func (f *findings) advise(maxGap float64) (a Advice) {
	a.Options = f.options
	nodes, nodeConflicts := f.unusedNodeIDs()
	switch {
	case nodes != "":
		a.Options.Nodes, a.Options.Junctions, a.Options.Snap, a.Options.Tolerance = nodes, network.Shared, 0, 0
		f.report.Conflicts, a.Conflicts = nodeConflicts, remedy.Nodes.To(nodes).String()+" joins the lines as their ids say."
		if nodeConflicts == nil {
			a.Conflicts = "The file has node ids, which agree with the map. " + a.Conflicts
		}
		fallthrough
	case a.Options.Nodes != "":
		const apart = "The node ids keep them apart."
		a.Gaps, a.Crossings, a.NearMisses = apart, apart, apart
	default:
		f.onBetterLevels(&a, maxGap).adviseOnGeometry(&a)
	}
	if f.report.Twins > 0 {
		a.Options.MergeTwins = true
		a.Twins = fmt.Sprintf("%v merges %s with the same whole course as another.", remedy.MergeTwins, wording.Counted(f.report.Twins, "line"))
	}
	a.Changed = !slices.Equal(joiningOf(a.Options), joiningOf(f.options))
	return a
}

// onBetterLevels returns the findings on the levels that are advised, which may be those in force.
func (f *findings) onBetterLevels(a *Advice, maxGap float64) *findings {
	levels, conflicts := f.unusedLevels(f.met)
	if levels == "" {
		return f
	}
	better := a.Options
	better.Levels = levels
	rebuilt, _, err := f.rebuild(f.allEdges, better)
	if err != nil {
		return f
	}
	effect := "keeps the levels apart."
	if levels == "none" {
		effect = "keeps the layers of a drawing from being taken for heights."
	}
	a.Options, f.report.Conflicts, a.Conflicts = better, conflicts, remedy.Levels.To(levels).String()+" "+effect
	return find(rebuilt, maxGap)
}

func (f *findings) adviseOnGeometry(a *Advice) {
	joined := unionfind.New(len(f.components) + 1)
	f.adviseOnCrossings(a, joined)
	f.adviseOnNearMisses(a, joined)
	f.adviseOnGaps(a, joined)
}

func (f *findings) adviseOnCrossings(a *Advice, joined *unionfind.Graph) {
	atCrossings, onLevels := remedy.Junctions.To(network.Crossings.String()), remedy.Levels.To(a.Options.Levels)
	switch {
	case a.Options.Junctions == network.Crossings:
		return
	case len(f.met.crossings) == 0:
		a.Crossings = fmt.Sprintf("%v shows that they are overpasses.", onLevels)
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
	a.Options.Junctions, a.Crossings = network.Crossings, fmt.Sprintf("%v joins them.", atCrossings)
	if a.Conflicts != "" {
		a.Crossings = fmt.Sprintf("%v joins those that %v leaves on one level.", atCrossings, onLevels)
	}
	for _, pair := range f.met.crossingEdges {
		joined.Union(f.edges[pair[0]].component, f.edges[pair[1]].component)
	}
}

func (f *findings) adviseOnNearMisses(a *Advice, joined *unionfind.Graph) {
	const least = 1e-5
	misses, reached := f.report.NearMisses, 0
	for _, m := range misses {
		if tolerance := roundUp(m.Distance, least); tolerance < f.close.leastOverpass {
			a.Options.Tolerance = max(a.Options.Tolerance, tolerance)
		}
	}
	for _, m := range misses {
		if m.Distance <= a.Options.Tolerance {
			reached++
		}
	}
	for _, g := range f.close.gaps {
		if g.Distance <= a.Options.Tolerance {
			joined.Union(g.Component, g.OtherComponent)
		}
	}
	a.NearMisses = promise(remedy.Tolerance.To(wording.Plain(a.Options.Tolerance)).String(), "joins", reached, len(misses),
		fmt.Sprintf("A wider %v would join roads on different levels.", remedy.Tolerance))
}

func (f *findings) adviseOnGaps(a *Advice, joined *unionfind.Graph) {
	links := f.report.Links()
	isOpen := func(g Gap) bool { return !joined.Connected(g.Component, g.OtherComponent) }
	open := slices.DeleteFunc(slices.Clone(f.report.Gaps), func(g Gap) bool { return !isOpen(g) })
	if needed := snapFor(f.snappable(open)); needed > a.Options.Snap {
		// A trial with the widest shows which gaps close at all. Those may need less.
		widest, narrowest := a.Options, a.Options
		widest.Snap = needed
		closed := f.closedBy(open, widest)
		if narrowest.Snap = max(narrowest.Snap, snapFor(spanning(f.snappable(closed), len(f.components)))); len(closed) > 0 {
			if a.Options = widest; narrowest.Snap < needed && len(f.closedBy(open, narrowest)) >= len(closed) {
				a.Options = narrowest
			}
		}
		for _, g := range closed {
			joined.Union(g.Component, g.OtherComponent)
		}
	}
	a.Gaps = promise(a.changesSince(f.options), "closes", len(slices.DeleteFunc(slices.Clone(links), isOpen)), len(links),
		"No flag closes a gap between levels, or at a dead end that is nearer to another line; an inserted line does.")
}

// changesSince words the settings for the geometry that differ from some earlier options.
func (a Advice) changesSince(old network.Options) string {
	var changes network.Options
	if a.Options.Junctions != old.Junctions {
		changes.Junctions = a.Options.Junctions
	}
	if a.Options.Tolerance != old.Tolerance {
		changes.Tolerance = a.Options.Tolerance
	}
	if a.Options.Snap != old.Snap {
		changes.Snap = a.Options.Snap
	}
	var words []string
	for _, s := range joiningOf(changes) {
		words = append(words, s.String())
	}
	return strings.Join(words, " ")
}

// snappable returns those of some gaps that stay on one level, and are
// narrower than any at which a road seems to pass over a dead end.
func (f *findings) snappable(gaps []Gap) []Gap {
	limit := math.Inf(1)
	for i, d := range f.deadEnds {
		g, e, other := f.report.Gaps[i], &f.edges[d.edge], &f.edges[d.other]
		if atEnd := g.To == other.tip(0) || g.To == other.tip(1); !g.AcrossLevels && !atEnd && f.unreadDifference(e, other, g.At) != "" {
			limit = min(limit, g.Distance)
		}
	}
	return slices.DeleteFunc(slices.Clone(gaps), func(g Gap) bool {
		return g.AcrossLevels || g.BetweenJunctions || snapFor([]Gap{g}) >= limit
	})
}

// closedBy returns the gaps whose two components the options join.
func (f *findings) closedBy(gaps []Gap, joining network.Options) []Gap {
	joined := unionfind.New(len(f.components) + 1)
	f.trySnap(gaps, joining, joined)
	return slices.DeleteFunc(slices.Clone(gaps), func(g Gap) bool { return !joined.Connected(g.Component, g.OtherComponent) })
}

func promise(settings, verb string, mended, all int, whyNotAll string) string {
	switch mended {
	case all:
		return fmt.Sprintf("%s %s them all.", settings, verb)
	case 0:
		return whyNotAll
	}
	return fmt.Sprintf("%s %s %s of these %s. %s", settings, verb, wording.Count(mended), wording.Count(all), whyNotAll)
}

// snapFor returns a round length just above the widest of some gaps, or 0.
func snapFor(gaps []Gap) float64 {
	const least = 0.01 // for a dead end that lies on the other line
	if len(gaps) == 0 {
		return 0
	}
	return roundUp(slices.MaxFunc(gaps, func(a, b Gap) int { return cmp.Compare(a.Distance, b.Distance) }).Distance, least)
}

// roundUp returns the next number above x that has two digits and is a multiple of least.
func roundUp(x, least float64) float64 {
	step := max(math.Pow10(int(math.Floor(math.Log10(max(x, least))))-1), least)
	x, _ = strconv.ParseFloat(strconv.FormatFloat((math.Floor(x/step)+1)*step, 'g', 2, 64), 64)
	return x
}
