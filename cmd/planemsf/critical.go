package main

import (
	"github.com/spf13/cobra"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netmap"
	"github.com/planemsf/planemsf/network/plan"
)

type criticalJob struct {
	siteJob
	detours, extraTravel bool
}

func newCritical(c *console) *cobra.Command {
	var job criticalJob
	cmd := &cobra.Command{
		Use:   "critical NETWORK",
		Short: "Find what closing each road would cost",
		Long: `Critical looks at every edge at once. Closing an edge of the forest either cuts
junctions off, which makes it a bridge, or brings in a replacement at an extra
cost. An unused edge has a weight under which it would be chosen.

--detours adds how far it is round each edge, taking every road as two-way.
--sites adds how many of them each closure would cut off from every source, and
--extra-travel how much farther the others would have to go.

The text ranks the worst closures, and -o writes the answer for every edge.`,
		Example: `  planemsf critical roads.geojson -o critical.geojson
  planemsf critical roads.geojson --detours --edits bypass.geojson --top 20
  planemsf critical roads.geojson --sites villages.csv --demand people --sources clinics.csv --extra-travel`,
		Args:        namedArgs,
		Annotations: leading("output sites sources demand extra-travel detours close"),
	}
	cmd.RunE = work(func(args []string) error {
		job.quietInJSON(cmd)
		return job.run(args[0])
	})
	job.addOutputs(cmd, c)
	flags := cmd.Flags()
	flags.IntVar(&job.top, "top", 5, "rank the worst `N` closures of each kind; with --json, only if given")
	flags.BoolVar(&job.detours, "detours", false, "find the shortest other way between the ends of each edge")
	flags.StringArrayVar(&job.sites.files, "sites", nil, "count the sites in `FILE` that each closure would cut off; may be repeated")
	flags.BoolVar(&job.extraTravel, "extra-travel", false, "find the demand times the travel that closing each edge would add")
	job.sites.addFlags(cmd, c, &job.scenario)
	needSites(cmd, "extra-travel", "sites-output")
	setNeed(cmd, anySource, "extra-travel")
	return cmd
}

func (j *criticalJob) run(path string) error {
	n, sites, err := j.open(path)
	if err != nil {
		return err
	}
	j.console.warnOfTwins(path, n)
	shared := &j.sites.options
	found, err := plan.CriticalWith(n, plan.CriticalOptions{
		Detours: j.detours, ExtraTravel: j.extraTravel, Sites: sites, Source: shared.Source, Sources: shared.Sources, Demand: shared.Demand,
		MaxDistance: shared.MaxDistance, AttachWhere: shared.AttachWhere, AttachMain: shared.AttachMain, Reattach: shared.Reattach,
	})
	if err != nil {
		return j.sites.blame(err)
	}
	return j.finish(n, found, report.Of(found, n), netmap.OfCriticality(n, found))
}

func (c *console) warnOfTwins(path string, n *network.Network) {
	if warning := n.TwinsWarning(); warning != "" {
		c.warn(nameOfInput(path), "%s", warning)
	}
}

func nameOfInput(path string) string {
	if pathOf(path) == standardStream {
		return "standard input"
	}
	return path
}
