package main

import (
	"cmp"
	"fmt"
	"slices"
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

func (c *console) printAnswer(n *network.Network, o outcome) error {
	switch {
	case c.json && o.err != nil:
		return c.printJSON(refusal{o.number, o.err.Error()})
	case c.json:
		return c.printJSON(numberedAnswer{o.number, netfile.AnswerOf(o.result)})
	case o.err != nil:
	case o.result.Op == network.OpRoute:
		c.printf("%d  %s", o.number, describeRoute(n, o.result))
	case o.result.Op == network.OpConnected:
		c.printf("%d  %s", o.number, describeConnection(n, o.result.Connection))
	default:
		c.printLine(appendEffect(append(strconv.AppendInt(c.line[:0], int64(o.number), 10), "  "...), &o.result, &roadNames{network: n, ofEdit: o.properties}))
	}
	return nil
}

// appendEffect says what an edit did. It appends, since a log may have millions.
func appendEffect(text []byte, r *network.Result, names *roadNames) []byte {
	if text = append(text, r.Op...); r.ID != "" {
		text = append(append(text, ' '), wording.Named(names.ofSubject(r), r.ID)...)
	}
	if text = append(wording.AppendAmount(append(text, ": "...), r.Weight), " ("...); r.Delta >= 0 {
		text = append(text, '+')
	}
	text = append(wording.AppendAmount(text, r.Delta), "), "...)
	if text = wording.AppendCounted(text, r.Components, "component"); r.Op == network.OpClose {
		text = wording.AppendCounted(append(text, "; closed "...), r.Closed, "edge")
	}
	return names.appendEdges(names.appendEdges(text, "; entered ", r.Entered), "; left ", r.Left)
}

// roadNames finds those of the roads that the latest edit speaks of, which may have gone with it.
type roadNames struct {
	network *network.Network
	ofEdit  []byte         // its properties
	removed []network.Edge // nil until needed
}

func (names *roadNames) ofSubject(r *network.Result) string {
	switch r.Op {
	case network.OpClose:
		return network.Edge{Properties: names.ofEdit}.Name()
	case network.OpUndo: // the id may be that of an area, which a road can have too
		return ""
	}
	if e, ok := names.network.Edge(network.EdgeID{Feature: r.ID, Number: 1}); ok {
		return e.Name()
	}
	for e := range names.network.EdgesOf(r.ID) {
		return e.Name()
	}
	return names.ofRemoved(func(network.Edge) bool { return r.Op == network.OpDelete })
}

func (names *roadNames) of(id network.EdgeID) string {
	if e, ok := names.network.Edge(id); ok {
		return e.Name()
	}
	return names.ofRemoved(func(e network.Edge) bool { return e.ID == id })
}

func (names *roadNames) ofRemoved(such func(network.Edge) bool) string {
	if names.removed == nil {
		names.removed = names.network.LastRemoved()
	}
	if i := slices.IndexFunc(names.removed, such); i >= 0 {
		return names.removed[i].Name()
	}
	return ""
}

func (names *roadNames) appendEdges(text []byte, label string, edges []network.EdgeID) []byte {
	for _, id := range edges[:min(len(edges), edgesNamed)] {
		text = append(append(text, label...), wording.Named(names.of(id), id.String())...)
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
			clauses = append(clauses, fmt.Sprintf("the road at the %s, %v, is closed", [2]string{"start", "destination"}[i], road))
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
	return fmt.Sprintf("connected: %s (the nearer ends of the nearest roads are %s and %s away)",
		verdict, wording.Amount(c.FromDistance), wording.Amount(c.ToDistance))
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
