package main

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/netmap"
	"github.com/planemsf/planemsf/network/plan"
)

type connectJob struct {
	console       *console
	scenario      scenario
	output, sites *output
	siteFlags     siteFlags
	options       plan.ConnectOptions
}

func newConnect(c *console) *cobra.Command {
	job := connectJob{console: c}
	cmd := &cobra.Command{
		Use:   "connect NETWORK SITES",
		Short: "Join only the chosen sites, along the roads",
		Long: `Connect finds a cheap set of roads that joins the sites: points, polygons such as
buildings, or the rows of a CSV file with the columns lon and lat, x and y, or
node. A site attaches at the nearest point of the nearest road that is no tunnel.

This is a heuristic. Each run proves how far above the cheapest possible its
result can be, unless --value makes sites optional.`,
		Example: `  planemsf connect roads.geojson schools.csv -o fibre.geojson
  planemsf connect roads.geojson turbines.geojson --existing cabled --max-distance 200
  planemsf connect roads.geojson houses.geojson --source plant --demand kw --service-rate 0.6 -o heat.html`,
		Args: namedArgs,
		RunE: work(job.run),
	}
	cmd.Flags().SortFlags = false
	job.output = newOutput(cmd, c)
	job.sites = new(*job.output)
	cmd.Flags().StringVar(&job.sites.path, "sites-output", "", "write the sites, with what became of each, to `FILE`")
	inGroup(cmd, "The design", job.addDesignFlags)
	job.siteFlags.addFlags(cmd, &job.options)
	job.scenario.addFlags(cmd, c, &job.options.AttachWhere)
	job.scenario.network.addTravelFlags(cmd)
	return cmd
}

func (j *connectJob) addDesignFlags(flags *pflag.FlagSet) {
	opts := &j.options
	flags.Func("service-rate", "count and write the line from each site to its road, at a weight of `R` per unit of length", func(text string) error {
		opts.ServiceRate = new(float64)
		return setNumber(opts.ServiceRate, text)
	})
	flags.StringVar(&opts.Source, "source", "", "take the site `ID` as the plant or exchange, and count the sites that each edge serves")
	flags.StringVar(&opts.Demand, "demand", "", "sum the sites' property `PROP` into the load of each edge; needs --source")
	flags.StringVar(&opts.Value, "value", "", "join a site that has the property `PROP` only if that value pays for reaching it")
	flags.Func("effort", "search about `N` times as long for a lighter result (default 1)", setAboveZero(&opts.Effort))
}

func (j *connectJob) run(args []string) error {
	if err := j.prepare(args); err != nil {
		return err
	}
	n, err := j.scenario.load(j.console, args[0])
	if err != nil {
		return err
	}
	if err := cmp.Or(j.output.suits(n), j.sites.suits(n)); err != nil {
		return err
	}
	sites, source, err := j.siteFlags.load(j.console, args[1], n, j.options.Demand, j.options.Value)
	if err != nil {
		return err
	}
	layout, err := plan.Connect(n, sites, j.options)
	if err != nil {
		return connectError(source, err)
	}
	described := report.Of(layout, n)
	j.console.warnAll(source, described.Warnings)
	deliver := func(o *output, data netfile.Layer) delivery {
		return delivery{o, result{network: n, layer: data, drawing: netmap.OfLayout(n, layout), totals: described.Totals}}
	}
	if err := writeAll(deliver(j.output, layout.Layer()), deliver(j.sites, layout.SiteLayer())); err != nil {
		return err
	}
	defer j.scenario.notePieces(j.console)
	return j.console.printTotals(described.Totals)
}

// connectError names the file of sites if the fault lies there.
func connectError(sitesFile string, err error) error {
	if errors.Is(err, network.ErrNegativeWeight) || errors.Is(err, network.ErrEmpty) || errors.Is(err, plan.ErrNoRoad) {
		return err
	}
	return fmt.Errorf("%s: %w", sitesFile, err)
}

func (j *connectJob) prepare(args []string) error {
	if err := j.options.Validate(); err != nil {
		return usageError{err}
	}
	inputs, err := j.scenario.inputs(args)
	if err != nil {
		return err
	}
	if j.sites.path != "" && j.sites.sharesFileWith(j.output) {
		return usageError{errors.New("-o and --sites-output need different files")}
	}
	if err := j.output.prepare(inputs...); err != nil {
		return err
	}
	return j.sites.prepare(inputs...)
}
