package network

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/planemsf/planemsf/network/internal/ids"
	"github.com/planemsf/planemsf/network/internal/lines"
	"github.com/planemsf/planemsf/network/internal/twins"
)

// Twins counts the lines that run the same course as an earlier one, in either
// direction, and that [Options.MergeTwins] would therefore merge. It takes time
// linear in the positions, expected.
func (n *Network) Twins() int { return n.twins().Count(&n.lines) }

func (n *Network) twins() twins.Finder { return twins.Finder{Rules: n.rules, Metric: n.metric} }

// lengthWithoutTwins adds up the lengths of some edges, and counts them, taking twins once.
// A line that comes back the way it went is not its own twin.
func (n *Network) lengthWithoutTwins(edges []edge) (total float64, count int) {
	var firstLine map[string]int32
	if slices.ContainsFunc(edges, func(e edge) bool { return e.Line != edges[0].Line }) {
		firstLine = make(map[string]int32, len(edges))
	}
	var course []byte
	for i := range edges {
		if firstLine != nil {
			u, v := n.vertices(&edges[i])
			course = binary.LittleEndian.AppendUint64(course[:0], uint64(min(u, v))<<32|uint64(max(u, v)))
			course, _ = n.twins().AppendCourse(course, n.geometry.Path(edges[i].Piece))
			if line, seen := firstLine[string(course)]; seen && line != edges[i].Line {
				continue
			}
			firstLine[string(course)] = edges[i].Line
		}
		total, count = total+edges[i].length, count+1
	}
	return total, count
}

// mergeInto has a line answer to the id of a new twin and, if that is cheaper,
// take its cost and its properties. Its edges keep their ids.
func (n *Network) mergeInto(id int32, twinID string, twin *twins.Priced) {
	aliases := ids.OfTwin(twinID)
	n.lines.AddAliases(id, aliases)
	n.history.Record(step{aliasesAdded, id, int32(len(aliases))})
	var edges []edge
	saving := 0.0
	for _, i := range n.lines.Items[id].AppendEdges(nil) {
		edges = append(edges, n.edges[i])
	}
	share(twin.Cost, edges, func(i int, weight float64) { saving += n.weightOf(&edges[i]) - weight })
	l := &n.lines.Items[id]
	if noise := 1e-12 * math.Abs(twin.Weight); saving > noise || saving >= -noise && twin.Existing && !l.Existing {
		share(twin.Cost, edges, func(i int, weight float64) { n.setWeight(&edges[i], weight) })
		n.history.Record(step{kind: lineDescribed, id: id})
		n.journal.lines.Push(*l)
		n.describeAs(id, &twin.Line)
	}
}

// describeAs gives a line the properties and the quotes of another.
func (n *Network) describeAs(id int32, other *lines.Line) {
	l := &n.lines.Items[id]
	tallyAll := func(direction int) {
		for _, i := range l.AppendEdges(nil) {
			if e := &n.edges[i]; n.inForest(e) {
				n.tally(e, direction)
			}
		}
	}
	tallyAll(-1)
	l.Properties, l.Existing = other.Properties, other.Existing
	l.SetQuotes(other.Quotes())
	l.SetNameProperty(other.NameProperty())
	tallyAll(+1)
	if n.rules.BySpeed() {
		for _, i := range l.AppendEdges(nil) {
			n.reenterRouters(&n.edges[i])
		}
	}
}
