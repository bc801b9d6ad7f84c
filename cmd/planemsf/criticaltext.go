package main

import (
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/plan"
)

// closure is one line of a ranking. Its exported fields are its JSON.
type closure struct {
	Edge         network.EdgeID `json:"edge"`
	Bridge       bool           `json:"bridge"`
	CutOff       int            `json:"cut_off,omitzero"`
	SitesCutOff  int            `json:"sites_cut_off,omitzero"`
	DemandCutOff *float64       `json:"demand_cut_off,omitzero"`
	Replacement  network.EdgeID `json:"replacement,omitzero"`
	ExtraCost    *float64       `json:"extra_cost,omitzero"`
	Detour       *float64       `json:"detour,omitzero"`

	harm, remark string // the text before and after the edge's name
}

// A closureList is the worst closures of one kind.
type closureList struct {
	title    string
	worst    []plan.Assessment
	describe func(*plan.Assessment) closure
}

func (j *criticalJob) printRanking(found *plan.Criticality, unit string) error {
	if j.top == 0 {
		return nil
	}
	lists := []closureList{j.bridgeList(found), {
		"Closures that add the most weight, in " + unit + ":", found.WorstReplacements(j.top), func(a *plan.Assessment) closure {
			return closure{
				Replacement: a.Impact.Replacement, ExtraCost: &a.Impact.ExtraCost,
				harm: wording.Amount(a.Impact.ExtraCost), remark: ", replaced by " + a.Impact.Replacement.String(),
			}
		},
	}}
	if found.Detours != nil {
		lists = append(lists, closureList{
			"Closures with the longest detours, in " + found.Detours.Unit + ", if every road is two-way:", found.WorstDetours(j.top),
			func(a *plan.Assessment) closure { return closure{Detour: &a.Detour, harm: wording.Amount(a.Detour)} },
		})
	}
	for _, list := range lists {
		if err := j.console.printClosures(list); err != nil {
			return err
		}
	}
	return nil
}

func (j *criticalJob) bridgeList(found *plan.Criticality) closureList {
	lost := "junctions"
	if found.Access != nil {
		if lost = "sites"; found.Access.HasDemand() {
			lost = "demand, in " + j.asSites.Demand
		}
	}
	return closureList{"Closures that cut off the most " + lost + ":", found.WorstBridges(j.top), func(a *plan.Assessment) closure {
		line := closure{CutOff: a.Impact.CutOff, SitesCutOff: a.SitesCutOff}
		switch {
		case found.Access == nil:
			line.harm = wording.Count(line.CutOff)
		case found.Access.HasDemand():
			line.DemandCutOff, line.harm, line.remark = &a.DemandCutOff, wording.Amount(a.DemandCutOff), ", "+wording.Counted(a.SitesCutOff, "site")
		default:
			line.harm = wording.Count(a.SitesCutOff)
		}
		return line
	}}
}

func (c *console) printClosures(list closureList) error {
	if len(list.worst) > 0 && !c.json {
		c.printf("%s", list.title)
		defer c.printf("")
	}
	width := 0
	for i := range list.worst {
		a := &list.worst[i]
		line := list.describe(a)
		line.Edge, line.Bridge, width = a.Edge.ID, a.Impact.Bridge, max(width, len(line.harm))
		if !c.json {
			c.printf("  %*s  %s%s", width, line.harm, namedEdge(a.Edge), line.remark)
		} else if err := c.printJSON(line); err != nil {
			return err
		}
	}
	return nil
}

// namedEdge adds the road's name to an edge's id, which is often just a number.
func namedEdge(e network.Edge) string {
	if name := e.Name(); name != "" && name != e.ID.Feature {
		return e.ID.String() + " (" + name + ")"
	}
	return e.ID.String()
}
