package plan

import (
	"cmp"
	"slices"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/wording"
)

// lists leads with what a scenario changes, if there is one.
func (a *Accessibility) lists(limit int) []report.List {
	by, unit := ", by "+a.on.opts.Demand+":", a.Summary.TravelUnit
	if a.on.opts.Demand == "" {
		by = ":"
	}
	longest := a.rank("Sites with the longest travel, in "+unit+":", "longest", limit, func(i int) (float64, string, bool) {
		site := &a.Sites[i]
		if site.Status != Joined || site.Travel == 0 {
			return 0, "", false
		}
		return site.Travel, a.demandNote(i) + ", to " + site.Supply.named(), true
	})
	if a.Before == nil {
		cutOff := a.rank("Sites that are cut off"+by, "cut_off", limit, func(i int) (float64, string, bool) {
			return a.on.demandOf(i), "", a.Sites[i].Status == CutOff
		})
		return []report.List{cutOff, longest, supplyList(a.Supplies, a.on.opts.Demand, limit)}
	}
	measure := ", in " + travelledUnit(a.on.opts.Demand, unit) + ":"
	lists := []report.List{
		a.rank("Sites that lose every source"+by, "lost", limit, a.onlyServedIn(a.Before.Sites, a.Sites, ", whose travel was ")),
		a.rank("Sites whose travel grows most"+measure, "longer", limit, a.longerIn(a.Sites, a.Before.Sites)),
		a.rank("Sites that gain a source"+by, "gained", limit, a.onlyServedIn(a.Sites, a.Before.Sites, ", whose travel is ")),
		a.rank("Sites whose travel shrinks most"+measure, "shorter", limit, a.longerIn(a.Before.Sites, a.Sites)),
	}
	if !slices.ContainsFunc(lists, func(l report.List) bool { return len(l.Entries) > 0 }) {
		lists[0].Advice = "No site's travel changes."
	}
	return append(lists, longest)
}

// A siteScore says whether a site belongs in a list, by what figure, and with what words after its name.
type siteScore func(site int) (figure float64, words string, listed bool)

func (a *Accessibility) onlyServedIn(served, other []Attachment, words string) siteScore {
	return func(i int) (float64, string, bool) {
		if served[i].Status != Joined || other[i].Status == Joined {
			return 0, "", false
		}
		return a.on.demandOf(i), words + wording.Amount(served[i].Travel) + " " + a.Summary.TravelUnit, true
	}
}

func (a *Accessibility) longerIn(longer, shorter []Attachment) siteScore {
	return func(i int) (float64, string, bool) {
		added := longer[i].Travel - shorter[i].Travel
		if longer[i].Status != Joined || shorter[i].Status != Joined || added <= longer[i].Travel*travelRounding {
			return 0, "", false
		}
		change := ", from " + wording.Amount(a.Before.Sites[i].Travel) + " to " + wording.Amount(a.Sites[i].Travel) + " " + a.Summary.TravelUnit
		return added * a.on.demandOf(i), a.demandNote(i) + change, true
	}
}

func (a *Accessibility) demandNote(site int) string {
	if a.on.opts.Demand == "" {
		return ""
	}
	return ", " + demandText(a.on.demandOf(site)) + " " + a.on.opts.Demand
}

// travelledUnit is that of demand times travel.
func travelledUnit(demand, travel string) string {
	if demand == "" {
		return travel
	}
	return demand + " × " + travel
}

// rank lists the sites with the highest figures. Ties go to the one given first.
func (a *Accessibility) rank(title, key string, limit int, score siteScore) report.List {
	type ranked struct {
		site   int
		figure float64
		words  string
	}
	var all []ranked
	for i := range a.Sites {
		if figure, words, listed := score(i); listed {
			all = append(all, ranked{i, figure, words})
		}
	}
	slices.SortStableFunc(all, func(a, b ranked) int { return cmp.Compare(b.figure, a.figure) })
	list, byDemand := report.List{Title: title}, key == "cut_off" || key == "lost" || key == "gained"
	if key != "longest" {
		list.More = max(len(all)-limit, 0)
	}
	for _, r := range all[:min(limit, len(all))] {
		site := &a.Sites[r.site]
		entry := report.Entry{Figure: wording.Amount(r.figure), Text: site.named() + r.words, Refs: []report.Ref{site.ref()}, Fields: report.Fields{
			{Key: "list", Value: key}, {Key: "site", Value: site.Site.ID}, {Key: "status", Value: site.Status}, {Key: "demand", Value: a.on.demandOf(r.site)},
		}}
		if byDemand {
			entry.Figure = report.LabelIf(a.on.opts.Demand != "", demandText(r.figure))
		}
		if site.Status == Joined {
			entry.Fields = append(entry.Fields, report.Field{Key: "travel", Value: site.Travel})
		}
		if a.Before != nil && a.Before.Sites[r.site].Status == Joined {
			entry.Fields = append(entry.Fields, report.Field{Key: "travel_before", Value: a.Before.Sites[r.site].Travel})
		}
		list.Entries = append(list.Entries, entry)
	}
	return list
}
