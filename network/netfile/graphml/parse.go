package graphml

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/float"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
	"github.com/planemsf/planemsf/network/netfile/internal/geojson"
	"github.com/planemsf/planemsf/network/netfile/internal/xmltext"
)

// A graph is all of a file, since an edge may come before its nodes, and the CRS after both.
type graph struct {
	crs          []byte
	nodes, edges []item            // only those that are wanted
	declared     map[string]string // the id of each node, by what a network makes of it
	positions    map[string]orb.Point
}

// An item is a node or an edge.
type item struct {
	line               int
	id, source, target string
	properties         []byte // a JSON object, not yet closed
	lines              []network.Line
}

// A key declares an attribute.
type key struct {
	name, domain string
	kind         valueKind
	fallback     string // the value of an element that gives none, or ""
}

// An element is a graph, a node or an edge that has not ended yet. A node may hold a graph of its own.
type element struct {
	item
	tag   string
	depth int
	given map[*key]bool
}

type parser struct {
	graph
	in           *format.Input
	xml          *xmltext.Decoder
	keys         map[string]*key // by id
	lastKey      *key
	withFallback []*key
	open         []element
	geometries   geojson.Decoder
	allowance    format.Allowance
}

func parse(in *format.Input) (*graph, error) {
	p := parser{in: in, xml: xmltext.NewDecoder(in.Reader), keys: map[string]*key{}}
	p.declared, p.positions = map[string]string{}, map[string]orb.Point{}
	for {
		token, err := p.xml.Next()
		if errors.Is(err, io.EOF) {
			return &p.graph, nil
		}
		switch t := token.(type) {
		case xml.StartElement:
			err = p.start(t)
		case xml.EndElement:
			if last := len(p.open) - 1; last >= 0 && p.xml.Depth() < p.open[last].depth {
				err, p.open = p.end(&p.open[last]), p.open[:last]
			}
		}
		if err != nil {
			return nil, err
		}
	}
}

// keep counts the memory of one more thing that holds this much text.
func (p *parser) keep(texts ...int) error {
	size := 200
	for _, length := range texts {
		size += length
	}
	if err := p.allowance.Keep(int64(size), p.in.Stored()); err != nil {
		return p.xml.Errorf("%w", err)
	}
	return nil
}

func (p *parser) start(t xml.StartElement) (err error) {
	id := xmltext.Attr(t, "id")
	switch tag := t.Name.Local; tag {
	case "key":
		name := xmltext.Attr(t, "attr.name")
		if xmltext.Attr(t, "yfiles.type") == "" { // Those are a drawing's styles.
			name = cmp.Or(name, id)
		}
		p.lastKey = &key{name: name, domain: cmp.Or(xmltext.Attr(t, "for"), "all"), kind: kindOf(name, xmltext.Attr(t, "attr.type"))}
		p.keys[id] = p.lastKey
		return p.keep(len(id), len(name))
	case "default":
		text, err := p.xml.Text()
		if k := p.lastKey; k != nil && text != "" {
			k.fallback, p.withFallback, p.lastKey = text, append(p.withFallback, k), nil
		}
		return cmp.Or(err, p.keep(len(text)))
	case "graph", "node", "edge":
		e := item{line: p.xml.Line(), id: id, source: xmltext.Attr(t, "source"), target: xmltext.Attr(t, "target"), properties: []byte{'{'}}
		if tag == "node" && id == "" || tag == "edge" && (e.source == "" || e.target == "") {
			return p.xml.Errorf("a <node> needs an id, and an <edge> a source and a target")
		}
		p.open = append(p.open, element{item: e, tag: tag, depth: p.xml.Depth(), given: map[*key]bool{}})
		return p.keep(len(id), len(e.source), len(e.target))
	case "hyperedge":
		return p.xml.Errorf("a <hyperedge> joins more than two nodes, and is no road")
	case "data":
		return p.data(xmltext.Attr(t, "key"))
	}
	return nil
}

func (p *parser) data(keyID string) error {
	k := p.keys[keyID]
	if k == nil {
		return p.xml.Errorf("no <key> before this declares %.40q", keyID)
	}
	last := len(p.open) - 1
	isOwn := last >= 0 && p.xml.Depth() == p.open[last].depth+1 // and not that of a port, or of the file
	text, err := p.xml.Text()
	if err != nil || !isOwn {
		return err
	}
	return p.set(&p.open[last], k, text)
}

func (p *parser) set(e *element, k *key, text string) (err error) {
	switch e.given[k] = true; {
	case k.name == "":
	case e.tag == "graph" && strings.EqualFold(k.name, "crs"):
		p.crs = crsNamed(text)
	case e.tag == "edge" && (strings.EqualFold(k.name, "geometry") || strings.EqualFold(k.name, "wkt")):
		if e.lines, err = p.linesOf(text); err != nil {
			return p.xml.Errorf("%w", err)
		}
	default:
		e.properties = appendProperty(e.properties, k.name, text, k.kind)
	}
	return p.keep(len(k.name), len(text))
}

func (p *parser) linesOf(wkt string) ([]network.Line, error) {
	if isBlank(wkt) {
		return nil, nil
	}
	text, err := geojson.AppendWKT(nil, wkt)
	if err != nil {
		return nil, err
	}
	object, err := p.geometries.Decode(text)
	if err == nil && object.PointCount+object.PolygonCount > 0 {
		err = errors.New("the geometry of an edge must be a line")
	}
	lines := slices.DeleteFunc(object.Lines, func(l network.Line) bool { return len(l.Points) == 0 })
	if len(lines) == 0 {
		return nil, err
	}
	return lines, err
}

func (p *parser) end(e *element) error {
	for _, k := range p.withFallback {
		if !e.given[k] && (k.domain == e.tag || k.domain == "all") {
			if err := p.set(e, k, k.fallback); err != nil {
				return err
			}
		}
	}
	switch {
	case e.tag == "edge" && !p.in.Points:
		p.edges = append(p.edges, e.item)
	case e.tag == "node":
		if p.in.Points {
			p.nodes = append(p.nodes, e.item)
		}
		if err := p.addNode(&e.item); err != nil {
			return fmt.Errorf("line %d: node %.40q: %w", e.line, e.id, err)
		}
	}
	return nil
}

// positionNames are tried in order. A projected graph has its CRS in x and y, and may keep lon and lat too.
var positionNames = [][2]string{{"x", "y"}, {"lon", "lat"}, {"lng", "lat"}, {"longitude", "latitude"}}

func (g *graph) addNode(n *item) error {
	if earlier := g.declared[props.NodeOf(n.id)]; earlier == n.id {
		return errors.New("an earlier node has the same id")
	} else if earlier != "" {
		return fmt.Errorf("its id counts as the same as the earlier %.40q; rename one of them", earlier)
	}
	g.declared[props.NodeOf(n.id)] = n.id
	for _, names := range positionNames {
		xText, yText := props.Find(n.properties, names[0]), props.Find(n.properties, names[1])
		if props.Blank(xText) || props.Blank(yText) {
			continue
		}
		x, xOK := props.Number(xText)
		y, yOK := props.Number(yText)
		if !xOK || !yOK || !float.Finite(x) || !float.Finite(y) {
			return fmt.Errorf("%s %s and %s %s are not a position", names[0], geojson.Excerpt(xText), names[1], geojson.Excerpt(yText))
		}
		g.positions[n.id] = orb.Point{x, y}
		break
	}
	return nil
}
