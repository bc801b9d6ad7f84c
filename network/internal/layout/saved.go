package layout

import (
	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/levels"
	"github.com/planemsf/planemsf/network/internal/lines"
	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// AsSaved makes each line one piece, with the vertices that a saved network had: those of the node
// ids at its ends or, if nodes is nil, of their positions within the noise. Unlike ByNodes, it leaves
// positions to say what an inserted line joins. Where the rules would join more than was saved, the lines are set
// apart, and where they would join less, the junctions follow one leader.
func AsSaved(r *rules.Rules, table *lines.Table, rows []lines.Row, paths [][]orb.Point, nodes func(line int32) [2]string, noise float64) (*topology.Layout, error) {
	b := restorer{builder{table, paths, noise, topology.NewBudget(lines.CountSegments(table.Items))}, map[orb.Point]int{}}
	if r.Snap > 0 || r.Tolerance > 0 {
		b.findCuts(rows)
	}
	if nodes != nil {
		if r.Levels.Kind == levels.Property {
			b.keepOverpassesApart()
		}
		b.partEnds(nodes)
	}
	layout := b.Geometry.Join(paths, r.JoinsInner(), nil)
	if len(layout.Pieces) > len(paths) {
		b.partInnerPositions(layout)
		layout = b.Geometry.Join(paths, true, nil)
	}
	if nodes != nil {
		layout.Leaders = b.leadersByNodes(layout, nodes)
		return layout, nil
	}
	all := make([]int32, len(layout.Junctions))
	for i := range all {
		all[i] = int32(i)
	}
	onTheGround := func(junction int32) topology.Position { return topology.Position{Point: layout.Junctions[junction]} }
	layout.Leaders = topology.Gather(b.Geometry.Metric, all, onTheGround, noise, b.budget)
	return layout, Tangled(r, b.budget.Err())
}

type restorer struct {
	builder
	groups map[orb.Point]int // the last that was given out at each position
}

func (b *restorer) newGroup(p orb.Point) int {
	p = b.Geometry.Metric.Canonical(p)
	b.groups[p]++
	return b.groups[p]
}

// findCuts takes two pieces of a feature for parts of one line if the second starts where the first ends.
func (b *restorer) findCuts(rows []lines.Row) {
	type tip struct {
		feature string
		at      orb.Point
		end     int
	}
	tips := map[tip]int{}
	for i := range b.Items {
		for end := range 2 {
			tips[tip{rows[i].ID, b.Items[i].Tip(end), end}]++
		}
	}
	for i := range b.Items {
		for l, end := &b.Items[i], 0; end < 2; end++ {
			if others := tips[tip{rows[i].ID, l.Tip(end), 1 - end}]; others > 1 || others == 1 && l.Tip(0) != l.Tip(1) {
				l.Cut(end)
			}
		}
	}
}

// partEnds leaves each position to the first node that ends there, and gives each other node there a group.
func (b *restorer) partEnds(nodes func(int32) [2]string) {
	type nodeAt struct {
		node string
		at   orb.Point
	}
	owners, groups := map[topology.Position]string{}, map[nodeAt]int{}
	for id := range int32(len(b.paths)) {
		for end, node := range nodes(id) {
			p := b.Geometry.End(id, end)
			p.Point = b.Geometry.Metric.Canonical(p.Point)
			switch other := (nodeAt{node, p.Point}); {
			case owners[p] == "" || owners[p] == node:
				owners[p] = node
			case groups[other] == 0:
				groups[other] = b.newGroup(p.Point)
				fallthrough
			default:
				b.Items[id].SetApart(end*(len(b.paths[id])-1), groups[other])
			}
		}
	}
}

// partInnerPositions sets the lines apart wherever a layout has split them. Twins stay together.
func (b *restorer) partInnerPositions(layout *topology.Layout) {
	groups := map[[2]int]int{} // by the first twin and its position
	for _, p := range layout.Pieces {
		i, first := p.First(), p.Line
		if i == 0 {
			continue
		}
		for layout.Twins[first] >= 0 {
			first = layout.Twins[first]
		}
		key := [2]int{int(first), i}
		if !b.Geometry.Metric.Same(b.paths[first][i], b.paths[p.Line][i]) {
			key[1] = len(b.paths[first]) - 1 - i
		}
		if groups[key] == 0 {
			groups[key] = b.newGroup(b.paths[p.Line][i])
		}
		b.Items[p.Line].SetApart(i, groups[key])
	}
}

// leadersByNodes has the junctions of each node follow the one with the least position, as a tolerance does.
func (b *restorer) leadersByNodes(layout *topology.Layout, nodes func(int32) [2]string) map[int32]int32 {
	nodeOf, least := make([]string, len(layout.Junctions)), map[string]int32{}
	for _, p := range layout.Pieces {
		for end, node := range nodes(p.Line) {
			junction := p.Ends[end]
			if other, seen := least[node]; !seen || b.Geometry.Metric.Compare(layout.Junctions[junction], layout.Junctions[other]) < 0 {
				least[node] = junction
			}
			nodeOf[junction] = node
		}
	}
	leaders := map[int32]int32{}
	for junction, node := range nodeOf {
		if least[node] != int32(junction) {
			leaders[int32(junction)] = least[node]
		}
	}
	return leaders
}
