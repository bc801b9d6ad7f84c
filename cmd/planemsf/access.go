package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network/netmap"
	"github.com/planemsf/planemsf/network/plan"
)

type accessJob struct{ siteJob }

func newAccess(c *console) *cobra.Command {
	var job accessJob
	cmd := &cobra.Command{
		Use:   "access NETWORK SITES",
		Short: "Find who can reach a source, such as a clinic, and how far it is",
		Long: `Access sends each site to its nearest source, over any open roads and in either
direction. Travel is by length, or in minutes with --speed, and includes the way
from the site to its road.

After --edits or --close, it compares each site's travel with what it was before.
A site stays on its own road, so it is cut off if that is blocked both ways.

-o writes the roads with the load that passes, or a map of roads and sites.`,
		Example: `  planemsf access roads.geojson villages.csv --sources clinics.csv --demand people --within 5000
  planemsf access roads.geojson villages.csv --source-roads surface=paved --sites-output villages.gpkg
  planemsf access roads.geojson villages.csv --source hospital --speed kmh --close flood.geojson -o flood.html`,
		Args:        namedArgs,
		Annotations: leading("output sites-output sources source-roads demand within speed close"),
	}
	cmd.RunE = work(func(args []string) error {
		job.quietInJSON(cmd)
		return job.run(args)
	})
	job.addOutputs(cmd, c)
	job.sites.addAccessFlags(cmd)
	cmd.Flags().IntVar(&job.top, "top", 5, "list the first `N` sites and sources of each ranking; with --json, only if given")
	job.sites.addFlags(cmd, c, &job.scenario)
	return cmd
}

func (j *accessJob) run(args []string) error {
	if !j.sites.hasSources() {
		return usageError{errors.New("access needs " + anySource)}
	}
	if err := j.sites.checkRate(); err != nil {
		return err
	}
	j.sites.files, j.scenario.keepsBefore = args[1:], true
	n, sites, err := j.open(args[0])
	if err != nil {
		return err
	}
	found, err := plan.MeasureAccess(n, sites, j.sites.accessOptions(j.scenario.before))
	if err != nil {
		return j.sites.blame(err)
	}
	return j.finish(n, found, report.Of(found, n), netmap.OfAccessibility(n, found))
}
