package props

import (
	"bytes"
	"slices"
)

// A Connector is a place where an Overture segment joins others that list it.
type Connector struct {
	ID string
	// AtEnd is set if it is known to lie at an end of the segment.
	AtEnd bool
}

// CanBeAt reports whether the connector may be at an end, or else at an inner position.
func (c Connector) CanBeAt(isEnd bool) bool { return isEnd || !c.AtEnd }

// MayListConnectors is quicker than [Connectors], and true of all that have any.
func MayListConnectors(properties []byte) bool {
	return bytes.Contains(properties, []byte("connector_id"))
}

// Connectors returns those of a feature. It also reads connector_ids, which older releases have.
func Connectors(properties []byte) (connectors []Connector) {
	if !MayListConnectors(properties) {
		return nil
	}
	add := func(value []byte, atEnd bool) {
		if id, ok := ID(value); ok {
			connectors = append(connectors, Connector{id, atEnd})
		}
	}
	objects, _ := List(Find(properties, "connectors"))
	for _, object := range objects {
		at, known := Number(Find(object, "at"))
		add(Find(object, "connector_id"), known && (at == 0 || at == 1))
	}
	if connectors == nil {
		values, _ := List(Find(properties, "connector_ids"))
		for _, value := range values {
			add(value, false)
		}
	}
	return connectors
}

// Share reports whether two segments list a connector that can be at a position, given whether that is an end of each.
func Share(a, b []Connector, isEnd [2]bool) bool {
	return slices.ContainsFunc(a, func(x Connector) bool {
		return x.CanBeAt(isEnd[0]) && slices.ContainsFunc(b, func(y Connector) bool { return y.ID == x.ID && y.CanBeAt(isEnd[1]) })
	})
}
