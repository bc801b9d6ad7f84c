package inspect

import (
	"fmt"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/rules"
)

// withFerries adds to a report the ferries that the reader set aside, if they would join an
// island. They stay out of the recommended options, since only the user knows whether a boat will do.
func withFerries(described *report.Report, n *network.Network) *report.Report {
	opts := rules.Of(n)
	ferries, islands := joiningFerries(n, opts)
	if islands == 0 {
		return described
	}
	described.Totals = append(described.Totals, report.Field{Key: "ferry_islands", Label: "ferry islands", Value: islands})
	others := described.Lists
	described.Lists = func(limit int) []report.List {
		l := listing{n, limit}
		return append(others(limit), listOf(l, "Ferries that would join an island:", ferries, ferryAdvice(opts, ferries, islands), func(f rules.Ferry) (string, []report.Ref) {
			return fmt.Sprintf("%s at %s", wording.Named(network.Edge{Properties: f.Properties}.Name(), "way "+f.ID), l.place(f.Lines[0][0])), pointAt("ferry", f.Lines[0][0])
		}))
	}
	return described
}

// joiningFerries returns those that link several components, alone or with other ferries,
// and how many fewer components there would be. It takes O(1) expected for each position of n.
func joiningFerries(n *network.Network, opts *rules.Rules) (joining []rules.Ferry, islands int) {
	ferries, components := opts.Origin.Ferries, n.Summary().Components
	if len(ferries) == 0 || components < 2 {
		return nil, 0
	}
	routeAt := routesOf(opts)
	joined, firstLanding, joins := unionfind.New(components+1), map[int]int{}, map[int]bool{}
	for e := range n.Edges() {
		for _, p := range joints(e.Span.LineString(), opts) {
			route, lands := routeAt[p]
			if !lands {
				continue
			}
			if firstLanding[route] == 0 {
				firstLanding[route] = e.Component
			}
			joins[route] = joins[route] || firstLanding[route] != e.Component
			if joined.Union(firstLanding[route], e.Component) {
				islands++
			}
		}
	}
	for _, f := range ferries {
		if slices.ContainsFunc(f.Lines, func(line orb.LineString) bool { return joins[routeAt[line[0]]] }) {
			joining = append(joining, f)
		}
	}
	return joining, islands
}

// routesOf numbers the routes, each of which is some ferries that join each other, and gives the route at each of their joints.
func routesOf(opts *rules.Rules) map[orb.Point]int {
	var lines []orb.LineString
	for _, f := range opts.Origin.Ferries {
		lines = append(lines, f.Lines...)
	}
	routeAt, routes := map[orb.Point]int{}, unionfind.New(len(lines))
	for i, line := range lines {
		for _, p := range joints(line, opts) {
			if other, ok := routeAt[p]; ok {
				routes.Union(other, i)
			}
			routeAt[p] = i
		}
	}
	for p, line := range routeAt {
		routeAt[p] = routes.Find(line)
	}
	return routeAt
}

// joints returns the positions at which a line can join another.
func joints(line orb.LineString, opts *rules.Rules) orb.LineString {
	if opts.OnlyAtEnds && !opts.ByNodes() && len(line) > 2 {
		return orb.LineString{line[0], line[len(line)-1]}
	}
	return line
}

func ferryAdvice(opts *rules.Rules, ferries []rules.Ferry, islands int) string {
	ways, proviso := opts.Origin.Ways, ""
	if slices.ContainsFunc(ferries, func(f rules.Ferry) bool { return !opts.Where.Match(f.Properties) }) {
		var wider []remedy.Setting
		for _, condition := range opts.Where.Conditions() {
			wider = append(wider, remedy.Where.To(condition+" OR route=ferry"))
		}
		proviso = fmt.Sprintf(", with %s in place of the filter,", remedy.Together(wider))
	}
	// A key that came after a condition would be taken for one more of its values.
	isCondition := func(text string) bool { return strings.ContainsAny(text, "=<>!") }
	keys := slices.DeleteFunc(slices.Clone(ways), isCondition)
	conditions := slices.DeleteFunc(slices.Clone(ways), func(text string) bool { return !isCondition(text) })
	list := strings.Join(slices.Concat(keys, conditions, []string{"route=ferry"}), ",")
	advice := fmt.Sprintf("If ferries count, %v%s takes them too, and joins %s", remedy.Ways.To(list), proviso, wording.Counted(islands, "island"))
	if slices.ContainsFunc(ferries, func(f rules.Ferry) bool { _, err := opts.CostOf(f.Properties); return err != nil }) {
		advice += fmt.Sprintf("; they need a cost, which %v gives", remedy.DefaultWeight.To("COST"))
	}
	return advice + "."
}
