package main

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

// As text, an answer names at most this many edges that entered, or left.
const edgesNamed = 3

// numberedAnswer is the JSON line of an edit that was made.
type numberedAnswer struct {
	Edit int `json:"edit"`
	netfile.Answer
}

// refusal is the JSON line of an edit that was not made, so that a program
// that waits for one line an edit gets it.
type refusal struct {
	Edit  int    `json:"edit"`
	Error string `json:"error"`
}

func (c *console) printAnswer(o *outcome, text []byte) error {
	switch {
	case c.json && o.err != nil:
		return c.printJSON(refusal{o.number, o.err.Error()})
	case c.json:
		return c.printJSON(numberedAnswer{o.number, netfile.AnswerOf(o.result)})
	case o.err == nil:
		c.printLine(append(append(strconv.AppendInt(c.line[:0], int64(o.number), 10), "  "...), text...))
	}
	return nil
}

// appendAnswer words what came of an edit that was made, or of a query.
func appendAnswer(text []byte, n *network.Network, o *outcome, names *editNames) []byte {
	switch o.result.Op {
	case network.OpRoute:
		return append(text, describeRoute(n, o.result)...)
	case network.OpConnected:
		return append(text, describeConnection(n, o.result.Connection)...)
	}
	return appendEffect(text, o, names)
}

// appendEffect says what an edit did. It appends, since a log may have millions.
func appendEffect(text []byte, o *outcome, names *editNames) []byte {
	r, name := &o.result, names.begin(o)
	if text = append(text, r.Op...); r.ID != "" || name != "" {
		text = wording.AppendNamed(append(text, ' '), name, r.ID)
	}
	if text = append(wording.AppendAmount(append(text, ": "...), r.Weight), " ("...); r.Delta >= 0 {
		text = append(text, '+')
	}
	text = append(wording.AppendAmount(text, r.Delta), "), "...)
	if text = wording.AppendCounted(text, r.Components, "component"); r.Op == network.OpClose {
		text = wording.AppendCounted(append(text, "; closed "...), r.Closed, "edge")
	}
	return appendEdges(appendEdges(text, "; entered ", r.Entered, names), "; left ", r.Left, names)
}

func appendEdges(text []byte, label string, edges []network.EdgeID, names *editNames) []byte {
	var room [32]byte
	for _, id := range edges[:min(len(edges), edgesNamed)] {
		idText, _ := id.AppendText(room[:0])
		text = wording.AppendNamed(append(text, label...), names.ofEdge(id), string(idText))
		label = ", "
	}
	if more := len(edges) - edgesNamed; more > 0 {
		text = append(wording.AppendCount(append(text, " and "...), more), " more"...)
	}
	return text
}

// closedEnds returns "" if the roads at both points are open.
func closedEnds(c network.Connection) string {
	var clauses []string
	for i, road := range [2]network.EdgeID{c.FromClosed, c.ToClosed} {
		if road != (network.EdgeID{}) {
			named := wording.Named([2]string{c.FromClosedName, c.ToClosedName}[i], road.String())
			clauses = append(clauses, fmt.Sprintf("the road at the %s, %s, is closed", [2]string{"start", "destination"}[i], named))
		}
	}
	return strings.Join(clauses, "; ")
}

func describeConnection(n *network.Network, c network.Connection) string {
	if closed := closedEnds(c); closed != "" {
		return "connected: no (" + closed + ")"
	}
	verdict := "no"
	if c.Connected {
		verdict = "yes"
	}
	if c.FromNode != "" && c.ToNode != "" && !n.Placed() {
		return fmt.Sprintf("connected: %s (nodes %s and %s)", verdict, c.FromNode, c.ToNode)
	}
	return fmt.Sprintf("connected: %s (the nearer ends of the nearest roads are %s and %s %s away)",
		verdict, wording.Amount(c.FromDistance), wording.Amount(c.ToDistance), n.Summary().LengthUnit)
}

func describeRoute(n *network.Network, r network.Result) string {
	if closed := closedEnds(r.Connection); closed != "" {
		return "route: none (" + closed + ")"
	}
	summary, text := n.Summary(), "route: none"
	if unit := cmp.Or(r.TravelUnit, summary.LengthUnit); r.Route.Connected {
		if n.RoutesByWeight() {
			unit = summary.UnitName
		}
		text = fmt.Sprintf("route: %s %s over %s", wording.Amount(r.Route.Length), unit, wording.Counted(len(r.Route.Edges), "edge"))
	}
	if c := r.Connection; c.FromDistance > 0 || c.ToDistance > 0 {
		text += fmt.Sprintf(" (between junctions %s and %s %s from the points)", wording.Amount(c.FromDistance), wording.Amount(c.ToDistance), summary.LengthUnit)
	}
	return text
}
