package network

import "github.com/paulmach/orb"

// LevelAt returns the level that an edge runs on, by [Options.Levels], where it
// is nearest to p: above 0 on a bridge and below 0 in a tunnel. A ramp has the
// mean of its two ends. It takes time linear in the properties and, if the level
// changes along the edge's line, in its positions.
func (n *Network) LevelAt(e Edge, p orb.Point) float64 {
	reading, _ := n.rules.Levels.Read(e.Properties) // the build has refused what it cannot read
	l := e.Span.Line
	if l == nil {
		l = &Line{Points: nowhere}
	}
	return reading.Profile(n.metric, l.Points, l.Text, [2]bool{true, true}).Near(n.metric, l.Points, e.Span.First, e.Span.Last, p).Height()
}
