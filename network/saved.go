package network

// Under Options.Saved each feature of the build is one edge, whose id, weight and
// junctions are in its properties. The other options then only serve the edits.

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network/internal/lines"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/internal/saved"
)

// addSaved keeps every edge that the options could have let in, also by an insert,
// of whose absent properties a table has made blank ones.
func (b *Builder) addSaved(f Feature) {
	properties, err := b.saved.Add(b.rules, b.rows, f.Properties, len(f.Lines))
	switch {
	case err != nil:
		b.notSaved = cmp.Or(b.notSaved, &FeatureError{Row: b.rows, Err: err})
	case b.rules.RefusesUnbuilt(f.Properties) || !b.rules.Where.Match(f.Properties) && b.rules.Where.Excludes(props.WithoutBlanks(f.Properties)):
		b.leftOut++
	default:
		f.Properties = properties
		b.features.add(numberedFeature{f, b.rows})
	}
}

// followSaved sets the options that the rows show their network to have had.
func (b *Builder) followSaved() {
	opts := b.opts
	if b.saved.HasExisting {
		opts.Existing = cmp.Or(opts.Existing, saved.Existing)
	}
	byNodes := opts
	if byNodes.Nodes = cmp.Or(opts.Nodes, b.saved.NodeProperties()); byNodes.Validate() == nil {
		opts = byNodes
	}
	parsed, _ := opts.parse() // both changes are valid
	parsed.Origin = b.rules.Origin
	b.opts, b.rules, b.heldRules = opts, parsed, rules.Hold(parsed)
}

// readSaved makes the one line of a row.
func (n *Network) readSaved(read []lines.Line, f *numberedFeature) ([]lines.Line, lines.Row, error) {
	e := &n.saved.Edges[f.row-1]
	all, err := n.readerOf(f.row).Append(read, drawnParts(nil, &f.Feature), f.Properties)
	if err == nil && len(all) == len(read) {
		err = ErrNoLine
	}
	if err == nil {
		all[len(read)].SetNameProperty(f.nameProperty())
		if n.rules.MergeTwins && n.saved.IsWhole(e.Feature) {
			n.twins().Await(&all[len(read)])
		}
	}
	return all, lines.Row{ID: e.Feature, Cost: rules.Whole(e.Weight), Number: int32(f.row), Lines: 1}, err
}

// savedNodes returns the ids at the ends of each line, or nil if the rows have none.
func (n *Network) savedNodes(rows []lines.Row) func(line int32) [2]string {
	if !n.saved.HasNodes {
		return nil
	}
	return func(line int32) [2]string { return n.saved.Edges[rows[line].Number-1].Nodes }
}

// endSaved compares the network with what its rows said, and lets them go.
func (n *Network) endSaved(rows []lines.Row) {
	differ, unused, byLength := 0, 0, false
	for i := range rows {
		e, stated := &n.edges[i], n.saved.Edges[rows[i].Number-1].InForest
		if !props.Blank(stated) && props.Yes(stated) != n.inForest(e) {
			differ++
		}
		if !props.Yes(stated) {
			unused++
		}
		byLength = byLength || e.length > 0 && isAbout(n.weightOf(e), e.length)
	}
	n.rules.Origin.CostUnknown = !byLength && len(rows) > 0 && n.rules.Weight+n.rules.Rate == ""
	switch {
	case differ > 0 && n.leftOut == 0:
		n.seen.saved = fmt.Sprintf("the forest differs from the one that was saved in %s, so rows have been changed, sorted or removed since", wording.Counted(differ, "edge"))
	case unused == 0 && len(rows) > 0:
		n.seen.saved = "every edge is in the forest; if the file was written with only the forest, the other roads are missing"
	}
	n.saved, n.savedNumbers = nil, n.saved.Numbers()
}

func isAbout(a, b float64) bool { return math.Abs(a-b) <= 1e-9*math.Abs(b) }

// noteUnreadSaved finds what a saved network has lost by being built as any lines are, unless the options ask for that.
func (n *Network) noteUnreadSaved() {
	if !slices.Contains(n.seen.columns, saved.Weight) {
		return
	}
	var ids, weights, junctions bool
	vertexOf, nodeOf := map[string]int32{}, map[int32]string{}
	for i := range n.edges {
		e := &n.edges[i]
		l := &n.lines.Items[e.Line]
		was, err := saved.Parse(n.rules, l.Properties)
		if err != nil {
			continue
		}
		n.seen.looksSaved = true
		ids = ids || n.edgeID(e) != EdgeID{was.Feature, int(was.Number)}
		weights = weights || l.IsCoveredBy(e.Piece) && !isAbout(n.weightOf(e), was.Weight)
		junctions = junctions || !l.IsCoveredBy(e.Piece)
		for end, vertex := range n.junctions.Ends(e.Ends) {
			if node := was.Nodes[end]; node != "" {
				junctions = junctions || cmp.Or(nodeOf[vertex], node) != node || cmp.Or(vertexOf[node], vertex+1) != vertex+1
				nodeOf[vertex], vertexOf[node] = node, vertex+1
			}
		}
	}
	var lost []string
	add := func(differs bool, what string) {
		if differs {
			lost = append(lost, what)
		}
	}
	add(ids && n.rules.ID == "", "ids")
	add(weights && n.rules.Weight+n.rules.Rate == "", "weights")
	add(junctions, "junctions")
	if lost != nil {
		n.seen.saved = fmt.Sprintf("this is a saved network, but its %s are not those that were saved; %v reads it as it was", strings.Replace(strings.Join(lost, " and "), " and ", ", ", max(len(lost)-2, 0)), remedy.Saved)
	}
}
