package network

import (
	"fmt"
	"math"
	"strings"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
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
	firstShort    FeatureError
	hiddenEdges   []string
	unusedClasses []string
	columns       []string // of the first feature
	points        pointSightings
}

// Notes returns what the build noticed, in O(1).
func (n *Network) Notes() Notes { return n.notes }

// Warnings returns a sentence for each thing that the build skipped or guessed,
// with the option that settles it. It takes O(1).
func (n *Network) Warnings() (warnings []string) {
	warn := func(format string, args ...any) { warnings = append(warnings, fmt.Sprintf(format, args...)) }
	if short := n.notes.ShortLines; short > 0 {
		warn("skipped %s of no length, first in %s; for lifts and risers, %v or %v tells the ends apart",
			wording.Counted(short, "line"), n.seen.firstShort.place(), remedy.Levels.To("z"), remedy.Nodes.To("FROM,TO"))
	}
	switch {
	case n.notes.LooksSwapped:
		warn("feature %d has a latitude beyond 90, so the coordinates are taken to be projected; "+
			"if they are latitude and longitude, swap them, since longitude must come first", n.notes.OutOfRangeRow)
	case n.notes.GuessedPlanar:
		warn("the coordinates of feature %d are not longitude and latitude, so all lengths are in the "+
			"coordinates' own units; %v confirms that, and %v also names the system",
			n.notes.OutOfRangeRow, remedy.CRS.To("planar"), remedy.System.To("EPSG:CODE"))
	case n.notes.DoubtfulPlanar:
		warn("the crs is taken to be projected, yet the coordinates could be longitude and latitude; %v or %v settles it",
			remedy.CRS.To("lonlat"), remedy.CRS.To("planar"))
	}
	if n.rules.FromPoints {
		warnings = append(warnings, n.seen.points.warnings()...)
	}
	if hidden := n.seen.hiddenEdges; len(hidden) > 0 {
		warn("%s", hidesEdge(hidden))
	}
	warnings = append(warnings, n.seen.unusedClasses...)
	if unplaced := n.nodes.unplaced; unplaced > 0 && (n.Placed() || len(n.nodes.given) > 0) {
		warn("maps leave out %s whose nodes have no position; %v must list every node", wording.Counted(unplaced, "link"), remedy.NodeFile)
	}
	if n.leftOut > 0 && n.edgeCount() == 0 {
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
func (n *Network) noteHiddenEdges(rows []row) {
	for i := 0; i < len(rows) && n.hasHashIDs; i++ {
		if id, ok := parseEdgeID(rows[i].id); ok && n.findEdge(id) != none {
			n.seen.hiddenEdges = append(n.seen.hiddenEdges, rows[i].id)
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
		if n.hasHashIDs && n.source(m.id.String()) != nil {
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
	if n.degree(e.Ends[end]) != 1 || gap <= n.rules.Snap {
		return found, gap
	}
	at := n.junctions.Items[e.Ends[end]].at
	n.needSegments().Near(at, at, gap, func(s spatial.Segment) bool {
		for i := range n.edgesAlong(s.Path, int(s.Index)) {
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
