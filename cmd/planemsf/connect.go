package main

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network/netmap"
	"github.com/planemsf/planemsf/network/plan"
)

// sourcesListed is how many the text shows with their loads. The JSON has them all.
const sourcesListed = 10

type connectJob struct{ siteJob }

func newConnect(c *console) *cobra.Command {
	var job connectJob
	cmd := &cobra.Command{
		Use:   "connect NETWORK SITES",
		Short: "Join only the chosen sites, along the roads",
		Long: `Connect finds a cheap set of roads that joins the sites: points, polygons such as
buildings, or the rows of a CSV file with the columns lon and lat, x and y, or
node. A site attaches at the nearest point of the nearest road that is no tunnel.
With sources, each site is joined to any one of them, and each road gets its load.

This is a heuristic. Each run proves how far above the cheapest possible its
result can be, unless --value makes sites optional.`,
		Example: `  planemsf connect roads.geojson schools.csv -o fibre.geojson
  planemsf connect roads.geojson turbines.geojson --existing cabled --max-distance 200
  planemsf connect roads.geojson houses.geojson --source plant --demand kw --service-rate 0.6 -o heat.html`,
		Args:        namedArgs,
		Annotations: leading("output sites-output source sources demand weight existing"),
		RunE:        work(job.run),
	}
	job.addOutputs(cmd, c)
	inGroup(cmd, "The design", job.addDesignFlags)
	job.sites.addFlags(cmd, c, &job.scenario)
	setNeed(cmd, anySource, "demand")
	return cmd
}

func (j *connectJob) addDesignFlags(flags *pflag.FlagSet) {
	opts := &j.sites.options
	flags.Func("service-rate", "count and write the line from each site to its road, at a weight of `R` per unit of length", setServiceRate(&opts.ServiceRate))
	flags.StringVar(&opts.Value, "value", "", "join a site that has the property `PROP` only if that value pays for reaching it")
	flags.Func("effort", "search about `N` times as long for a lighter result (default 1)", setAboveZero(&opts.Effort))
}

func (j *connectJob) run(args []string) error {
	opts := &j.sites.options
	if err := (plan.ConnectOptions{ServiceRate: opts.ServiceRate, Effort: opts.Effort}).Validate(); err != nil {
		return usageError{err}
	}
	if j.sites.files = args[1:]; !j.console.json {
		j.top = sourcesListed
	}
	n, sites, err := j.open(args[0])
	if err != nil {
		return err
	}
	layout, err := plan.Connect(n, sites, *opts)
	if err != nil {
		return j.sites.blame(err)
	}
	return j.finish(n, layout, report.Of(layout, n), netmap.OfLayout(n, layout))
}
