package mapview

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network/plan"
)

// works are what a map of a layout adds for a budget, a repair and second routes. Each of their
// functions for a style returns 0 for an item that is none of their business.
type works struct {
	*Scene
	repairs bool
	phases  []style // nil unless there are several
	// unreached is the style of a skipped site. It lies under the chosen roads, since most sites of a city may have it.
	unreached int
}

func newWorks(s *Scene, r *report.Report) works {
	w := works{Scene: s, repairs: r.Totals.Value("reopened") != nil}
	w.unreached = s.addStyle(style{Label: "Site that the budget does not reach", Colour: grey, Hollow: true, Labelled: passedOver})
	switch s.curve, s.Premise = r.Curve, "Over all roads, chosen or not"; {
	case w.repairs:
		s.Subject, s.Premise = "The roads to reopen", "Before any road is reopened"
	case r.Curve != nil:
		s.Subject = "What the budget buys"
	case r.Totals.Value("protected") != nil:
		s.Subject = "A network with second routes"
	}
	if c := r.Curve; c != nil && len(c.Phases) > 1 {
		for i, end := range c.Phases {
			label := fmt.Sprintf("Phase %d: %s %s in all serves %s %s", i+1, amount(end.Spent), c.Spent.Unit, amount(end.Served), c.Served.Unit)
			w.phases = append(w.phases, style{Label: label, Colour: phaseColour(i, len(c.Phases)), Bold: true, Phase: i + 1})
		}
		s.Subject += ", phase by phase"
	}
	return w
}

// phaseColour spreads any number of phases evenly along the ramp.
func phaseColour(index, count int) string {
	at := float64(index*(len(phaseRamp)-1)) / float64(max(count-1, 1))
	colour, below, above := "#", phaseRamp[int(at)], phaseRamp[int(math.Ceil(at))]
	for i := 1; i < len(below); i += 2 {
		from, _ := strconv.ParseInt(below[i:i+2], 16, 0)
		to, _ := strconv.ParseInt(above[i:i+2], 16, 0)
		colour += fmt.Sprintf("%02x", from+int64(math.Round(float64(to-from)*(at-math.Floor(at)))))
	}
	return colour
}

// addPhases adds a style for each in the form given, with the first on top.
func (w works) addPhases(form style) func(*report.Item) int {
	for _, look := range slices.Backward(w.phases) {
		look.Width, look.Marker, look.Focus, look.Labelled = form.Width, form.Marker, form.Focus, form.Labelled
		w.addStyle(look)
	}
	end := len(w.Styles)
	return func(item *report.Item) int {
		if phase, _ := item.Fields.Number("msf_phase"); phase >= 1 && int(phase) <= len(w.phases) && !item.Free {
			return end - int(phase)
		}
		return 0
	}
}

// addRoadStyles returns the style of a chosen road or a service line.
func (w works) addRoadStyles() func(*report.Item) int {
	work, there := style{Width: 3.6, Bold: true}, 0
	if w.repairs {
		work = style{Width: 6.5, Bold: true, Focus: true} // which covers the dashes of a closed road
	}
	if w.repairs || w.phases != nil { // what is to be paid for stands out, whatever it carries
		there = w.addStyle(style{Label: "In use, and already there", Colour: sky, Width: 1.8, Bold: true})
	}
	builtBackup := w.addStyle(style{Label: "Second route, already there", Colour: blue, Width: 2.6, Dashed: true, Bold: true})
	backup := w.addStyle(style{Label: "Second route", Colour: vermillion, Width: work.Width, Dashed: true, Bold: true, Focus: work.Focus})
	reopened := w.addStyle(style{Label: "Reopened", Colour: phaseRamp[0], Width: work.Width, Bold: true, Focus: true})
	lookOfService, lookOfRoad := w.addPhases(style{Width: 1.2}), w.addPhases(work)
	return func(item *report.Item) int {
		isBackup, isReopened := item.Fields.Value("msf_backup") == true, item.Fields.Value("msf_reopened") == true
		switch isThere := item.Edge != nil && (item.Edge.Existing || w.repairs) && !isReopened; {
		case item.Kind == report.ServiceLine:
			return lookOfService(item)
		case isBackup && isThere:
			return builtBackup
		case isBackup:
			return backup
		case isThere:
			return there
		case isReopened:
			return cmp.Or(lookOfRoad(item), reopened)
		}
		return lookOfRoad(item)
	}
}

// addSiteStyles returns the style of any site.
func (w works) addSiteStyles(found *census, measure report.Field) func(*report.Item) int {
	marker, lesser := dot, shadedDot
	if found.sites > manySites {
		marker, lesser = shadedDot, smallDot
	}
	if w.repairs { // The map starts close to the few sites that are served again.
		marker = dot
	}
	free := w.addStyle(style{Label: "Site served at no cost", Colour: green, Marker: lesser, Bold: true, Labelled: passedOver})
	paid := w.addStyle(style{Label: "Site that the budget serves", Colour: orange, Marker: marker, Bold: true, Labelled: ordinary})
	w.Styles[w.unreached].Marker = marker
	lookOfPhase, lookOfSite := w.addPhases(style{Width: 3.6, Marker: marker, Labelled: ordinary}), w.Scene.addSiteStyles(found, measure, orange)
	ofProtected := map[any]int{
		true:  w.addStyle(style{Label: "Site with two routes", Colour: blue, Marker: square, Bold: true, Labelled: troubled}),
		false: w.addStyle(style{Label: "Site with no second route", Colour: black, Marker: saltire, Bold: true, Labelled: troubled}),
	}
	return func(site *report.Item) int {
		switch {
		case w.curve != nil && site.Fields.Word("msf_status") == string(plan.Skipped):
			return w.unreached
		case site.Kind == report.Source || !isServed(site):
			return lookOfSite(site)
		case site.Free:
			return free
		case w.curve != nil:
			return cmp.Or(lookOfPhase(site), paid)
		}
		return cmp.Or(ofProtected[site.Fields.Value("msf_protected")], lookOfSite(site))
	}
}
