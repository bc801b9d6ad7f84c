package plan

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/snapshot"
)

// A flaw is a sign that a scenario is not what was meant.
type flaw uint8

const (
	noFlaw flaw = iota
	joinsNothing
	deadEnd
	alreadyThere
	takesSites
	changesNothing
)

// flaws have what a table remarks of a row, and what a warning says.
var flaws = [...]struct{ remark, warning string }{
	joinsNothing:   {"joins nothing", "a new road joins no open road"},
	deadEnd:        {"a dead end", "a new road joins the others at one point only, and gains nothing"},
	alreadyThere:   {"is there already", "a new road follows one that is there, and gains nothing"},
	takesSites:     {"takes a site from a better road", "a site moves to a new road that is nearer than its own, and is worse off"},
	changesNothing: {"changes no road", "no road is changed"},
}

// findFlaw looks at the new edges of the trial under way.
func (j *judge) findFlaw(o *Outcome, roads []network.Edge, hasSeveralEdits bool) {
	groups, older := unionfind.New(len(roads)+1), len(roads)
	roadAt, ends := map[int64]int{}, map[int64]int{}
	for i := range roads {
		for _, v := range [2]int64{roads[i].From, roads[i].To} {
			if ends[v]++; ends[v] == 1 {
				roadAt[v] = i
			}
			groups.Union(i, roadAt[v])
		}
	}
	leadsThrough, allTwins := false, true
	for v, i := range roadAt {
		if j.trials.Degree(v) > ends[v] && !groups.Union(i, older) {
			leadsThrough = true
		}
	}
	for i := range roads {
		if !groups.Connected(i, older) {
			o.JoinsNothing, o.suspected = true, joinsNothing
			o.loneRoad = report.LabelIf(hasSeveralEdits, wording.Named(roads[i].Name(), strconv.Quote(roads[i].ID.Feature)))
			return
		}
		allTwins = allTwins && j.trials.HasTwin(roads[i].ID)
	}
	switch {
	case len(roads) == 0:
	case allTwins:
		o.suspected = alreadyThere
	case !leadsThrough:
		o.suspected = deadEnd
	}
}

// flaw drops the suspicion of a road that gains something, as a spur to a village or a paved track does.
func (o *Outcome) flaw() flaw {
	switch {
	case o.Err != nil:
	case o.idle:
		return changesNothing
	case o.JoinsNothing, o.suspected != noFlaw && !o.gains():
		return o.suspected
	case o.harmsByBuilding():
		return takesSites
	}
	return noFlaw
}

func (o *Outcome) gains() bool {
	return o.DemandGained > 0 || o.ExtraTravel < 0 || o.Delta < -o.Cost*travelRounding
}

// harmsByBuilding reports a loss that only the moving of a site or a source to a new road explains.
func (o *Outcome) harmsByBuilding() bool {
	return o.onlyBuilds && (o.ExtraTravel > 0 || o.DemandLost > 0)
}

// remedyFor ends a warning.
func (c *Comparison) remedyFor(f flaw) string {
	isUnlimited := c.access != nil && c.opts.Access.MaxDistance == 0
	ofDistance := report.LabelIf(isUnlimited, "; a site counts as served however far it is from a road, unless "+remedy.MaxDistance.To("D").String()+" sets a limit")
	switch {
	case f == takesSites:
		return fmt.Sprintf("; %v keeps sites off the roads that do not meet it%s", remedy.AttachWhere.To("COND"), ofDistance)
	case f == changesNothing:
		return ""
	case f == alreadyThere:
		return `; to judge the loss of a road, give its id with the op "delete"`
	case snapshot.Of(c.view).Rules.ByNodes():
		return "; check the ids of its nodes"
	}
	return fmt.Sprintf("; %v joins an end that lies near a road, and %v joins roads where they cross%s",
		remedy.Snap.To("D"), remedy.Junctions.To("crossings"), report.LabelIf(f == deadEnd, ofDistance))
}

// warningOf returns the first doubt about an outcome, or "".
func (c *Comparison) warningOf(o *Outcome) string {
	f := o.flaw()
	if o.doubt != "" || f == noFlaw {
		return o.doubt
	}
	return flaws[f].warning + report.LabelIf(o.loneRoad != "", ": "+o.loneRoad) + c.remedyFor(f)
}

// remark returns what a reader should doubt about an outcome, or "".
func (o *Outcome) remark() string {
	if o.Err != nil {
		return o.Err.Error()
	}
	return cmp.Or(flaws[o.flaw()].remark, report.LabelIf(o.doubt != "", "see the warning"))
}

// Warnings words what a user should know about the sites and the sources, and then about the scenarios, in O(1) for each.
func (c *Comparison) Warnings() []string {
	if c.access == nil {
		return c.doubts()
	}
	return append(c.access.Warnings(), c.doubts()...)
}

// doubts tells each only once, since a condition or a flaw may be that of all scenarios.
func (c *Comparison) doubts() []string {
	const most = 10
	doubts, seen := c.warnings.Texts(), map[string]bool{"": true}
	var flawed [len(flaws)][]*Outcome
	for _, o := range c.Outcomes {
		if f := o.flaw(); o.doubt == "" && f != noFlaw {
			flawed[f] = append(flawed[f], o)
		} else if !seen[o.doubt] && len(seen) <= most {
			doubts = append(doubts, o.place()+o.doubt)
		}
		seen[o.doubt] = true
	}
	if more := len(seen) - 1 - most; more > 0 {
		doubts = append(doubts, "there are "+wording.Count(more)+` more, which JSON and files have under the key "warning"`)
	}
	for f, all := range flawed {
		if len(all) == 1 {
			doubts = append(doubts, all[0].place()+c.warningOf(all[0]))
		} else if all != nil {
			ids := make([]string, len(all))
			for i, o := range all {
				ids[i] = o.Scenario
			}
			doubts = append(doubts, fmt.Sprintf("in %s %s: %s%s", wording.Counted(len(all), "scenario"), flaws[f].warning, wording.List(ids), c.remedyFor(flaw(f))))
		}
	}
	return doubts
}
