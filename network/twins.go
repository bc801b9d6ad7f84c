package network

import (
	"cmp"
	"encoding/binary"
	"hash/maphash"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/parallel"
	"github.com/planemsf/planemsf/network/internal/hashed"
	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// Twins counts the lines that run the same course as an earlier one, in either
// direction, and that [Options.MergeTwins] would therefore merge. It takes time
// linear in the positions, expected.
func (n *Network) Twins() int {
	// Twins have the same ends, and few others do. Only those are hashed whole.
	repeats, marks := hashed.NewRepeats(len(n.lines.Items)), make([]uint64, len(n.lines.Items))
	parallel.Each(len(marks), func(id int) {
		points := n.lines.Items[id].points()
		marks[id] = topology.Hash(n.metric.Canonical(points[0])) + topology.Hash(n.metric.Canonical(points[len(points)-1]))
	})
	for _, mark := range marks {
		repeats.Add(mark)
	}
	var hashes []uint64
	var course []byte
	for id, mark := range marks {
		if l := &n.lines.Items[id]; repeats.MayRepeat(mark) && !l.free() && n.isWhole(int32(id)) {
			course = n.appendLineCourse(course[:0], l)
			hashes = append(hashes, maphash.Bytes(idSeed, course))
		}
	}
	slices.Sort(hashes)
	return len(hashes) - len(slices.Compact(hashes))
}

// appendCourse appends bytes that are the same for a path and for its reverse.
// The order is above 0 if they are those of the reverse, and 0 if that equals the path.
func (n *Network) appendCourse(dst []byte, path []orb.Point) (_ []byte, order int) {
	last := len(path) - 1
	for i := 0; i < last-i && order == 0; i++ {
		order = n.metric.Compare(path[i], path[last-i])
	}
	for i := range path {
		if order > 0 {
			i = last - i
		}
		for _, x := range n.metric.Canonical(path[i]) {
			dst = binary.LittleEndian.AppendUint64(dst, math.Float64bits(x))
		}
	}
	return dst, order
}

// appendLineCourse appends bytes that are the same for twins, and only for them.
func (n *Network) appendLineCourse(dst []byte, l *line) []byte {
	if n.rules.ByNodes() {
		for _, node := range []string{slices.Min(l.rare.nodes[:]), slices.Max(l.rare.nodes[:])} {
			dst = append(binary.AppendUvarint(dst, uint64(len(node))), node...)
		}
	}
	dst, order := n.appendCourse(dst, l.drawn())
	if !n.rules.ByNodes() && n.rules.Levels.PartsEnds() {
		heights := []float64{l.profile().AtEnd(0).Height(), l.profile().AtEnd(1).Height()}
		if order > 0 || order == 0 && heights[0] > heights[1] {
			slices.Reverse(heights)
		}
		for _, height := range heights {
			dst = binary.LittleEndian.AppendUint64(dst, math.Float64bits(height))
		}
	}
	return dst
}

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
			course, _ = n.appendCourse(course, n.geometry.Path(edges[i].Piece))
			if line, seen := firstLine[string(course)]; seen && line != edges[i].Line {
				continue
			}
			firstLine[string(course)] = edges[i].Line
		}
		total, count = total+edges[i].length, count+1
	}
	return total, count
}

// A pricedLine is a line with the cost that it bears alone, and what that comes to.
type pricedLine struct {
	line
	cost   rules.Cost
	weight float64
}

// priceLines shares the cost of a feature among its lines.
func (n *Network) priceLines(priced []pricedLine, lines []line, c rules.Cost) []pricedLine {
	start, total := len(priced), 0.0
	for _, l := range lines {
		length := n.metric.Length(l.points())
		priced, total = append(priced, pricedLine{l, c, length}), total+length
	}
	for i := start; i < len(priced); i++ {
		p := &priced[i]
		if p.weight = c.Of(p.weight, total, len(lines)); c.IsWhole() {
			p.cost = rules.Whole(p.weight)
		}
	}
	return priced
}

// outranks reports whether p is kept in place of an earlier twin. Among equal
// costs, whatever could change the network's shape decides before their order does.
func (p *pricedLine) outranks(earlier *pricedLine) bool {
	if p.weight == earlier.weight && p.existing != earlier.existing {
		return p.existing
	}
	own, other := p.profile().AtEnd(0).Height(), earlier.profile().AtEnd(0).Height()
	return cmp.Or(cmp.Compare(p.weight, earlier.weight), cmp.Compare(math.Abs(own), math.Abs(other)), cmp.Compare(own, other)) < 0
}

