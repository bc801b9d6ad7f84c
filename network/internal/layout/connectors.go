package layout

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/parallel"
	"github.com/planemsf/planemsf/network/internal/levels"
	"github.com/planemsf/planemsf/network/internal/lines"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/internal/spatial"
)

// In Overture's schema two segments join only at a connector that both list. A
// position that they share without one is a flyover that happens to have a vertex there.

type visit struct{ line, position int }

// followConnectors keeps apart the lines that share a position and no connector.
func (b *builder) followConnectors(rule levels.Rule) {
	if !slices.ContainsFunc(b.Items, func(l lines.Line) bool { return l.HasConnectors }) {
		return
	}
	connectors := parallel.MapEach(len(b.Items), func(i int) []props.Connector { return props.Connectors(b.Items[i].Properties) })
	visits := map[orb.Point][]visit{}
	for line, path := range b.paths {
		for i := 0; i < len(path) && connectors[line] != nil; i++ {
			at := b.Geometry.Metric.Canonical(path[i])
			visits[at] = append(visits[at], visit{line, i})
		}
	}
	for _, here := range visits {
		if len(here) > 1 {
			b.setGroupsApart(here, connectors, rule)
		}
	}
}

// setGroupsApart leaves the group that is nearest to the ground as it is, so that a line with no connectors joins that.
func (b *builder) setGroupsApart(here []visit, connectors [][]props.Connector, rule levels.Rule) {
	joined, firstWith := unionfind.New(len(here)), map[string]int{}
	for i, v := range here {
		for _, c := range connectors[v.line] {
			switch first, seen := firstWith[c.ID]; {
			case !c.CanBeAt(b.Items[v.line].IsEnd(v.position)): // as where a ramp flies over the road that it ends on
			case seen:
				joined.Union(first, i)
			default:
				firstWith[c.ID] = i
			}
		}
	}
	if joined.ComponentSize(0) == len(here) {
		return
	}
	lowest, least := 0, math.Inf(1)
	for i, v := range here {
		l := &b.Items[v.line]
		level := l.Span(l.Whole(int32(v.line)), &b.Geometry).LevelAt(l.Points()[v.position], l.Properties, rule, b.Geometry.Metric)
		if math.Abs(level) < least {
			lowest, least = i, math.Abs(level)
		}
	}
	for i, v := range here {
		if !joined.Connected(lowest, i) {
			b.Items[v.line].SetApart(v.position, joined.Find(i)+1)
		}
	}
}

// FollowConnectors does the same for a line that is about to be inserted. At each position it goes with
// a line that shares a connector or else, if some there list any, apart from them all.
func FollowConnectors(table *lines.Table, fresh *lines.Line) {
	own := props.Connectors(fresh.Properties)
	for i := 0; own != nil && i < len(fresh.Points()); i++ {
		p, shared, unused := fresh.Points()[i], -1, 0
		table.Segments().Near(p, p, 0, func(s spatial.Segment) bool {
			l := &table.Items[s.Path]
			for j := int(s.Index); j <= int(s.Index)+1; j++ {
				if !table.Geometry.Metric.Same(l.Points()[j], p) {
					continue
				}
				theirs := props.Connectors(l.Properties)
				if theirs == nil {
					continue
				}
				if unused = max(unused, l.GroupAt(j)+1); props.Share(own, theirs, [2]bool{fresh.IsEnd(i), l.IsEnd(j)}) {
					shared = l.GroupAt(j)
				}
			}
			return shared < 0
		})
		if shared > 0 {
			fresh.SetApart(i, shared)
		} else if shared < 0 && unused > 0 {
			fresh.SetApart(i, unused)
		}
	}
}
