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
)

// In Overture's schema two segments join only at a connector that both list. A
// position that they share without one is a flyover that happens to have a vertex there.

type visit struct{ line, position int }

// followConnectors keeps apart the lines that share a position and no connector.
func (b *builder) followConnectors(rule levels.Rule) {
	if !slices.ContainsFunc(b.Items, func(l lines.Line) bool { return l.HasConnectors }) {
		return
	}
	connectors := parallel.MapEach(len(b.Items), func(i int) []string { return connectorsOf(b.Items[i].Properties) })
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
func (b *builder) setGroupsApart(here []visit, connectors [][]string, rule levels.Rule) {
	joined, firstWith := unionfind.New(len(here)), map[string]int{}
	for i, v := range here {
		for _, id := range connectors[v.line] {
			if first, seen := firstWith[id]; seen {
				joined.Union(first, i)
			} else {
				firstWith[id] = i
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

// connectorsOf also reads connector_ids, which older releases have.
func connectorsOf(properties []byte) (ids []string) {
	objects, _ := props.List(props.Find(properties, "connectors"))
	values, _ := props.List(props.Find(properties, "connector_ids"))
	for _, object := range objects {
		values = append(values, props.Find(object, "connector_id"))
	}
	for _, value := range values {
		if id, ok := props.ID(value); ok {
			ids = append(ids, id)
		}
	}
	return ids
}
