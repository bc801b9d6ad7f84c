package plan

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network/plan/internal/steiner"
)

// shortfall returns the share of the best possible that the phase is proven to be under at most.
func (p Phase) shortfall() float64 {
	if p.DemandBound == 0 {
		return 0
	}
	return 1 - p.DemandServed/p.DemandBound
}

func (p Phase) proof() string {
	return "at most " + percentUp(p.shortfall()) + " under the best possible"
}

func (l *Layout) lastPhase() Phase { return l.Phases[len(l.Phases)-1] }

func (l *Layout) demandUnit() string { return cmp.Or(l.opts.Demand, "sites") }

// served words a demand, as a part of all of it.
func (l *Layout) served(demand float64) string {
	return l.demandText(demand) + shareOf(demand, l.spending.demand)
}

func (l *Layout) demandText(demand float64) string {
	if l.opts.Demand == "" {
		return wording.Counted(int(demand), "site")
	}
	return demandText(demand) + " " + l.opts.Demand
}

func (l *Layout) money(weight float64) string { return demandText(weight) + " " + l.whole.UnitName }

func (l *Layout) buysNothing(p Phase) bool { return p.Weight == 0 && !l.buysEverything(p) }

func (l *Layout) buysEverything(p Phase) bool {
	return p.DemandServed > 0 && p.DemandServed >= l.spending.reachable
}

func (l *Layout) budgetTotals() report.Fields {
	last, free := l.lastPhase(), l.spending.steps[0].Served
	budget := report.Field{Key: "budget", Label: "budget", Value: last.Budget, Unit: l.whole.UnitName}
	if l.buysNothing(last) {
		budget.Remark = ", which buys nothing"
	} else if l.buysEverything(last) {
		budget.Remark = ", which buys everything"
	}
	return report.Fields{
		budget,
		{Key: "demand", Value: l.spending.demand},
		{Key: "demand_served", Label: "served", Value: last.DemandServed, Words: l.served(last.DemandServed)},
		{Key: "demand_served_free", Label: report.LabelIf(free > 0, "  at no cost"), Value: free, Words: l.served(free)},
		{Key: "demand_bound", Label: "upper bound", Value: last.DemandBound, Words: l.demandText(last.DemandBound) + ", so " + last.proof()},
		{Key: "phases", Value: l.Phases},
	}
}

// warnOfBudget speaks of the phases that buy nothing, and the first that buys everything.
func (l *Layout) warnOfBudget(w *report.Warnings) {
	name := func(i int) string {
		return "the budget of " + l.money(l.Phases[i].Budget) + report.LabelIf(len(l.Phases) > 1, " for phase "+strconv.Itoa(i+1))
	}
	if l.Phases != nil && l.spending.reachable == 0 {
		w.Add("%s buys nothing: no road leads from a source to any demand", name(len(l.Phases)-1))
		return
	}
	var idle []string
	for i, p := range l.Phases {
		switch {
		case l.buysEverything(p):
		case p.Weight == 0 && (i+1 == len(l.Phases) || l.Phases[i+1].Weight > 0):
			w.Add("%s buys nothing: the cheapest site to join takes %s", name(i), l.money(math.Ceil(l.spending.cheapest*100*(1-steiner.Rounding))/100))
		case i > 0 && p.Weight > 0 && p.Weight == l.Phases[i-1].Weight:
			idle = append(idle, strconv.Itoa(i+1))
		}
	}
	if idle != nil {
		w.Add("the budget buys nothing more in phase %s", strings.Join(idle, ", "))
	}
	switch i := slices.IndexFunc(l.Phases, l.buysEverything); {
	case i < 0:
	case l.Phases[i].Weight == 0:
		w.Add("%s has nothing to buy: all the demand that a road leads to is served at no cost", name(i))
	default:
		w.Add("%s buys everything: %s serves all the demand that a road leads to", name(i), l.money(l.Phases[i].Weight))
	}
}

// workLists name the roads that have a weight: in the order of work or, with none, by what they serve.
func (l *Layout) workLists(limit int) []report.List {
	roads := slices.DeleteFunc(l.roads(), func(r road) bool { return r.weight == 0 && r.reopened == 0 })
	served := func(r road) float64 {
		if l.opts.Demand == "" {
			return float64(r.flow.Sites)
		}
		return r.flow.Load
	}
	first := report.List{Title: "Roads to start with" + report.LabelIf(len(l.Phases) > 1, ", by phase") + ", and what each serves in the end:", More: max(len(roads)-limit, 0), Prefix: "phase "}
	if l.Phases == nil {
		first.Title = cmp.Or(report.LabelIf(l.opts.Repair, "Roads to reopen:"), "Roads to build:")
		slices.SortStableFunc(roads, func(a, b road) int { return cmp.Compare(served(b), served(a)) })
	}
	for _, r := range roads[:min(limit, len(roads))] {
		use := report.LabelIf(l.opts.hasSources(), ", serves "+l.demandText(served(r)))
		if r.backup > 0 && r.flow.Sites == 0 {
			use = ", for a second route"
		}
		var refs []report.Ref
		for _, p := range r.pieces {
			if p.Weight > 0 || p.Reopened { // and not the rest of the road, which is there already
				refs = append(refs, report.Ref{Edge: p.ID})
			}
		}
		first.Entries = append(first.Entries, report.Entry{
			Figure: report.LabelIf(len(l.Phases) > 1, strconv.Itoa(r.first().Phase)),
			Text:   wording.Named(r.first().Name(), r.first().ID.Feature) + ": " + l.money(r.weight) + use,
			Refs:   refs,
		})
	}
	if len(l.Phases) < 2 {
		return []report.List{first}
	}
	phases := report.List{Title: "Phases, as running totals, each against what its budget could buy alone:", Prefix: "phase "}
	for i, p := range l.Phases {
		text := fmt.Sprintf("%s of %s serves %s, %s", demandText(p.Weight), l.money(p.Budget), l.served(p.DemandServed), p.proof())
		phases.Entries = append(phases.Entries, report.Entry{Figure: strconv.Itoa(i + 1), Text: text})
	}
	return []report.List{first, phases}
}

func (l *Layout) curve() *report.Curve {
	c := &report.Curve{
		Spent: report.Field{Label: "spent", Unit: l.whole.UnitName}, Served: report.Field{Label: "served", Unit: l.demandUnit()},
		Steps: l.spending.steps, Most: l.spending.reachable,
	}
	for _, p := range l.Phases {
		c.Phases, c.Budgets = append(c.Phases, report.Step{Spent: p.Weight, Served: p.DemandServed}), append(c.Budgets, p.Budget)
	}
	return c
}
