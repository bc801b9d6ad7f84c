package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/planemsf/planemsf/internal/wording"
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
	job.scenario.addFlags(cmd, c)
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
	found, err := j.assess(n)
	if err != nil {
		return err
	}
	totals := summarizeCritical(n, found)
	if err := j.output.write(result{network: n, layer: found.Layer(), drawing: netmap.OfCriticality(n, found), totals: totalsOf(totals.lines())}); err != nil {
		return err
	}
	if err := j.printRanking(found, totals.UnitName); err != nil {
		return err
	}
	return j.console.printSummary(totals)
}

func (j *criticalJob) assess(n *network.Network) (found *plan.Criticality, err error) {
	opts := plan.CriticalOptions{
		Detours: j.detours, Source: j.asSites.Source, Demand: j.asSites.Demand, Closed: j.scenario.closed,
		MaxDistance: j.asSites.MaxDistance, AttachWhere: j.asSites.AttachWhere, AttachMain: j.asSites.AttachMain,
	}
	var sitesFile string
	if j.sites != "" {
		if opts.Sites, sitesFile, err = j.siteFlags.load(j.console, j.sites, n, opts.Demand); err != nil {
			return nil, err
		}
	}
	if found, err = plan.CriticalWith(n, opts); err != nil {
		return nil, connectError(sitesFile, err)
	}
	if found.Access != nil {
		for _, warning := range found.Access.Warnings() {
			j.console.warn(sitesFile, "%s", warning)
		}
	}
	return found, nil
}

func (c *console) warnOfTwins(path string, n *network.Network) {
	if warning := n.TwinsWarning(); warning != "" {
		c.warn(nameOfInput(path), "%s", warning)
	}
}

func nameOfInput(path string) string {
	if path == standardStream {
		return "standard input"
	}
	return path
}

type criticalSummary struct {
	summary
	Bridges       int      `json:"bridges"`
	LongestDetour *float64 `json:"longest_detour,omitzero"`
	// The rest is set by --sites, and says how things stand before any further closure.
	Sites        *int     `json:"sites,omitzero"`
	CutOff       []string `json:"cut_off,omitzero"`
	DemandCutOff *float64 `json:"demand_cut_off,omitzero"`
	TooFar       []string `json:"too_far,omitzero"`

	detourUnit string
}

func summarizeCritical(n *network.Network, found *plan.Criticality) criticalSummary {
	s := criticalSummary{summary: summary{Summary: n.Summary()}, Bridges: found.Bridges}
	if detours := found.Detours; detours != nil {
		s.LongestDetour, s.detourUnit = &detours.Longest, detours.Unit
	}
	if access := found.Access; access != nil {
		s.CutOff, s.TooFar = access.SiteIDs(plan.CutOff), access.SiteIDs(plan.TooFar)
		if s.Sites = new(len(access.Sites) - len(s.TooFar)); access.HasDemand() {
			s.DemandCutOff = new(access.Demand(plan.CutOff))
		}
	}
	return s
}

func (s criticalSummary) lines() []labelled {
	lines := append(s.summary.lines(), labelled{"bridges", wording.Count(s.Bridges)})
	if s.LongestDetour != nil {
		lines = append(lines, labelled{"longest detour", wording.Amount(*s.LongestDetour) + " " + s.detourUnit})
	}
	if s.Sites != nil {
		lines = append(lines, labelled{"sites", wording.Count(*s.Sites)})
	}
	if cutOff := wording.Count(len(s.CutOff)); len(s.CutOff) > 0 {
		if s.DemandCutOff != nil {
			cutOff += ", demand " + wording.Amount(*s.DemandCutOff)
		}
		lines = append(lines, labelled{"  cut off", cutOff})
	}
	if len(s.TooFar) > 0 {
		lines = append(lines, labelled{"too far", wording.Count(len(s.TooFar))})
	}
	return lines
}
