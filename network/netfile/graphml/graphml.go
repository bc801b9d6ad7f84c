// Package graphml lets package netfile read GraphML, as OSMnx and NetworkX save
// it. Import it for that effect:
//
//	import _ "github.com/planemsf/planemsf/network/netfile/graphml"
//
// Each edge is a feature, and edges join by the ids of their nodes, which become
// the properties u and v. An edge follows its attribute geometry, which is WKT, or
// else runs straight between the x and y of its nodes. As sites or as a file of
// nodes, the graph gives its nodes.
package graphml

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
	"github.com/planemsf/planemsf/network/netfile/internal/xmltext"
)

// These are the names that OSMnx gives to the same things in a GeoPackage.
const fromProperty, toProperty, keyProperty = "u", "v", "key"

func init() {
	format.Register(format.Format{Matches: func(start []byte) bool { return xmltext.Root(start) == "graphml" }, Read: read})
}

func read(in *format.Input) error {
	in.NotForOGR = true
	switch {
	case in.Layer != "":
		return errors.New("a layer is named, but GraphML has none")
	case in.Want == format.Areas:
		return errors.New("a GraphML file has nodes and edges, and no polygons")
	}
	g, err := parse(in)
	if err != nil {
		return err
	}
	emit := g.emitEdges
	if in.Points {
		emit = g.emitNodes
	}
	if err := emit(in); err != nil {
		return err
	}
	return in.Emit(&format.Record{EndsLayer: true, CRS: g.crs})
}

func (g *graph) emitNodes(in *format.Input) error {
	for _, n := range g.nodes {
		r := format.Record{Line: n.line, ID: n.id, Properties: append(n.properties, '}'), CRS: g.crs}
		if p, placed := g.positions[n.id]; placed {
			r.Points, r.PointCount = []orb.Point{p}, 1
		}
		if err := in.Emit(&r); err != nil {
			return err
		}
	}
	return nil
}

func (g *graph) emitEdges(in *format.Input) error {
	in.JoinByNodes(fromProperty, toProperty)
	for _, id := range g.declared {
		in.Rules.Origin.DeclareNode(id) // An edit may bring its first edge.
	}
	idsAreNames := g.edgeIDsAreNames()
	for _, e := range g.edges {
		r := format.Record{Line: e.line, CRS: g.crs}
		if err := g.place(&e); err != nil {
			return fmt.Errorf("line %d: the edge from %.40q to %.40q: %w", e.line, e.source, e.target, err)
		}
		in.Rules.Origin.DeclareNode(e.source)
		in.Rules.Origin.DeclareNode(e.target)
		properties := appendProperty(e.properties, fromProperty, e.source, wholeNumber)
		properties = appendProperty(properties, toProperty, e.target, wholeNumber)
		// OSMnx names an edge by the ways that it lies on. A property id would come before either name.
		if osmid, _ := props.ID(props.Find(properties, "osmid")); props.Find(properties, "id") == nil {
			if r.ID = osmid; idsAreNames {
				r.ID = cmp.Or(osmid, e.id)
			}
		}
		if e.id != "" && e.id != r.ID && props.Find(properties, keyProperty) == nil {
			properties = appendProperty(properties, keyProperty, e.id, wholeNumber)
		}
		properties = append(properties, '}')
		r.Lines, r.Properties = e.lines, properties
		if err := in.Emit(&r); err != nil {
			return err
		}
	}
	return nil
}

// edgeIDsAreNames reports whether no two edges have one id. NetworkX writes the
// key there, which only tells parallel edges apart.
func (g *graph) edgeIDsAreNames() bool {
	seen := map[string]bool{}
	for _, e := range g.edges {
		if e.id != "" && seen[e.id] {
			return false
		}
		seen[e.id] = true
	}
	return true
}

// place gives a straight edge its line. An undirected graph may list an edge's
// nodes against the direction of its line, and then they change places.
func (g *graph) place(e *item) error {
	for _, id := range []string{e.source, e.target} {
		if g.declared[props.NodeOf(id)] != id && len(g.positions) > 0 && e.lines == nil {
			return fmt.Errorf("the file has no node %.40q", id)
		}
	}
	from, hasFrom := g.positions[e.source]
	to, hasTo := g.positions[e.target]
	switch {
	case !hasFrom || !hasTo:
	case e.lines == nil:
		e.lines = []network.Line{{Points: orb.LineString{from, to}}}
	default:
		last := e.lines[len(e.lines)-1].Points
		start, end := e.lines[0].Points[0], last[len(last)-1]
		if planar.Distance(start, to)+planar.Distance(end, from) < planar.Distance(start, from)+planar.Distance(end, to) {
			e.source, e.target = e.target, e.source
		}
	}
	return nil
}
