package main

import (
	"fmt"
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
	case o.err == nil:
		c.printf("%d  %s", o.number, describe(n, o.result))
	}
	return nil
}

func describe(n *network.Network, r network.Result) string {
	if r.Op == network.OpRoute {
		return describeRoute(n, r)
	}
	if r.Op == network.OpConnected {
		verdict := "no"
		if r.Connection.Connected {
			verdict = "yes"
		}
		if c := r.Connection; c.FromNode != "" && c.ToNode != "" && !n.Placed() {
			return fmt.Sprintf("connected: %s (nodes %s and %s)", verdict, c.FromNode, c.ToNode)
		}
		return fmt.Sprintf("connected: %s (the nearer ends of the nearest roads are %s and %s away)",
			verdict, wording.Amount(r.Connection.FromDistance), wording.Amount(r.Connection.ToDistance))
	}
	delta := wording.Amount(r.Delta)
	if r.Delta >= 0 {
		delta = "+" + delta
	}
	closed := ""
	if r.Op == network.OpClose {
		closed = "; closed " + wording.Counted(r.Closed, "edge")
	}
	return fmt.Sprintf("%s: %s (%s), %s%s%s%s", strings.TrimSuffix(string(r.Op)+" "+r.ID, " "), wording.Amount(r.Weight), delta,
		wording.Counted(r.Components, "component"), closed, listEdges("entered", r.Entered), listEdges("left", r.Left))
}

func describeRoute(n *network.Network, r network.Result) string {
	summary, text := n.Summary(), "route: none"
	if unit := summary.LengthUnit; r.Route.Connected {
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

func listEdges(verb string, edges []network.EdgeID) string {
	if len(edges) == 0 {
		return ""
	}
	var names []string
	for _, id := range edges[:min(len(edges), edgesNamed)] {
		names = append(names, id.String())
	}
	text := "; " + verb + " " + strings.Join(names, ", ")
	if more := len(edges) - len(names); more > 0 {
		text += " and " + wording.Count(more) + " more"
	}
	return text
}
