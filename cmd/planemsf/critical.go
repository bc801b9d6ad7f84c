package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netmap"
	"github.com/planemsf/planemsf/network/plan"
)

type criticalJob struct {
	rankingJob
	detours   bool
	sites     string
	siteFlags siteFlags
	asSites   plan.ConnectOptions // the flags that connect has too
}

func newCritical(c *console) *cobra.Command {
	job := criticalJob{rankingJob: rankingJob{console: c}}
	cmd := &cobra.Command{
		Use:   "critical NETWORK",
		Short: "Find what closing each road would cost",
		Long: `Critical looks at every edge at once. Closing an edge of the forest either cuts
junctions off, which makes it a bridge, or brings in a replacement at an extra
cost. An unused edge has a weight under which it would be chosen.

--detours adds how far it is round each edge, taking every road as two-way.
--sites adds how many of them each bridge would cut off.

The text ranks the worst closures, and -o writes the answer for every edge.`,
		Example: `  planemsf critical roads.geojson -o critical.geojson
  planemsf critical roads.geojson --detours --edits bypass.geojson --top 20
  planemsf critical roads.geojson --sites villages.csv --demand people --source hospital --close flood.geojson`,
		Args: namedArgs,
	}
	cmd.RunE = work(func(args []string) error {
		if c.json && !cmd.Flags().Changed("top") {
			job.top = 0
		}
		for _, name := range []string{"source", "demand", "max-distance", "attach-where", "attach-main", "sites-layer"} {
			if job.sites == "" && cmd.Flags().Changed(name) {
				return usageError{fmt.Errorf("--%s needs --sites", name)}
			}
		}
		return job.run(args[0])
	})
	flags := cmd.Flags()
	flags.SortFlags = false
	job.output = newOutput(cmd, c)
	flags.IntVar(&job.top, "top", 5, "rank the worst `N` closures of each kind; with --json, only if given")
	flags.BoolVar(&job.detours, "detours", false, "find the shortest other way between the ends of each edge")
	flags.StringVar(&job.sites, "sites", "", "count the sites in `FILE` that each bridge would cut off")
	flags.StringVar(&job.asSites.Source, "source", "", "count those cut off from the site `ID` (default: those on the side with less)")
	flags.StringVar(&job.asSites.Demand, "demand", "", "also sum the sites' property `PROP`, and rank by that")
	job.siteFlags.addFlags(cmd, &job.asSites)
	job.scenario.addFlags(cmd, c, &job.asSites.AttachWhere)
	job.scenario.network.addTravelFlags(cmd)
	return cmd
}

func (j *criticalJob) run(path string) error {
	inputs := []string{path}
	if j.sites != "" {
		inputs = append(inputs, j.sites)
	}
	n, err := j.open(inputs)
	if err != nil {
		return err
	}
	j.console.warnOfTwins(path, n)
	found, sitesFile, err := j.assess(n)
	if err != nil {
		return err
	}
	described := report.Of(found, n)
	j.console.warnAll(sitesFile, described.Warnings)
	if err := j.finish(described, result{network: n, layer: found.Layer(), drawing: netmap.OfCriticality(n, found)}); err != nil {
		return err
	}
	j.scenario.notePieces(j.console)
	return nil
}

func (j *criticalJob) assess(n *network.Network) (found *plan.Criticality, sitesFile string, err error) {
	opts := plan.CriticalOptions{
		Detours: j.detours, Source: j.asSites.Source, Demand: j.asSites.Demand, Closed: j.scenario.closed,
		MaxDistance: j.asSites.MaxDistance, AttachWhere: j.asSites.AttachWhere, AttachMain: j.asSites.AttachMain,
	}
	if j.sites != "" {
		if opts.Sites, sitesFile, err = j.siteFlags.load(j.console, j.sites, n, opts.Demand); err != nil {
			return nil, "", err
		}
	}
	if found, err = plan.CriticalWith(n, opts); err != nil {
		return nil, "", connectError(sitesFile, err)
	}
	return found, sitesFile, nil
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
