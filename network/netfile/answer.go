package netfile

import (
	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network"
)

// An Answer is a [network.Result] in the JSON form that the command prints and
// the server sends. docs/command.md lists its keys.
type Answer struct {
	Op network.Op `json:"op"`
	ID string     `json:"id,omitempty"`
	*connection
	// Length, TravelUnit and Edges are those of a route that exists, and Closed is set for a close.
	Length     *float64         `json:"length,omitzero"`
	TravelUnit string           `json:"travel_unit,omitempty"`
	Edges      []network.EdgeID `json:"edges,omitzero"`
	Closed     *int             `json:"closed,omitzero"`
	Weight     float64          `json:"weight"`
	Delta      float64          `json:"delta"`
	Components int              `json:"components"`
	Entered    []network.EdgeID `json:"entered"`
	Left       []network.EdgeID `json:"left"`
}

type connection struct {
	Connected    bool           `json:"connected"`
	From         orb.Point      `json:"from"`
	To           orb.Point      `json:"to"`
	FromNode     string         `json:"from_node,omitempty"`
	ToNode       string         `json:"to_node,omitempty"`
	FromDistance float64        `json:"from_distance"`
	ToDistance   float64        `json:"to_distance"`
	FromClosed   network.EdgeID `json:"from_closed,omitzero"`
	ToClosed     network.EdgeID `json:"to_closed,omitzero"`
}

// AnswerOf returns the answer for r, in time linear in its lists, which are never null.
func AnswerOf(r network.Result) Answer {
	a := Answer{
		Op: r.Op, ID: r.ID, TravelUnit: r.TravelUnit, Weight: r.Weight, Delta: r.Delta, Components: r.Components,
		Entered: append([]network.EdgeID{}, r.Entered...), Left: append([]network.EdgeID{}, r.Left...),
	}
	if c := r.Connection; r.Op.IsQuery() {
		a.connection = &connection{c.Connected, c.From, c.To, c.FromNode, c.ToNode, c.FromDistance, c.ToDistance, c.FromClosed, c.ToClosed}
	}
	if r.Route.Connected {
		a.Length, a.Edges = new(r.Route.Length), append([]network.EdgeID{}, r.Route.Edges...)
	}
	if r.Op == network.OpClose {
		a.Closed = new(r.Closed)
	}
	return a
}
