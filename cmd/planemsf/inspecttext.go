package main

import (
	"fmt"
	"math"
	"slices"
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
	unit := lengthUnit(l.network)
	links := r.Links()
	printList(l, "Gaps that would join most:", links, l.gapAdvice(links), func(g inspect.Gap) string {
		text := fmt.Sprintf("%s %s at %s, from %s to %s, joins %s",
			wording.Amount(g.Distance), unit, l.place(g.At), l.name(g.Edge), l.name(g.Other), wording.Counted(g.Joins, "edge"))
		if g.AcrossLevels {
			text += " on another level"
		}
		return text
	})

	advice := ""
	if left := len(r.Islands) - len(links); left > 0 {
		advice = fmt.Sprintf("The gaps found leave %s cut off; a wider --gap may find more.", wording.Counted(left, "island"))
	}
	printList(l, "Longest islands:", r.Islands, advice, func(i inspect.Island) string {
		return fmt.Sprintf("%s, %s %s at %s, with %s", wording.Counted(i.Edges, "edge"), wording.Amount(i.Length), unit, l.place(i.At), l.name(i.Edge))
	})

	if advice = "--junctions crossings joins them."; l.network.Options().Junctions == network.Crossings {
		advice = ""
	}
	printList(l, "Crossings with no junction, bridge or tunnel:", r.Crossings, advice, func(c inspect.Crossing) string {
		return fmt.Sprintf("%s and %s at %s", l.name(c.Other), l.name(c.Edge), l.place(c.At))
	})
	printList(l, "Duplicates:", r.Duplicates, "", func(d inspect.Duplicate) string {
		return fmt.Sprintf("%s and %s at %s, %s", l.name(d.Other), l.name(d.Edge), l.place(d.At), d.Match)
	})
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

// gapAdvice names the --snap for the gaps listed and, if that is too little, for all.
func (l listing) gapAdvice(links []inspect.Gap) string {
	listed, all := snapFor(links[:min(l.top, len(links))]), snapFor(links)
	each := "them all."
	if slices.ContainsFunc(links, func(g inspect.Gap) bool { return g.AcrossLevels }) {
		each = "all that stay on one level."
	}
	switch least := l.network.Options().Snap; {
	case all <= least:
		return "--snap leaves these open: it joins a dead end only to the nearest line on its level."
	case listed <= least || listed == all:
		return "--snap " + wording.Plain(all) + " reaches across " + each
	}
	return "--snap " + wording.Plain(listed) + " reaches across those listed, and --snap " + wording.Plain(all) + " across " + each
}

// snapFor returns a round length just above the widest gap that stays on one level, or 0.
func snapFor(gaps []inspect.Gap) float64 {
	const least = 0.01 // for a dead end that lies on the other line
	widest := 0.0
	for _, g := range gaps {
		if !g.AcrossLevels {
			widest = max(widest, g.Distance, least*0.99)
		}
	}
	if widest == 0 {
		return 0
	}
	step := max(math.Pow10(int(math.Floor(math.Log10(widest)))-1), least)
	return rounded((math.Floor(widest/step)+1)*step, 'g', 2)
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

func lengthUnit(n *network.Network) string {
	if n.CRS() == network.Planar {
		return "units"
	}
	return "m"
}

func rounded(x float64, format byte, digits int) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, format, digits, 64), 64)
	return x + 0
}
