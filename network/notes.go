package network

import (
	"fmt"
	"math"
	"strings"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network/internal/lines"
	"github.com/planemsf/planemsf/network/internal/points"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/internal/spatial"
)

// Notes are what a build found that a user may want to be warned of.
// [Network.Warnings] puts these and more into words.
type Notes struct {
	// ShortLines counts the lines skipped for having fewer than two distinct positions.
	ShortLines int
	// GuessedPlanar is set if there was no crs member and coordinates lay outside lon/lat range.
	GuessedPlanar bool
	// OutOfRangeRow is then the first feature with such a position, counted from 1.
	OutOfRangeRow int
	// LooksSwapped is then set if all would be in range with latitude first.
	LooksSwapped bool
	// DoubtfulPlanar is set if the crs member names a system that is not known
	// here, so that it is taken to be projected, yet all coordinates lie in lon/lat range.
	DoubtfulPlanar bool
}

// sightings are what else the warnings need of a build.
type sightings struct {
	shortLines    int
	firstShort    FeatureError
	hiddenEdges   []string
	unusedClasses []string
	columns       []string // of the first feature
	points        points.Tally
}

// Notes returns what the build noticed, in O(1).
func (n *Network) Notes() Notes {
	d := n.frame.Doubts
	return Notes{n.seen.shortLines, d.GuessedPlanar, d.OutOfRangeRow, d.LooksSwapped, d.DoubtfulPlanar}
}

// Warnings returns a sentence for each thing that the build skipped or guessed,
// with the option that settles it. It takes O(1).
func (n *Network) Warnings() (warnings []string) {
	warn := func(format string, args ...any) { warnings = append(warnings, fmt.Sprintf(format, args...)) }
	if short := n.seen.shortLines; short > 0 {
		warn("skipped %s of no length, first in %s; for lifts and risers, %v or %v tells the ends apart",
			wording.Counted(short, "line"), n.seen.firstShort.place(), remedy.Levels.To("z"), remedy.Nodes.To("FROM,TO"))
	}
	if doubt := n.frame.Doubts.Warning(); doubt != "" {
		warnings = append(warnings, doubt)
	}
	if n.rules.FromPoints {
		warnings = append(warnings, n.seen.points.Warnings()...)
	}
	if hidden := n.seen.hiddenEdges; len(hidden) > 0 {
		warn("%s", hidesEdge(hidden))
	}
	warnings = append(warnings, n.seen.unusedClasses...)
	if unplaced := n.unplaced; unplaced > 0 && (n.Placed() || n.junctions.Nodes.HasGiven()) {
		warn("maps leave out %s whose nodes have no position; %v must list every node", wording.Counted(unplaced, "link"), remedy.NodeFile)
	}
	if n.leftOut > 0 && n.forest.Edges() == 0 {
		warn("all %s were left out, by %v or as closed both ways", wording.Counted(n.leftOut, "feature"), remedy.Where)
	}
	return warnings
}

// Hint returns one sentence on the twins and the node ids that the network has
// and was not told to use, or "". It costs what [Network.Twins] does.
func (n *Network) Hint() string {
	var seen, options []string
	if twins := n.Twins(); twins > 0 && !n.rules.MergeTwins {
		seen, options = append(seen, wording.Counted(twins, "line")+" with the same course as another"), append(options, remedy.MergeTwins.String())
	}
	if from, to, ok := props.NodeColumns(n.seen.columns); ok && !n.rules.ByNodes() {
		seen, options = append(seen, fmt.Sprintf("what may be node ids in %q and %q", from, to)), append(options, remedy.Nodes.To(from+","+to).String())
	}
	if seen == nil {
		return ""
	}
	return fmt.Sprintf("the file has %s; see %s, or ask %v", strings.Join(seen, ", and "), strings.Join(options, " and "), remedy.Inspect)
}

// noteHiddenEdges finds the features whose id is also that of another's edge.
func (n *Network) noteHiddenEdges(rows []lines.Row) {
	for i := 0; i < len(rows) && n.lines.IDs.MayHideEdges(); i++ {
		if n.findEdgeByText(rows[i].ID) != none {
			n.seen.hiddenEdges = append(n.seen.hiddenEdges, rows[i].ID)
		}
	}
}

func hidesEdge(ids []string) string {
	id, _ := parseEdgeID(ids[0])
	others := ""
	if len(ids) > 1 {
		others = ", and " + wording.Count(len(ids)-1) + " more do the like"
	}
	return fmt.Sprintf("the feature %q hides edge %d of feature %q%s: an edit with that id reaches the feature; "+
		"%v names the features by another property", ids[0], id.Number, id.Feature, others, remedy.ID)
}

// Doubt returns a sentence on why an insert may not have done what was meant, or
// "". It must be given the result of the latest edit. If the insert left a dead
// end, it costs what [Network.ConnectedAt] does.
func (n *Network) Doubt(r Result) string {
	if r.Op != OpInsert {
		return ""
	}
	if n.lastChanges.leftOut {
		return fmt.Sprintf("feature %q is left out, by %v or as closed both ways", r.ID, remedy.Where)
	}
	for _, m := range n.lastChanges.made {
		i := n.findEdge(m.id)
		if i == none {
			continue
		}
		if n.lines.IDs.MayHideEdges() && n.lines.IDs.Source(m.id.String()) != nil {
			return hidesEdge([]string{m.id.String()})
		}
		for end := 0; end < 2 && m.id.Feature == r.ID && !n.rules.ByNodes(); end++ {
			if other, gap := n.roadUnder(&n.edges[i], end); other != none {
				return fmt.Sprintf("feature %q ends on %q without joining it; %v joins such an end",
					r.ID, n.edgeID(&n.edges[other]), remedy.Snap.To(wording.Plain(max(math.Ceil(gap*101), 1)/100)))
			}
		}
	}
	return ""
}

// roadUnder returns an edge on which a dead end lies, as near as one can draw, and the gap to it.
func (n *Network) roadUnder(e *edge, end int) (found int32, gap float64) {
	const near, shareOfLength = 0.1, 0.01
	found, gap = none, min(near, shareOfLength*e.length)
	if n.junctions.Degree(e.Ends[end]) != 1 || gap <= n.rules.Snap {
		return found, gap
	}
	at := n.junctions.At(e.Ends[end])
	n.lines.Segments().Near(at, at, gap, func(s spatial.Segment) bool {
		for i := range n.lines.EdgesAlong(s) {
			other := &n.edges[i]
			part := n.geometry.Segment(other.Piece, int(s.Index))
			_, _, d := n.metric.Nearest(at, part.A, part.B)
			if d <= gap && other.Line != e.Line && n.LevelAt(n.describe(other), at) == n.LevelAt(n.describe(e), at) {
				found, gap = i, d
			}
		}
		return true
	})
	return found, gap
}
