package netfile

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
	"github.com/planemsf/planemsf/network/netfile/internal/geojson"
)

// editOf reads a record as an edit. Whether the edit can be made, and whether its
// op exists, is for the network to say.
func editOf(r *format.Record, opts *rules.Rules) (e network.Edit, err error) {
	op, ok := props.ID(props.Find(r.Properties, "op"))
	if !ok {
		return network.Edit{Feature: featureOf(r, cloneLines(r.Lines))}, errNoOp
	}
	return editOfKind(network.Op(strings.ToLower(strings.TrimSpace(op))), r, opts)
}

var errNoOp = fmt.Errorf(`%w: it has no property "op"`, network.ErrBadEdit)

func editOfKind(op network.Op, r *format.Record, opts *rules.Rules) (e network.Edit, err error) {
	e.Op, e.Feature = op, featureOf(r, cloneLines(r.Lines))
	switch op {
	case network.OpInsert:
		if opts.Rings {
			e.Feature.Lines = append(e.Feature.Lines, cloneLines(slices.Concat(r.Polygons...))...)
		}
		if !weighsByWeightProperty(opts) {
			e.Weight, err = readWeight(r.Properties)
		}
	case network.OpReweight:
		e.Weight, err = readWeight(r.Properties)
	case network.OpClose:
		e.Area = polygonsOf(r) // With none, the network says what it needs.
		e.Where, err = readWhere(props.Find(r.Properties, "where"))
	case network.OpConnected, network.OpRoute:
		if e.From, e.FromNode, err = readPlace(e.Op, r.Properties, "from", opts); err == nil {
			e.To, e.ToNode, err = readPlace(e.Op, r.Properties, "to", opts)
		}
	}
	return e, err
}

// weighsByWeightProperty reports whether "weight" is a property of the network's
// own features, which an insert must then read as the build does.
func weighsByWeightProperty(opts *rules.Rules) bool {
	return slices.ContainsFunc([]string{opts.Weight, opts.Rate, opts.ReverseWeight}, func(name string) bool { return strings.EqualFold(name, "weight") })
}

func readWeight(properties []byte) (*float64, error) {
	value := props.Find(properties, "weight")
	if props.Blank(value) {
		return nil, nil
	}
	weight, ok := props.Number(value)
	if !ok {
		return nil, fmt.Errorf("%w: %s is not a number", network.ErrBadWeight, geojson.Excerpt(value))
	}
	return &weight, nil
}

// readWhere reads a list of conditions, or one. A cell of a table holds the list as text.
func readWhere(value []byte) (network.Filter, error) {
	if props.Blank(value) {
		return network.Filter{}, nil
	}
	var text string
	if json.Unmarshal(value, &text) == nil {
		if _, isList := props.TextList(text); !isList {
			return network.ParseFilter(text)
		}
		value = []byte(text)
	}
	var conditions []string
	if json.Unmarshal(value, &conditions) != nil {
		return network.Filter{}, fmt.Errorf(`%w: "where" must be a list of conditions, such as ["!bridge"], not %s`, network.ErrBadEdit, geojson.Excerpt(value))
	}
	return network.ParseFilter(conditions...)
}

// readPlace reads a position, or else the id of a node.
func readPlace(op network.Op, properties []byte, name string, opts *rules.Rules) (p orb.Point, node string, err error) {
	value := props.Find(properties, name)
	text, ok := props.ID(value)
	switch ok = ok && value[0] != '{' && (opts.ByNodes() || !props.Blank(value)); { // The network knows whether NA is a node.
	case ok && value[0] == '[':
		p, ok = geojson.Position(value)
	case ok && strings.HasPrefix(text, "[") && json.Valid([]byte(text)): // in a cell of a table
		p, ok = geojson.Position([]byte(text))
	case ok:
		node = props.NodeOf(text)
	}
	if !ok {
		err = fmt.Errorf("%w: %s needs %q as a position, such as [7.42,43.73]", network.ErrBadEdit, op, name)
	}
	return p, node, err
}
