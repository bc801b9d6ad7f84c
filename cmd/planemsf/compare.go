package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/netmap"
	"github.com/planemsf/planemsf/network/plan"
)

type compareJob struct {
	rankingJob
	sites       siteFlags
	files, each []string
	by          string
	options     plan.CompareOptions
	hasTop      bool
}

func newCompare(c *console) *cobra.Command {
	var job compareJob
	cmd := &cobra.Command{
		Use:   "compare NETWORK [SCENARIO...]",
		Short: "Rank many scenarios, such as floods or proposed roads, in one table",
		Long: `Compare judges each scenario alone, from the same network after any --edits and
--close. To choose a set of roads that work together, use connect --budget.

A SCENARIO is a file of edits or a hazard layer. It is named by the file's stem,
or as in "depth.tif|name=1 in 100". --each makes a scenario of each feature of a
file: a line is a new road, a polygon a closure, and a row with "op" that edit.

With --sites, new roads are ranked by the demand that they newly serve and then
the travel that they save, for their cost, and closures by the harm that they do.
Without, both are ranked by the change in the forest's weight.`,
		Example: `  planemsf compare roads.gpkg flood10.tif flood100.tif --sites villages.csv --sources clinics.csv
  planemsf compare roads.gpkg --each proposals.gpkg --snap 5 --sites villages.csv --source town -o ranked.html
  planemsf compare roads.gpkg --each closures.csv --by event --json`,
		Args:        namedArgs,
		Annotations: leading("output each by sites sources demand rank top"),
	}
	cmd.RunE = work(func(args []string) error {
		job.files, job.hasTop = args[1:], cmd.Flags().Changed("top")
		return job.run(args[0])
	})
	flags := cmd.Flags()
	flags.SortFlags = false
	job.console, job.output = c, newOutput(cmd, c)
	flags.StringArrayVar(&job.each, "each", nil, "make a scenario of each feature of `FILE`, named by its id; may be repeated")
	flags.StringVar(&job.by, "by", "", "make one scenario of the features of --each that have the same `PROP`")
	flags.StringVar(&job.options.Rank, "rank", "", "rank by `KEY`, such as extra_travel, the largest first; -KEY puts the smallest first")
	flags.IntVar(&job.top, "top", 20, "print the first `N` scenarios of each kind; with --json, all unless given")
	flags.BoolVar(&job.options.KeepGoing, "keep-going", false, "report a bad scenario and go on; the exit status is still 1")
	flags.StringArrayVar(&job.sites.files, "sites", nil, "measure the access of the sites in `FILE`; may be repeated")
	job.sites.addAccessFlags(cmd)
	job.sites.addFlags(cmd, c, &job.scenario)
	delete(flags.Lookup("close-where").Annotations, needsKey)
	flags.Lookup("close-where").Usage = "let --close and hazard layers take only the roads that meet `COND`, as in --where; may be repeated"
	needSites(cmd, "within", "service-rate")
	setNeed(cmd, anySource, "sites")
	setNeed(cmd, "--each", "by")
	return cmd
}

func (j *compareJob) run(path string) error {
	c := j.console
	if len(j.files)+len(j.each) == 0 {
		return usageError{errors.New("compare needs a SCENARIO, or --each FILE")}
	}
	early := plan.CompareOptions{Rank: j.options.Rank, Sites: make([]netfile.Site, len(j.sites.files)), Access: plan.AccessOptions{Within: j.sites.within}}
	if err := cmp.Or(early.Validate(), j.sites.checkRate()); err != nil {
		return usageError{err}
	}
	n, err := j.open(slices.Concat([]string{path}, j.files, j.each, j.sites.inputs()))
	if err != nil {
		return err
	}
	if err := j.output.suits(n); err != nil {
		return err
	}
	if j.options.Sites, err = j.sites.load(c, n); err != nil {
		return err
	}
	j.options.Access, j.options.KeepShapes = j.sites.accessOptions(nil), j.output.path != ""
	started := false
	found, err := plan.Compare(n, func(yield func(netfile.Scenario) bool) {
		started = true
		j.read(n, yield)
	}, j.options)
	if err != nil && !started {
		return j.sites.blame(err)
	} else if err != nil {
		return err
	}
	described, refused := report.Of(found, n), 0
	j.sites.warn(c, described)
	for _, doubt := range described.Table.Doubts {
		c.remark(doubt)
	}
	if slices.ContainsFunc(found.Outcomes, func(o *plan.Outcome) bool { return o.Closed > 0 }) && !c.json {
		c.warnOfTwins(path, n)
	}
	for _, o := range found.Outcomes {
		if o.Err != nil {
			refused++
			c.complain("%v", o.Err)
		}
	}
	j.scenario.notePieces(c)
	if refused > 0 {
		c.briefing.scenario = append(c.briefing.scenario, "Refused: "+wording.Count(refused)+" of "+wording.Counted(len(found.Outcomes), "scenario"))
	}
	if err := j.output.write(result{network: n, layer: found.Layer(), drawing: netmap.OfComparison(n, found)}); err != nil {
		return err
	}
	if err := j.print(described.Table); err != nil || refused == 0 {
		return err
	}
	return fmt.Errorf("refused %s of %s", wording.Count(refused), wording.Counted(len(found.Outcomes), "scenario"))
}

// read yields the scenarios, with only one file open at a time.
func (j *compareJob) read(n *network.Network, yield func(netfile.Scenario) bool) {
	c, wanted := j.console, true
	defer c.countScenarios(len(j.files), j.each == nil)()
	for i, path := range slices.Concat(j.files, j.each) {
		if !wanted {
			return
		}
		in, err := c.open(path)
		if err != nil {
			wanted = yield(netfile.Scenario{ID: path, Err: err})
			continue
		}
		if i < len(j.files) {
			s, notes := netfile.ReadScenario(in.source, n, j.scenario.closeWhere)
			c.warnOf(in.name, notes)
			wanted = yield(s)
			c.scenarios.add(1)
		} else {
			scenarios, notes := netfile.ReadScenarios(in.source, n, j.scenario.closeWhere, j.by)
			count := 0
			for s := range scenarios {
				count++
				if wanted = yield(s); !wanted {
					break
				}
				c.scenarios.add(1)
			}
			c.warnOf(in.name, *notes)
			if count == 0 {
				c.warn(in.name, "there are no scenarios")
			}
		}
		in.close()
	}
}

// print keeps JSON in the order given, unless a ranking is asked for.
func (j *compareJob) print(t *report.Table) error {
	if !j.console.json {
		j.console.printTable(t, j.top)
		return nil
	}
	rows := slices.Clone(t.Rows)
	if j.options.Rank == "" && !j.hasTop {
		slices.SortFunc(rows, func(a, b report.Row) int { return a.Given - b.Given })
	}
	shown := map[string]int{}
	err := j.console.printJSON(t.Base.Totals())
	for _, row := range rows {
		if shown[row.Heading]++; err == nil && (!j.hasTop || shown[row.Heading] <= j.top) {
			err = j.console.printJSON(row.Totals())
		}
	}
	return err
}
