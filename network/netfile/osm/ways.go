package osm

import (
	"errors"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
)

var errNoPositions = errors.New("the file gives no position for the nodes of its ways; end an Overpass query with `out geom;`")

func (x *extract) emitWays(table *nodeTable) error {
	ferryNodes := x.setFerriesAside()
	var cut, lost []int64
	for _, e := range x.chosen {
		switch {
		case !e.hasRun():
			lost = append(lost, e.id)
		case slices.Contains(e.positions, nowhere):
			cut = append(cut, e.id)
		}
	}
	if len(lost) == len(x.chosen) && len(lost) > 0 {
		return errNoPositions
	}
	if len(cut)+len(lost) > 0 {
		x.in.Warn(fmt.Sprintf("nodes are missing from %s, such as way %d, as at the border of an extract: %s cut there, and %s left out",
			wording.Counted(len(cut)+len(lost), "way"), slices.Concat(cut, lost)[0], wording.Count(len(cut)), wording.Count(len(lost))))
	}
	if x.in.Rules.ByNodes() {
		return x.emitLinks(x.in.Rules.Nodes[0], x.in.Rules.Nodes[1])
	}
	x.warnOfSharedPositions(table, ferryNodes)
	for i, e := range x.chosen {
		r := format.Record{ID: strconv.FormatInt(e.id, 10), Properties: e.properties}
		for start, end := range e.runs() {
			r.Lines = append(r.Lines, lineOf(e.positions[start:end]))
		}
		if x.chosen[i] = nil; r.Lines == nil {
			continue
		}
		if err := x.in.Emit(&r); err != nil {
			return err
		}
	}
	return nil
}

// runs yields the bounds of each stretch of two or more nodes that have positions.
func (p *path) runs() iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		for start, end := 0, 0; end <= len(p.positions); end++ {
			if end < len(p.positions) && p.positions[end] != nowhere {
				continue
			}
			if end-start >= 2 && !yield(start, end) {
				return
			}
			start = end + 1
		}
	}
}

func (p *path) hasRun() bool {
	for range p.runs() {
		return true
	}
	return false
}

func lineOf(positions []position) network.Line {
	points := make(orb.LineString, len(positions))
	for i, p := range positions {
		points[i] = p.point()
	}
	return network.Line{Points: points}
}

// emitLinks cuts the ways at the nodes that they share, and gives each piece the ids of its ends.
func (x *extract) emitLinks(from, to string) error {
	uses := map[int64]int{}
	for _, e := range x.chosen {
		if len(e.nodes) != len(e.positions) {
			return remedy.Errorf("way %d has no node ids for %v to join it by; end an Overpass query with `out body geom;`", e.id, remedy.Nodes)
		}
		for _, id := range e.nodes {
			uses[id]++
		}
	}
	for _, e := range x.chosen {
		for start, end := range e.runs() {
			for i := start + 1; i < end; i++ {
				if i < end-1 && uses[e.nodes[i]] == 1 {
					continue
				}
				properties := slices.Clone(e.properties[:len(e.properties)-1])
				properties = strconv.AppendInt(format.AppendName(properties, from), e.nodes[start], 10)
				properties = strconv.AppendInt(format.AppendName(properties, to), e.nodes[i], 10)
				r := format.Record{ID: strconv.FormatInt(e.id, 10), Properties: append(properties, '}')}
				r.Lines, start = []network.Line{lineOf(e.positions[start : i+1])}, i
				if err := x.keep(int64(len(properties))); err != nil {
					return err
				}
				if err := x.in.Emit(&r); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// warnOfSharedPositions tells where joining lines by position joins nodes that the map keeps apart.
func (x *extract) warnOfSharedPositions(table *nodeTable, ferryNodes map[int64]bool) {
	extra := table.repeats()
	if len(extra) == 0 {
		return
	}
	for _, e := range x.chosen {
		for i, id := range e.nodes {
			delete(ferryNodes, id)
			if i > 0 && e.positions[i] == e.positions[i-1] && id != e.nodes[i-1] {
				extra[e.positions[i]]-- // The way itself joins these two.
			}
		}
	}
	for id := range ferryNodes { // No way of the network has these.
		i, _ := table.find(id, 0)
		extra[table.positions[i]]--
	}
	maps.DeleteFunc(extra, func(_ position, count int) bool { return count <= 0 })
	if first := slices.IndexFunc(table.positions, func(p position) bool { return extra[p] > 0 }); first >= 0 {
		x.in.Warn(fmt.Sprintf("different nodes lie on each other at %s, such as that of node %d, and their ways were joined there; "+
			"%v joins ways only at the same node", wording.Counted(len(extra), "position"), table.ids[first], remedy.Nodes.To("u,v")))
	}
}
