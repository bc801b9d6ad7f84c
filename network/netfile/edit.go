package netfile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/netfile/internal/geojson"
)

// edit reads a decoded record as an edit. Whether the edit can be made, and
// whether its op exists, is for the network to say.
func (r *record) edit() (network.Edit, error) {
	if r.fault != nil {
		return network.Edit{}, r.fault
	}
	var e network.Edit
	e.Feature, _ = r.feature(nil)
	for i := range e.Feature.Lines {
		// Points come in blocks, which one surviving line would keep alive.
		e.Feature.Lines[i].Points = slices.Clone(e.Feature.Lines[i].Points)
	}
	if r.object.Type == geojson.Untyped {
		e.Feature.Properties = appendWithout(nil, r.Text, func(name []byte) bool { return string(name) == "geometry" })
	}
	if err := readOperation(&e, e.Feature.Properties); err != nil {
		return e, &Error{r.Line, err}
	}
	return e, nil
}

func readOperation(e *network.Edit, properties []byte) (err error) {
	op, ok := props.ID(props.Find(properties, "op"))
	if !ok {
		return fmt.Errorf(`%w: it has no property "op"`, network.ErrBadEdit)
	}
	switch e.Op = network.Op(strings.ToLower(strings.TrimSpace(op))); e.Op {
	case network.OpInsert, network.OpReweight:
		e.Weight, err = readWeight(properties)
	case network.OpConnected:
		if e.From, err = readPoint(properties, "from"); err == nil {
			e.To, err = readPoint(properties, "to")
		}
	}
	return err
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

func readPoint(properties []byte, name string) (orb.Point, error) {
	if value := props.Find(properties, name); value != nil {
		if p, ok := geojson.Position(value); ok {
			return p, nil
		}
	}
	return orb.Point{}, fmt.Errorf("%w: connected needs %q as a position, such as [7.42,43.73]", network.ErrBadEdit, name)
}
