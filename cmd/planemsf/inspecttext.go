package main

import (
	"fmt"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/inspect"
)

// listing prints the first findings of each kind, and what would mend them.
type listing struct {
	console *console
	network *network.Network
	top     int
}

func (l listing) print(r *inspect.Report) {
	unit := l.network.Summary().LengthUnit
	links := r.Links()
	printList(l, "Gaps that would join most:", links, r.Advice.Gaps, func(g inspect.Gap) string {
		text := fmt.Sprintf("%s %s at %s, from %s to %s, joins %s",
			wording.Amount(g.Distance), unit, l.place(g.At), l.name(g.Edge), l.name(g.Other), wording.Counted(g.Joins, "edge"))
		if g.AcrossLevels {
			text += " on another level"
		}
		return text
	})

	advice := ""
	if left := len(r.Islands) - len(links); left > 0 && r.Advice.Options.Nodes == "" {
		advice = fmt.Sprintf("The gaps found leave %s cut off; a wider --gap may find more.", wording.Counted(left, "island"))
	}
	printList(l, "Longest islands:", r.Islands, advice, func(i inspect.Island) string {
		if i.Unplaced {
			return fmt.Sprintf("%s, with %s", wording.Counted(i.Edges, "edge"), l.name(i.Edge))
		}
		return fmt.Sprintf("%s, %s %s at %s, with %s", wording.Counted(i.Edges, "edge"), wording.Amount(i.Length), unit, l.place(i.At), l.name(i.Edge))
	})

	printList(l, "Crossings with no junction, bridge or tunnel:", r.Crossings, r.Advice.Crossings, func(c inspect.Crossing) string {
		return fmt.Sprintf("%s and %s at %s", l.name(c.Other), l.name(c.Edge), l.place(c.At))
	})
	printList(l, "Duplicates:", r.Duplicates, r.Advice.Twins, func(d inspect.Duplicate) string {
		return fmt.Sprintf("%s and %s at %s, %s", l.name(d.Other), l.name(d.Edge), l.place(d.At), d.Match)
	})
	printList(l, "Junctions that nearly coincide:", r.NearMisses, r.Advice.NearMisses, func(m inspect.NearMiss) string {
		return fmt.Sprintf("%s %s at %s, between %s and %s", wording.Amount(m.Distance), unit, l.place(m.At), l.name(m.Other), l.name(m.Edge))
	})
	printList(l, "Junctions that the file's own ids or levels contradict:", r.Conflicts, r.Advice.Conflicts, func(c inspect.Conflict) string {
		return fmt.Sprintf("%s and %s at %s, %s", l.name(c.Edge), l.name(c.Other), l.place(c.At), c.Kind)
	})
	if len(r.Conflicts) == 0 && r.Advice.Conflicts != "" {
		l.console.printf("%s", r.Advice.Conflicts)
		l.console.printf("")
	}
}

func printList[F any](l listing, title string, findings []F, advice string, describe func(F) string) {
	if len(findings) == 0 {
		return
	}
	l.console.printf("%s", title)
	for _, f := range findings[:min(l.top, len(findings))] {
		l.console.printf("  %s", describe(f))
	}
	if more := len(findings) - l.top; more > 0 {
		l.console.printf("  and %s more", wording.Count(more))
	}
	if advice != "" {
		l.console.printf("%s", advice)
	}
	l.console.printf("")
}

func (l listing) name(id network.EdgeID) string {
	e, _ := l.network.Edge(id)
	return namedEdge(e)
}

// place writes a position to about a centimetre, as a GIS's search box takes it.
func (l listing) place(p orb.Point) string {
	decimals := 2
	if l.network.CRS() == network.LonLat {
		decimals = 7
	}
	return wording.Plain(rounded(p[0], 'f', decimals)) + "," + wording.Plain(rounded(p[1], 'f', decimals))
}

func rounded(x float64, format byte, digits int) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, format, digits, 64), 64)
	return x + 0
}
