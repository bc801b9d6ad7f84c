package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/netmap"
	"github.com/planemsf/planemsf/network/plan"
)

type connectJob struct {
	console       *console
	scenario      scenario
	output, sites *output
	options       plan.ConnectOptions
}

func newConnect(c *console) *cobra.Command {
	job := connectJob{console: c}
	cmd := &cobra.Command{
		Use:   "connect NETWORK SITES",
		Short: "Join only the chosen sites, along the roads",
		Long: `Connect finds a cheap set of roads that joins the sites: GeoJSON points, or the
rows of a CSV file with the columns lon and lat, or x and y. A site attaches at
the nearest point of the nearest road.

This is a heuristic. The result costs at most twice the cheapest possible, and
is most often within a percent of it.`,
		Example: `  planemsf connect roads.geojson schools.csv -o fibre.geojson
  planemsf connect roads.geojson turbines.geojson --existing cabled --max-distance 200`,
		Args: namedArgs,
		RunE: work(job.run),
	}
	cmd.Flags().SortFlags = false
	job.output = newOutput(cmd, c)
	job.sites = new(*job.output)
	cmd.Flags().StringVar(&job.sites.path, "sites-output", "", "write the sites, with what became of each, to `FILE`")
	cmd.Flags().Func("max-distance", "leave out sites farther than `D` from every road (default: no limit)", job.setMaxDistance)
	job.scenario.addFlags(cmd, c)
	return cmd
}

func (j *connectJob) setMaxDistance(text string) (err error) {
	if j.options.MaxDistance, err = strconv.ParseFloat(text, 64); err != nil || !(j.options.MaxDistance > 0) {
		return errors.New("not a number above zero")
	}
	return nil
}

func (j *connectJob) run(args []string) error {
	if err := j.prepare(args); err != nil {
		return err
	}
	n, err := j.scenario.load(j.console, args[0])
	if err != nil {
		return err
	}
	sites, source, err := j.console.loadSites(args[1], n)
	if err != nil {
		return err
	}
	layout, err := plan.Connect(n, sites, j.options)
	if err != nil {
		return withoutRemedy(err)
	}
	totals := connectSummary{layout.Summary, siteIDs(layout, plan.CutOff), siteIDs(layout, plan.TooFar)}
	j.warn(source, totals)
	j.warnOfStrays(source, layout, n.CRS())
	write := func(o *output, data netfile.Layer) error {
		return o.write(result{network: n, layer: data, drawing: netmap.OfLayout(n, layout), totals: totalsOf(totals.lines())})
	}
	if err := write(j.output, layout.Layer()); err != nil {
		return err
	}
	if err := write(j.sites, layout.SiteLayer()); err != nil {
		return err
	}
	return j.console.printSummary(totals)
}

// withoutRemedy keeps --allow-negative from being advised, for here it is no help.
func withoutRemedy(err error) error { return errors.New(err.Error()) }

func (j *connectJob) prepare(args []string) error {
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

func (c *console) loadSites(path string, n *network.Network) (sites []netfile.Site, source string, err error) {
	in, err := c.open(path)
	if err != nil {
		return nil, "", err
	}
	defer in.close()
	sites, notes, err := netfile.ReadSites(in.source, n)
	if err != nil {
		return nil, "", fmt.Errorf("%s: %w", in.name, err)
	}
	c.warnOf(in.name, notes)
	return sites, in.name, nil
}

func (j *connectJob) warn(source string, s connectSummary) {
	if len(s.TooFar) > 0 {
		j.console.warn(source, "left out %s farther than %v from every road: %s",
			wording.Counted(len(s.TooFar), "site"), j.options.MaxDistance, quotedList(s.TooFar))
	}
	if len(s.CutOff) > 0 {
		j.console.warn(source, "no road leads from the rest to %s: %s; planemsf inspect finds gaps",
			wording.Counted(len(s.CutOff), "site"), quotedList(s.CutOff))
	}
}

// warnOfStrays catches sites with latitude first, or at 0, 0, which would
// otherwise attach to the edge of the map without a word.
func (j *connectJob) warnOfStrays(source string, layout *plan.Layout, crs network.CRS) {
	const kilometres = 100
	if j.options.MaxDistance > 0 || crs == network.Planar {
		return
	}
	var strays []string
	for _, a := range layout.Sites {
		if a.Distance > kilometres*1000 {
			strays = append(strays, a.Site.ID)
		}
	}
	if len(strays) > 0 {
		j.console.warn(source, "attached %s over %d km from any road: %s; longitude must come first, and --max-distance leaves such sites out",
			wording.Counted(len(strays), "site"), kilometres, quotedList(strays))
	}
}

func quotedList(ids []string) string {
	quoted := make([]string, len(ids))
	for i, id := range ids {
		quoted[i] = strconv.Quote(id)
	}
	return strings.Join(quoted, ", ")
}

func siteIDs(layout *plan.Layout, status plan.Status) []string {
	ids := []string{}
	for _, a := range layout.Sites {
		if a.Status == status {
			ids = append(ids, a.Site.ID)
		}
	}
	return ids
}

type connectSummary struct {
	plan.Summary
	CutOff []string `json:"cut_off"`
	TooFar []string `json:"too_far"`
}

func (s connectSummary) lines() []labelled {
	lines := []labelled{{"sites", wording.Count(s.Sites)}}
	if len(s.CutOff) > 0 {
		lines = append(lines, labelled{"  cut off", wording.Count(len(s.CutOff))})
	}
	if len(s.TooFar) > 0 {
		lines = append(lines, labelled{"too far", wording.Count(len(s.TooFar))})
	}
	lines = append(lines,
		labelled{"components", wording.Count(s.Components)},
		labelled{"edges", wording.Count(s.Edges)},
		labelled{"weight", wording.Amount(s.Weight) + " " + s.Unit})
	return append(lines, tallyLines(s.Existing, s.New)...)
}
