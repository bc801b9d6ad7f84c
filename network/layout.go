package network

import (
	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/topology"
)

// joinsByGeometry reports whether lines can join where they have no position in common.
func (n *Network) joinsByGeometry() bool { return n.opts.Junctions == Crossings || n.opts.Snap > 0 }

func (n *Network) newGeometry() topology.Map {
	return topology.Map{
		Metric:   n.metric,
		Points:   func(id int32) []orb.Point { return n.lines.Items[id].points },
		Level:    func(id int32) int32 { return int32(n.lines.Items[id].level) },
		Junction: func(id int32) orb.Point { return n.junctions.Items[id].at },
	}
}

// layOut finds the junctions of a build, whose lines have these points.
func (n *Network) layOut(paths [][]orb.Point) (*topology.Layout, error) {
	count := countSegments(n.lines.Items)
	budget := topology.NewBudget(count)
	var cuts []topology.Cut
	if n.opts.Junctions == Crossings {
		segments := make([]topology.Segment, 0, count)
		for id := range int32(len(paths)) {
			segments = n.geometry.AppendSegments(segments, id)
		}
		var err error
		if cuts, err = n.geometry.Crossings(segments, budget); err != nil {
			return nil, n.tangled(err)
		}
	}
	layout := topology.Join(n.metric, paths, n.joinsInner(), cuts)
	if n.opts.Snap == 0 {
		return layout, nil
	}
	closures, err := n.geometry.Snap(layout, n.opts.Snap, budget)
	if err != nil {
		return nil, n.tangled(err)
	}
	return topology.Join(n.metric, paths, n.joinsInner(), n.geometry.Sort(append(cuts, closures...))), nil
}

func countSegments(lines []line) (count int) {
	for i := range lines {
		count += len(lines[i].points) - 1
	}
	return count
}
