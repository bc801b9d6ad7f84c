package network

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network/internal/ids"
	"github.com/planemsf/planemsf/network/internal/lines"
	"github.com/planemsf/planemsf/network/internal/points"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/internal/rules"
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
	short, unbuilt, loneExisting sighting
	hiddenEdges                  []string
	doubtfulRules                []string
	columns                      []string // of the first feature
	points                       points.Tally
	saved                        string // a doubt of a saved network, read as one or not
	looksSaved                   bool   // although Options.Saved is not set
}

// A sighting counts things of one kind, and keeps the first.
type sighting struct {
	count  int
	first  FeatureError
	name   string // of its road
	detail string
}

func (s *sighting) place() string {
	if s.name == "" || s.name == s.first.ID {
		return s.first.place()
	}
	return wording.Named(s.name, strconv.Quote(cmp.Or(s.first.ID, ids.Row(s.first.Row))))
}

func (s *sighting) add(later sighting) {
	if s.count == 0 {
		*s = later
	} else {
		s.count += later.count
	}
}

// Notes returns what the build noticed, in O(1).
func (n *Network) Notes() Notes {
	d := n.frame.Doubts
	return Notes{n.seen.short.count, d.GuessedPlanar, d.OutOfRangeRow, d.LooksSwapped, d.DoubtfulPlanar}
}

// Warnings returns a sentence for each thing that the build skipped or guessed,
// with the option that settles it. It takes O(1).
func (n *Network) Warnings() (warnings []string) {
	warn := func(format string, args ...any) { warnings = append(warnings, fmt.Sprintf(format, args...)) }
	if short := n.seen.short.count; short > 0 {
		warn("skipped %s of no length, first in %s; for lifts and risers, %v or %v tells the ends apart",
			wording.Counted(short, "line"), n.seen.short.place(), remedy.Levels.To("z"), remedy.Nodes.To("FROM,TO"))
	}
	if doubt := n.frame.Doubts.Warning(); doubt != "" {
		warnings = append(warnings, doubt)
	}
	if n.rules.BySpeed() && n.frame.Unit.Metres == 0 {
		warn("the unit of length is not known, so speeds take it to be the metre; %v names the system", remedy.System.To("EPSG:CODE"))
	}
	if n.rules.FromPoints {
		warnings = append(warnings, n.seen.points.Warnings()...)
	}
	if hidden := n.seen.hiddenEdges; len(hidden) > 0 {
		warn("%s", hidesEdge(hidden))
	}
	if n.seen.saved != "" {
		warnings = append(warnings, n.seen.saved)
	}
	warnings = append(warnings, n.seen.doubtfulRules...)
	if s := n.seen.unbuilt; s.count > 0 {
		warn("the network has %s that the tags say %s no road on the ground, first %s with %s; %v leaves such features out",
			wording.Counted(s.count, "feature"), wording.IsOrAre(s.count), s.place(), s.detail, remedy.BuiltOnly)
	}
	if s := n.seen.loneExisting; s.count > 0 {
		warn("%v picks %s that no other road touches, first in %s, so that nothing is saved there; %v shows the gaps and %v joins the ends, "+
			"or give the property to the roads themselves", remedy.Existing, wording.Counted(s.count, "line"), s.place(), remedy.Inspect, remedy.Snap.To("D"))
	}
	if unplaced := n.unplaced; unplaced > 0 && (n.Placed() || n.junctions.Nodes.HasGiven()) {
		warn("maps leave out %s whose nodes have no position; %v must list every node", wording.Counted(unplaced, "link"), remedy.NodeFile)
	}
	if n.leftOut > 0 && n.forest.Edges() == 0 && (!n.rules.Origin.Filtered || n.rules.Where != rules.Filter{}) { // a file's reader tells of its own
		warn("all %s were left out, %s", wording.Counted(n.leftOut, "feature"), n.rules.LeftOutBy())
	}
	return warnings
}

// Hint returns one sentence on the twins and the node ids that the network has
// and was not told to use, or "". It costs what [Network.Twins] does.
func (n *Network) Hint() string {
	var seen, options []string
	if twins := n.Twins(); twins > 0 && !n.rules.MergeTwins && !n.rules.Saved {
		seen, options = append(seen, wording.Counted(twins, "line")+" with the same course as another"), append(options, remedy.MergeTwins.String())
	}
	if from, to, ok := props.NodeColumns(n.seen.columns); ok && !n.rules.ByNodes() && !n.rules.Saved {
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

// noteLoneExisting finds the built lines whose component has no other kind, as a duct drawn beside its street has.
func (n *Network) noteLoneExisting() {
	if n.built.edges == 0 || n.components() == 1 || !slices.ContainsFunc(n.lines.Items, func(l lines.Line) bool { return !l.Existing }) {
		return
	}
	components, hasNew := n.numberComponents(), make([]bool, n.components()+1)
	componentOf := func(e *edge) int32 { return components[n.junctions.Vertex(e.Ends[0])] }
	for i := range n.edges {
		if e := &n.edges[i]; !n.lines.Items[e.Line].Existing {
			hasNew[componentOf(e)] = true
		}
	}
	for i := range n.lines.Items {
		if l := &n.lines.Items[i]; !hasNew[componentOf(&n.edges[l.EdgeAtEnd(0)])] {
			n.seen.loneExisting.add(sighting{count: 1, first: FeatureError{ID: l.Source.ID}, name: l.Name()})
		}
	}
}

func hidesEdge(features []string) string {
	id, _ := parseEdgeID(features[0])
	others := ""
	if len(features) > 1 {
		others = ", and " + wording.Count(len(features)-1) + " more do the like"
	}
	return fmt.Sprintf("the feature %q hides edge %d of feature %q%s: an edit with that id reaches the feature; "+
		"%v names the features by another property", features[0], id.Number, id.Feature, others, remedy.ID)
}
