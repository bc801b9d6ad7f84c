package plan

import (
	"fmt"
	"math"
	"slices"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/plan/internal/sites"
)

// Warnings words what a user should know about the sites: which were left out or
// cut off, lie implausibly far from a road, or lack a demand. It takes O(m + k) for m edges and k sites.
func (l *Layout) Warnings() []string {
	warnings := l.warnings()
	return warnings.Texts()
}

func (l *Layout) warnings() report.Warnings {
	if l.on == nil {
		return nil
	}
	w := siteWarnings{l.on.warnings(l.warnOfCutOff, l.warnOfFar)}
	l.warnOfProtection(&w)
	l.warnOfBudget(&w.Warnings)
	if l.opts.Repair {
		l.warnOfRepair(&w.Warnings)
	}
	return w.Warnings
}

// warnOfRepair tells where its prices may not be those that the user has in mind.
func (l *Layout) warnOfRepair(w *report.Warnings) {
	if len(l.on.removed) == 0 {
		w.Add("no road is closed or deleted, so there is nothing to repair")
	}
	closed := l.on.sourcesWhere(func(i int) bool { return l.on.Supplies[i].Site == none && l.on.plights[i] != sites.Useful })
	if len(closed) > 0 && len(withStatus(l.Sites, CutOff)) > 0 {
		w.Add("a source road that is closed from end to end supplies no one, even if it is reopened; %v names places that do", remedy.Sources)
	}
	var weightless, unbuilt int
	for _, p := range l.Pieces {
		if p.Reopened && p.Weight == 0 && p.Length > 0 {
			weightless++
		} else if !p.Reopened && !p.Existing && l.whole.Existing != nil {
			unbuilt++
		}
	}
	if weightless > 0 {
		w.Add("reopened %s for nothing, since that is the weight; %v, or a cost or rate of 0, also makes a repair free", wording.Counted(weightless, "edge"), remedy.Existing)
	}
	if unbuilt > 0 {
		w.Add("took %s as open and free, though %v says that they are not built; %v leaves such roads out", wording.Counted(unbuilt, "edge"), remedy.Existing, remedy.Where)
	}
}

func (l *Layout) warnOfCutOff(w *siteWarnings) {
	origin, advice := "the rest", ""
	if len(l.Supplies) > 1 {
		origin = "any source"
	}
	if apart := l.on.apartAsDrawn(); apart != nil {
		advice = "; " + remedy.Inspect.String() + " finds gaps"
		if !l.opts.AttachMain && slices.ContainsFunc(apart, func(a *Attachment) bool { return a.Site.Node == "" }) {
			advice += ", and " + remedy.AttachMain.String() + " keeps sites to the largest component"
		}
	}
	w.add(withStatus(l.Sites, CutOff), "no road leads from %[3]s to %[1]s: %[2]s%[4]s", origin, advice)
}

func (l *Layout) warnOfFar(w *siteWarnings) {
	all, far := l.on.attachments, sites.FarDistance(l.on.Roads.Snapshot)
	isStray := func(i int) bool { return l.on.Roads.Frame.Metric != geodesy.Planar && all[i].Distance > strayDistance }
	isFar := func(i int) bool { return all[i].Component > 0 && all[i].Distance > far && !isStray(i) }
	w.add(pick(all, isStray), "attached %s over 100 km from any road: %s; longitude must come first, and %v leaves such sites out", remedy.MaxDistance)
	advice := remedy.MaxDistance.String() + " leaves such sites out"
	if l.opts.ServiceRate == nil {
		advice = fmt.Sprintf("the way there is not in the weight: %v counts it, and %s", remedy.ServiceRate, advice)
	}
	roads := "any road"
	if l.opts.AttachMain || len(l.opts.AttachWhere.Conditions()) > 0 {
		roads += " that may take a site"
	}
	w.add(pick(all, isFar), "attached %[1]s over %[3]s from %[4]s: %[2]s; %[5]s", l.on.length(far), roads, advice)
}

// Proof words [Layout.Gap], rounded up, as in "at most 1.2% above the optimum" or, with
// a budget, "at most 0.4% under the best possible". It returns "" if there is no proof. It takes O(1).
func (l *Layout) Proof() string {
	switch gap, proven := l.Gap(); {
	case !proven:
		return ""
	case l.Phases != nil:
		return l.lastPhase().proof()
	default:
		return "at most " + percentUp(gap) + " above the optimum"
	}
}

func percentUp(gap float64) string {
	const rounding = 1e-8 // a gap this small is the safety margin of the bound
	steps := 10.0
	if gap < 0.001 {
		steps = 100
	}
	return wording.Plain(math.Ceil(max(gap-rounding, 0)*100*steps)/steps) + "%"
}
