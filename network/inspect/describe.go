package inspect

import (
	"fmt"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
)

func init() { report.Describe((*Report).describe) }

func (r *Report) describe(n *network.Network) *report.Report {
	whole, orMore := n.Summary(), ""
	if r.Incomplete {
		orMore = " or more (lines meet in too many places to count)"
	}
	totals := append(report.NetworkTotals(whole), report.Fields{
		{Key: "inner_gaps", Value: len(r.InnerGaps)},
		{Key: "gaps", Label: "gaps", Value: len(r.Gaps), Remark: " (up to " + wording.Plain(r.maxGap) + " " + whole.LengthUnit + ")"},
		{Label: "inner gaps", Value: len(r.InnerGaps)},
		{Key: "islands", Label: "islands", Value: len(r.Islands)},
		{Key: "crossings", Label: "crossings", Value: len(r.Crossings), Remark: orMore},
		{Key: "overpasses", Label: "overpasses", Value: r.Overpasses, Remark: orMore},
		{Key: "duplicates", Label: "duplicates", Value: len(r.Duplicates), Remark: orMore},
	}...)
	if r.Incomplete {
		totals = append(totals, report.Field{Key: "incomplete", Value: true})
	}
	totals = append(totals, report.Fields{
		{Key: "twins", Label: "twins", Value: r.Twins},
		{Key: "near_misses", Label: "near misses", Value: len(r.NearMisses)},
		{Key: "conflicts", Label: "conflicts", Value: len(r.Conflicts)},
	}...)
	lists := func(limit int) []report.List { return listing{n, limit}.lists(r) }
	return withFerries(&report.Report{Totals: totals, Items: r.items(whole.LengthUnit, listing{network: n}.name), Lists: lists}, n)
}

// A listing words the first findings of each kind, and what would mend them.
type listing struct {
	network *network.Network
	limit   int
}

func (l listing) lists(r *Report) (lists []report.List) {
	unit := l.network.Summary().LengthUnit
	links := r.Links()
	lists = append(lists, listOf(l, "Gaps that would join most:", links, r.Advice.Gaps, func(g Gap) (string, []report.Ref) {
		text := fmt.Sprintf("%s %s at %s, from %s to %s, joins %s",
			wording.Amount(g.Distance), unit, l.place(g.At), l.name(g.Edge), l.name(g.Other), wording.Counted(g.Joins, "edge"))
		if g.AcrossLevels {
			text += " on another level"
		}
		return text, pointAt("gap", g.At)
	}))

	lists = append(lists, listOf(l, "Gaps within a component, by the way round:", r.InnerGaps, r.Advice.InnerGaps, func(g InnerGap) (string, []report.Ref) {
		return fmt.Sprintf("%s %s at %s, from %s to %s, %s %s round",
			wording.Amount(g.Distance), unit, l.place(g.At), l.name(g.Edge), l.name(g.Other), wording.Amount(g.WayRound), unit), pointAt("inner_gap", g.At)
	}))

	advice := ""
	if left := len(r.Islands) - len(links); left > 0 && r.Advice.Options.Nodes == "" {
		advice = fmt.Sprintf("The gaps found leave %s cut off; a wider %v may find more.", wording.Counted(left, "island"), remedy.Gap)
	}
	lists = append(lists, listOf(l, "Longest islands:", r.Islands, advice, func(i Island) (string, []report.Ref) {
		if i.Unplaced {
			return fmt.Sprintf("%s, with %s", wording.Counted(i.Edges, "edge"), l.name(i.Edge)), nil
		}
		return fmt.Sprintf("%s, %s %s at %s, with %s", wording.Counted(i.Edges, "edge"), wording.Amount(i.Length), unit, l.place(i.At), l.name(i.Edge)), pointAt("island", i.At)
	}))

	lists = append(lists, listOf(l, "Crossings with no junction, bridge or tunnel:", r.Crossings, r.Advice.Crossings, func(c Crossing) (string, []report.Ref) {
		return fmt.Sprintf("%s and %s at %s", l.name(c.Other), l.name(c.Edge), l.place(c.At)), pointAt("crossing", c.At)
	}))
	lists = append(lists, listOf(l, "Duplicates:", r.Duplicates, r.Advice.Twins, func(d Duplicate) (string, []report.Ref) {
		return fmt.Sprintf("%s and %s at %s, %s", l.name(d.Other), l.name(d.Edge), l.place(d.At), d.Match), pointAt("duplicate", d.At)
	}))
	lists[len(lists)-1].Advice = r.Advice.Twins // links with no positions are twins, but no duplicates
	lists = append(lists, listOf(l, "Junctions that nearly coincide:", r.NearMisses, r.Advice.NearMisses, func(m NearMiss) (string, []report.Ref) {
		return fmt.Sprintf("%s %s at %s, between %s and %s", wording.Amount(m.Distance), unit, l.place(m.At), l.name(m.Other), l.name(m.Edge)), pointAt("near_miss", m.At)
	}))
	lists = append(lists, listOf(l, "Junctions that the file's own ids or levels contradict:", r.Conflicts, r.Advice.Conflicts, func(c Conflict) (string, []report.Ref) {
		return fmt.Sprintf("%s and %s at %s, %s", l.name(c.Edge), l.name(c.Other), l.place(c.At), c.Kind), pointAt("conflict", c.At)
	}))
	lists[len(lists)-1].Advice = r.Advice.Conflicts // it may speak of ids that contradict nothing
	return append(lists, report.List{Advice: r.Advice.Unbuilt})
}

func pointAt(kind report.Kind, at orb.Point) []report.Ref { return []report.Ref{{Kind: kind, At: &at}} }

func listOf[F any](l listing, title string, findings []F, advice string, describe func(F) (string, []report.Ref)) report.List {
	if len(findings) == 0 {
		return report.List{}
	}
	list := report.List{Title: title, More: max(len(findings)-l.limit, 0), Advice: advice}
	for _, f := range findings[:len(findings)-list.More] {
		text, refs := describe(f)
		list.Entries = append(list.Entries, report.Entry{Text: text, Refs: refs})
	}
	return list
}

func (l listing) name(id network.EdgeID) string {
	e, _ := l.network.Edge(id)
	e.ID = id // also if an edit has taken it since
	return report.NamedEdge(e)
}

// place writes a position to about a centimetre, as a GIS's search box takes it.
func (l listing) place(p orb.Point) string {
	decimals := 2
	if l.network.CRS() == network.LonLat {
		decimals = 7
	}
	return wording.Plain(rounded(p[0], decimals)) + "," + wording.Plain(rounded(p[1], decimals))
}

func rounded(x float64, decimals int) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'f', decimals, 64), 64)
	return x + 0
}
