package main

import (
	"errors"
	"regexp"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network/netmap"
	"github.com/planemsf/planemsf/network/plan"
)

// listedInText is how many sources the text shows with their loads, or roads to start with.
const listedInText = 10

// thousands matches the budgets that may have been meant as one number.
var thousands = regexp.MustCompile(`^[1-9]\d{0,2}(,\d{3})+$`)

type connectJob struct {
	siteJob
	budget string // as it was typed
}

func newConnect(c *console) *cobra.Command {
	var job connectJob
	cmd := &cobra.Command{
		Use:   "connect NETWORK SITES",
		Short: "Join only the chosen sites, along the roads",
		Long: `Connect finds a cheap set of roads that joins the sites: points, polygons such as
buildings, or the rows of a CSV file with the columns lon and lat, x and y, or
node. A site attaches at the nearest point of the nearest road that is no tunnel.
With sources, each site is joined to any one of them, and each road gets its load.

--budget joins the most demand that the money allows, in phases and in an order
of work. --repair chooses closed roads to reopen, and --protect gives some sites
a second route.

This is a heuristic. Each run proves how far from the best possible its result
can be, unless --value makes sites optional.`,
		Example: `  planemsf connect roads.geojson schools.csv -o fibre.geojson
  planemsf connect roads.geojson turbines.geojson --existing cabled --max-distance 200
  planemsf connect roads.geojson houses.geojson --source plant --demand kw --service-rate 0.6 -o heat.html
  planemsf connect roads.gpkg villages.csv --source-roads paved --demand people --budget 5e6,1e7,2e7 --roads-output works.csv
  planemsf connect roads.gpkg villages.csv --sources clinics.csv --close flood.geojson --repair --budget 4000
  planemsf connect roads.gpkg villages.csv --source town --protect 'people>=1500'`,
		Args:        namedArgs,
		Annotations: leading("output sites-output source sources demand budget weight existing"),
		RunE:        work(job.run),
	}
	job.addOutputs(cmd, c)
	cmd.Flags().StringVar(&job.roadsOutput.path, "roads-output", "", "write a row for each road and phase, with its name, length, weight and load, to `FILE`")
	inGroup(cmd, "The design", job.addDesignFlags)
	job.sites.addFlags(cmd, c, &job.scenario)
	setNeed(cmd, anySource, "demand", "budget", "protect")
	setNeed(cmd, "--close or --edits, which say what is to be repaired", "repair")
	return cmd
}

func (j *connectJob) addDesignFlags(flags *pflag.FlagSet) {
	opts := &j.sites.options
	flags.Func("service-rate", "count and write the line from each site to its road, at a weight of `R` per unit of length", setServiceRate(&opts.ServiceRate))
	flags.StringVar(&opts.Value, "value", "", "join a site that has the property `PROP` only if that value pays for reaching it")
	flags.Func("budget", "join the most demand for a weight of at most `B`; B1,B2,... are the running totals of phases", j.setBudget)
	flags.BoolVar(&opts.Repair, "repair", false, "take open roads as free, and reopen closed and deleted ones at their weight")
	flags.Func("protect", "give the sites that meet `COND` two routes that share no road, as in --where; may be repeated", addCondition(&opts.Protect))
	flags.Func("effort", "search about `N` times as long for a better result (default 1)", setAboveZero(&opts.Effort))
}

func (j *connectJob) setBudget(text string) error {
	budget := new(plan.Budget)
	for word := range strings.SplitSeq(text, ",") {
		word = strings.TrimSpace(word)
		total, err := strconv.ParseFloat(word, 64)
		if err != nil || len(budget.Totals) > 0 && len(word) == 3 && strings.HasPrefix(word, "0") && !strings.Contains(word, ".") {
			return errors.New("write each budget as a plain number, such as 20000000 or 2e7; a comma starts the next phase")
		}
		budget.Totals = append(budget.Totals, total)
	}
	j.sites.options.Budget, j.budget = budget, text
	return nil
}

func (j *connectJob) run(args []string) error {
	opts := &j.sites.options
	early := *opts
	early.Source = "any" // The sources are not read yet, and the flags that need one have been checked.
	if err := early.Validate(); err != nil {
		return usageError{err}
	}
	if j.sites.files = args[1:]; !j.console.json {
		j.top = listedInText
	}
	n, sites, err := j.open(args[0])
	if err != nil {
		return err
	}
	layout, err := plan.Connect(n, sites, *opts)
	if err != nil {
		return j.sites.blame(err)
	}
	if thousands.MatchString(j.budget) && (opts.Budget.Totals[0] < 100 || layout.Phases[0].Weight == 0) {
		j.console.warn("--budget", "took %s as %d phases; for one budget, write %s", j.budget, len(layout.Phases), strings.ReplaceAll(j.budget, ",", ""))
	}
	if opts.Repair && j.scenario.network.added != nil && j.scenario.network.options.Existing == "" {
		j.console.warn("--add", "--repair takes these roads as open and free, and pays only for those that are closed, or that --edits deletes")
	}
	if opts.Protect.Conditions() != nil {
		j.console.warnOfTwins(args[0], n)
	}
	return j.finish(n, layout, report.Of(layout, n), netmap.OfLayout(n, layout))
}
