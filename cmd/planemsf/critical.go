package main

import (
	"github.com/spf13/cobra"

	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netmap"
	"github.com/planemsf/planemsf/network/plan"
)

type criticalJob struct{ rankingJob }

func newCritical(c *console) *cobra.Command {
	job := criticalJob{rankingJob{console: c}}
	cmd := &cobra.Command{
		Use:   "critical NETWORK",
		Short: "Find what closing each road would cost",
		Long: `Critical looks at every edge at once. Closing an edge of the forest either cuts
junctions off, which makes it a bridge, or brings in a replacement at an extra
cost. An unused edge has a weight under which it would be chosen.

The text ranks the worst closures, and -o writes the answer for every edge.`,
		Example: `  planemsf critical roads.geojson -o critical.geojson
  planemsf critical roads.geojson --edits bypass.geojson --top 20`,
		Args: namedArgs,
	}
	cmd.RunE = work(func(args []string) error {
		if c.json && !cmd.Flags().Changed("top") {
			job.top = 0
		}
		return job.run(args)
	})
	cmd.Flags().SortFlags = false
	job.output = newOutput(cmd, c)
	cmd.Flags().IntVar(&job.top, "top", 5, "rank the worst `N` closures of each kind; with --json, only if given")
	job.scenario.addFlags(cmd, c)
	return cmd
}

func (j *criticalJob) run(args []string) error {
	n, err := j.open(args)
	if err != nil {
		return err
	}
	found := plan.Critical(n)
	totals := criticalSummary{summary{Summary: n.Summary()}, found.Bridges}
	if err := j.output.write(result{network: n, layer: found.Layer(), drawing: netmap.OfCriticality(n, found), totals: totalsOf(totals.lines())}); err != nil {
		return err
	}
	if err := j.printRanking(found, totals.Unit); err != nil {
		return err
	}
	return j.console.printSummary(totals)
}

type criticalSummary struct {
	summary
	Bridges int `json:"bridges"`
}

func (s criticalSummary) lines() []labelled {
	return append(s.summary.lines(), labelled{"bridges", wording.Count(s.Bridges)})
}

// closure is one line of the ranking as JSON.
type closure struct {
	Edge        network.EdgeID `json:"edge"`
	Bridge      bool           `json:"bridge"`
	CutOff      int            `json:"cut_off,omitzero"`
	Replacement network.EdgeID `json:"replacement,omitzero"`
	ExtraCost   *float64       `json:"extra_cost,omitzero"`
}

func (j *criticalJob) printRanking(found *plan.Criticality, unit string) error {
	if j.top == 0 {
		return nil
	}
	bridges, replaced := found.WorstBridges(j.top), found.WorstReplacements(j.top)
	if j.console.json {
		return j.console.printClosures(append(bridges, replaced...))
	}
	j.console.printRanked("Closures that cut off the most junctions:", bridges, func(a plan.Assessment) (string, string) {
		return wording.Count(a.Impact.CutOff), ""
	})
	j.console.printRanked("Closures that add the most weight, in "+unit+":", replaced, func(a plan.Assessment) (string, string) {
		return wording.Amount(a.Impact.ExtraCost), ", replaced by " + a.Impact.Replacement.String()
	})
	return nil
}

func (c *console) printClosures(ranking []plan.Assessment) error {
	for _, a := range ranking {
		line := closure{Edge: a.Edge.ID, Bridge: a.Impact.Bridge, CutOff: a.Impact.CutOff, Replacement: a.Impact.Replacement}
		if !line.Bridge {
			line.ExtraCost = &a.Impact.ExtraCost
		}
		if err := c.printJSON(line); err != nil {
			return err
		}
	}
	return nil
}

func (c *console) printRanked(title string, ranking []plan.Assessment, describe func(plan.Assessment) (harm, remark string)) {
	if len(ranking) == 0 {
		return
	}
	c.printf("%s", title)
	width := 0
	for _, a := range ranking {
		harm, remark := describe(a)
		width = max(width, len(harm))
		c.printf("  %*s  %s%s", width, harm, namedEdge(a.Edge), remark)
	}
	c.printf("")
}

// namedEdge adds the road's name to an edge's id, which is often just a number.
func namedEdge(e network.Edge) string {
	if name := e.Name(); name != "" && name != e.ID.Feature {
		return e.ID.String() + " (" + name + ")"
	}
	return e.ID.String()
}