// keepCheapest returns, for each of some lines, which of its twins is kept, maybe
// itself. It gives those the alias of their course.
func (n *Network) keepCheapest(lines []pricedLine) (kept []int) {
	best, courses := make(map[string]int, len(lines)), make([]string, len(lines))
	var course []byte
	for i := range lines {
		course = n.appendLineCourse(course[:0], &lines[i].line)
		courses[i] = string(course)
		if earlier, found := best[courses[i]]; !found || lines[i].outranks(&lines[earlier]) {
			best[courses[i]] = i
		}
	}
	kept = make([]int, len(lines))
	for i := range lines {
		if kept[i] = best[courses[i]]; kept[i] == i {
			lines[i].needRare().aliases = []alias{{sameCourse, courses[i]}}
		}
	}
	return kept
}

// mergeTwins drops all but the cheapest of each set of twins in a build, and
// returns a row for each line that is left.
func (n *Network) mergeTwins(rows []row) (merged []row) {
	priced, rowOf := make([]pricedLine, 0, len(n.lines.Items)), make([]*row, 0, len(n.lines.Items))
	for i := range rows {
		priced = n.priceLines(priced, n.lines.Items[len(priced):][:rows[i].lines], rows[i].cost)
		for range rows[i].lines {
			rowOf = append(rowOf, &rows[i])
		}
	}
	kept := n.keepCheapest(priced)
	for i, keeper := range kept {
		if id := rowOf[i].id; id != rowOf[keeper].id {
			priced[keeper].rare.aliases = append(priced[keeper].rare.aliases, twinAliases(id)...)
		}
	}
	clear(n.lines.Items)
	n.lines.Items = n.lines.Items[:0]
	for i, keeper := range kept {
		if keeper == i {
			n.lines.Items = append(n.lines.Items, priced[i].line)
			merged = append(merged, row{id: rowOf[i].id, cost: priced[i].cost, number: rowOf[i].number, lines: 1})
		}
	}
	return merged
}

// mergeInserted merges the lines of a new feature into the twins that they have,
// and returns the rest with their part of the cost.
func (n *Network) mergeInserted(id string, lines []line, c rules.Cost) ([]line, rules.Cost) {
	priced := n.priceLines(nil, lines, c)
	lines, restWeight := lines[:0], 0.0
	for i, keeper := range n.keepCheapest(priced) {
		if keeper != i {
			continue
		}
		twins := n.aliases[priced[i].rare.aliases[0]]
		if whole := slices.IndexFunc(twins, n.isWhole); whole >= 0 {
			n.mergeInto(twins[whole], id, &priced[i])
		} else {
			lines, restWeight = append(lines, priced[i].line), restWeight+priced[i].weight
		}
	}
	if c.IsWhole() && len(lines) < len(priced) {
		c = rules.Whole(restWeight)
	}
	return lines, c
}

// mergeInto has a line answer to the id of a new twin and, if that is cheaper,
// take its cost and its properties. Its edges keep their ids.
func (n *Network) mergeInto(id int32, twinID string, twin *pricedLine) {
	n.addAliases(id, twinAliases(twinID))
	var edges []edge
	saving := 0.0
	for _, start := range n.lines.Items[id].edges.All() {
		edges = append(edges, n.edges[start.edge])
	}
	share(twin.cost, edges, func(i int, weight float64) { saving += n.weightOf(&edges[i]) - weight })
	l := &n.lines.Items[id]
	if noise := 1e-12 * math.Abs(twin.weight); saving > noise || saving >= -noise && twin.existing && !l.existing {
		share(twin.cost, edges, func(i int, weight float64) { n.setWeight(&edges[i], weight) })
		n.journal.steps.push(step{kind: lineDescribed, id: id})
		n.journal.lines.push(*l)
		n.describeAs(id, &twin.line)
	}
}

// describeAs gives a line the properties of another.
func (n *Network) describeAs(id int32, other *line) {
	l := &n.lines.Items[id]
	tallyAll := func(direction int) {
		for _, start := range l.edges.All() {
			if e := &n.edges[start.edge]; n.inForest(e) {
				n.tally(e, direction)
			}
		}
	}
	tallyAll(-1)
	l.properties, l.existing = other.properties, other.existing
	tallyAll(+1)
}
