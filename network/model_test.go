package network_test

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	orbplanar "github.com/paulmach/orb/planar"

	"github.com/planemsf/planemsf/network"
)

// model follows the documented rules on a plain list of edges, in planar coordinates.
type model struct {
	shared bool
	edges  []modelEdge    // in the order made
	made   map[string]int // edge numbers used, by feature id
}

type modelEdge struct {
	id     network.EdgeID
	path   orb.LineString
	line   orb.LineString // that it was cut from
	weight float64
}

type modelFeature struct {
	id     string
	lines  []orb.LineString
	weight *float64
}

func (f modelFeature) distinct() (lines []orb.LineString) {
	for _, line := range f.lines {
		if line = slices.Compact(slices.Clone(line)); len(line) > 1 {
			lines = append(lines, line)
		}
	}
	return lines
}

func twins(a, b orb.LineString) bool {
	reversed := b.Clone()
	reversed.Reverse()
	return a.Equal(b) || a.Equal(reversed)
}

// add is a build if the model is empty, and an insert if given one feature.
func (m *model) add(features ...modelFeature) {
	var lines []orb.LineString
	for _, f := range features {
		lines = append(lines, f.distinct()...)
	}
	junctions := m.junctions()
	for k, line := range lines {
		last := len(line) - 1
		need := func(p orb.Point) {
			junctions[p] = true
			m.split(p)
		}
		need(line[0])
		need(line[last])
		for i := 1; i < last && m.shared; i++ {
			p := line[i]
			byNew := slices.ContainsFunc(lines[:k], func(o orb.LineString) bool { return !twins(line, o) && slices.Contains(o, p) })
			byOld := slices.ContainsFunc(m.edges, func(e modelEdge) bool { return !twins(line, e.line) && slices.Contains(e.path, p) })
			if byNew || byOld || slices.Contains(line[:i], p) {
				need(p)
			}
		}
	}
	for _, f := range features {
		before := len(m.edges)
		for _, line := range f.distinct() {
			first := 0
			for i := 1; i < len(line); i++ {
				if i == len(line)-1 || m.shared && junctions[line[i]] {
					m.append(f.id, line, line[first:i+1])
					first = i
				}
			}
		}
		if f.weight != nil {
			share(*f.weight, m.edges[before:], func(modelEdge) bool { return true })
		}
	}
}

func (m *model) append(id string, line, path orb.LineString) {
	m.made[id]++
	m.edges = append(m.edges, modelEdge{network.EdgeID{Feature: id, Number: m.made[id]}, path, line, orbplanar.Length(path)})
}

func (m *model) split(p orb.Point) {
	for _, e := range slices.Clone(m.edges) {
		if i := slices.Index(e.path[1:len(e.path)-1], p) + 1; i > 0 && m.shared {
			m.append(e.id.Feature, e.line, e.path[:i+1])
			m.append(e.id.Feature, e.line, e.path[i:])
			share(e.weight, m.edges[len(m.edges)-2:], func(modelEdge) bool { return true })
			m.remove(e.id.String())
		}
	}
}

func share(weight float64, edges []modelEdge, bears func(modelEdge) bool) {
	total := 0.0
	for _, e := range edges {
		if bears(e) {
			total += orbplanar.Length(e.path)
		}
	}
	for i, e := range edges {
		if bears(e) {
			edges[i].weight = weight * orbplanar.Length(e.path) / total
		}
	}
}

func named(id string) func(modelEdge) bool {
	return func(e modelEdge) bool { return e.id.Feature == id || e.id.String() == id }
}

func (m *model) has(id string) bool { return slices.ContainsFunc(m.edges, named(id)) }

func (m *model) remove(id string) {
	m.edges = slices.DeleteFunc(m.edges, named(id))
	for feature := range m.made {
		if !m.has(feature) {
			delete(m.made, feature)
		}
	}
}

func (m *model) junctions() map[orb.Point]bool {
	junctions := map[orb.Point]bool{}
	for _, e := range m.edges {
		junctions[e.path[0]], junctions[e.path[len(e.path)-1]] = true, true
	}
	return junctions
}

// components numbers the junctions by flooding from each edge in turn.
func (m *model) components() (numbers map[orb.Point]int, count int) {
	numbers = map[orb.Point]int{}
	for _, seed := range m.edges {
		if numbers[seed.path[0]] != 0 {
			continue
		}
		count++
		numbers[seed.path[0]] = count
		for grew := true; grew; {
			grew = false
			for _, e := range m.edges {
				if u, v := e.path[0], e.path[len(e.path)-1]; numbers[u] != numbers[v] {
					numbers[u], numbers[v], grew = count, count, true
				}
			}
		}
	}
	return numbers, count
}

// nearestEnds returns the nearer end of each road that is nearest to p, but for rounding.
func (m *model) nearestEnds(p orb.Point) (ends []orb.Point) {
	const rounding = 1e-9
	least := math.Inf(1)
	for _, e := range m.edges {
		least = min(least, orbplanar.DistanceFrom(e.path, p))
	}
	for _, e := range m.edges {
		a, b := e.path[0], e.path[len(e.path)-1]
		for _, pair := range [][2]orb.Point{{a, b}, {b, a}} {
			if orbplanar.DistanceFrom(e.path, p) <= least+rounding && orbplanar.Distance(p, pair[0]) <= orbplanar.Distance(p, pair[1])+rounding {
				ends = append(ends, pair[0])
			}
		}
	}
	return ends
}

// reweight shares a cost by length, and counts twins once.
func (m *model) reweight(id string, weight float64) {
	total := 0.0
	for _, e := range m.edges {
		first := slices.IndexFunc(m.edges, func(o modelEdge) bool { return named(id)(o) && twins(e.path, o.path) })
		if named(id)(e) && &m.edges[first].line[0] == &e.line[0] {
			total += orbplanar.Length(e.path)
		}
	}
	for i, e := range m.edges {
		if named(id)(e) {
			m.edges[i].weight = weight * orbplanar.Length(e.path) / total
		}
	}
}
