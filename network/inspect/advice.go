package inspect

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/parallel"
	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/props"
)

// Advice is the one way to build the network that mends the most and joins
// nothing that the file tells apart.
type Advice struct {
	// Options are those of the network, with the changes that are advised.
	Options network.Options
	// Changed is set if there are any.
	Changed bool
	// Each of these is "", or says what the options do about one kind of finding.
	Gaps, InnerGaps, Crossings, NearMisses, Conflicts, Twins, Unbuilt string
}

// Flags returns the command's arguments for those of the options that say what is a road and how lines join, in O(1).
func (a Advice) Flags() []string {
	names := map[remedy.Option]string{
		remedy.BuiltOnly: "--built-only", remedy.MergeTwins: "--merge-twins", remedy.Nodes: "--nodes", remedy.Levels: "--levels",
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

// joiningOf returns those of the options that advice is given on, and are set.
func joiningOf(o network.Options) (settings []remedy.Setting) {
	add := func(isSet bool, option remedy.Option, value string) {
		if isSet {
			settings = append(settings, option.To(value))
		}
	}
	add(o.BuiltOnly, remedy.BuiltOnly, "")
	add(o.MergeTwins, remedy.MergeTwins, "")
	add(o.Nodes != "", remedy.Nodes, o.Nodes)
	add(o.Levels != "", remedy.Levels, o.Levels)
	add(o.Junctions != network.Shared, remedy.Junctions, o.Junctions.String())
	add(o.Tolerance > 0, remedy.Tolerance, wording.Plain(o.Tolerance))
	add(o.Snap > 0, remedy.Snap, wording.Plain(o.Snap))
	return settings
}

// advise goes from what the file states to what its geometry only suggests: what is
// built, node ids, then levels, then crossings and gaps on those levels.
func (f *findings) advise(maxGap float64) (a Advice) {
	a.Options = f.options
	if a.Options.Saved {
		const kept = "A saved network keeps its junctions, so mend that in the file that it was built from, or by edits."
		a.Gaps, a.InnerGaps, a.Crossings, a.NearMisses = kept, kept, kept, kept
		return a
	}
	f.adviseOnUnbuilt(&a)
	nodes, nodeConflicts, doubt := f.unusedNodeIDs()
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
		a.Gaps, a.InnerGaps, a.Crossings, a.NearMisses = apart, apart, apart, apart
	default:
		f.onBetterLevels(&a, maxGap).adviseOnGeometry(&a)
	}
	a.Conflicts = strings.TrimSpace(a.Conflicts + " " + doubt)
	f.adviseOnTwins(&a)
	a.Changed = !slices.Equal(joiningOf(a.Options), joiningOf(f.options))
	return a
}

func (f *findings) adviseOnUnbuilt(a *Advice) {
	unbuilt, first := map[*byte]bool{}, ""
	for i, tag := range parallel.MapEach(len(f.edges), func(i int) string { return props.Unbuilt(f.edges[i].properties) }) {
		if tag != "" {
			unbuilt[f.edges[i].feature()], first = true, cmp.Or(first, tag)
		}
	}
	if first != "" {
		a.Options.BuiltOnly, f.unbuilt = true, unbuilt
		a.Unbuilt = fmt.Sprintf("%v leaves out %s that %s no road on the ground, by tags such as %s.",
			remedy.BuiltOnly, wording.Counted(len(unbuilt), "feature"), wording.IsOrAre(len(unbuilt)), first)
	}
}

// onBetterLevels returns the findings among the roads and on the levels that are advised, which may be those in force.
func (f *findings) onBetterLevels(a *Advice, maxGap float64) *findings {
	levels, conflicts := f.unusedLevels(f.met)
	if levels == "" && a.Unbuilt == "" {
		return f
	}
	better := a.Options
	better.Levels = cmp.Or(levels, better.Levels)
	rebuilt, _, err := f.rebuild(f.allEdges, better)
	if err != nil {
		return f
	}
	if levels != "" {
		effect := "keeps the levels apart."
		if levels == "none" {
			effect = "keeps the layers of a drawing from being taken for heights."
		}
		a.Options, f.report.Conflicts, a.Conflicts = better, conflicts, remedy.Levels.To(levels).String()+" "+effect
	}
	return find(rebuilt, maxGap)
}

func (f *findings) adviseOnGeometry(a *Advice) {
	joined := unionfind.New(len(f.components) + 1)
	f.adviseOnCrossings(a, joined)
	f.adviseOnNearMisses(a, joined)
	f.adviseOnGaps(a, joined)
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

func promise(settings, verb string, mended, all int, whyNotAll string) string {
	switch mended {
	case all:
		return fmt.Sprintf("%s %s them all.", settings, verb)
	case 0:
		return whyNotAll
	}
	return fmt.Sprintf("%s %s %s of these %s. %s", settings, verb, wording.Count(mended), wording.Count(all), whyNotAll)
}

// roundUp returns the next number above x that has two digits and is a multiple of least.
func roundUp(x, least float64) float64 {
	step := max(math.Pow10(int(math.Floor(math.Log10(max(x, least))))-1), least)
	x, _ = strconv.ParseFloat(strconv.FormatFloat((math.Floor(x/step)+1)*step, 'g', 2, 64), 64)
	return x
}
