package main

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/netmap"
	"github.com/planemsf/planemsf/network/plan"
)

// siteJob is what access, critical and connect share: each has a result for the roads, and one for the sites.
type siteJob struct {
	rankingJob
	sites       siteFlags
	sitesOutput *output
	roadsOutput *output // only connect has the flag
}

// addOutputs comes before a command's own flags.
func (j *siteJob) addOutputs(cmd *cobra.Command, c *console) {
	cmd.Flags().SortFlags = false
	j.console, j.output = c, newOutput(cmd, c)
	j.sitesOutput, j.roadsOutput = new(*j.output), new(*j.output)
	j.sitesOutput.flag, j.roadsOutput.flag = "--sites-output", "--roads-output"
	cmd.Flags().StringVar(&j.sitesOutput.path, "sites-output", "", "write the sites, with what became of each, to `FILE`")
}

// open checks the command line and the outputs, and only then loads the network and the sites.
func (j *siteJob) open(path string) (n *network.Network, sites []netfile.Site, err error) {
	outputs := []*output{j.output, j.sitesOutput, j.roadsOutput}
	for i, o := range outputs {
		if same := slices.IndexFunc(outputs[:i], o.sharesFileWith); o.path != "" && same >= 0 {
			return nil, nil, usageError{fmt.Errorf("%s and %s need different files", outputs[same].flag, o.flag)}
		}
	}
	if n, err = j.rankingJob.open(append([]string{path}, j.sites.inputs()...), outputs[1:]...); err != nil {
		return nil, nil, err
	}
	if err := cmp.Or(j.output.suits(n), j.sitesOutput.suits(n), j.roadsOutput.suits(n)); err != nil {
		return nil, nil, err
	}
	sites, err = j.sites.load(j.console, n)
	return n, sites, err
}

// A siteResult is that of an analysis in package plan.
type siteResult interface {
	Layer() netfile.Layer
	SiteLayer() netfile.Layer
}

// finish writes the results, and then prints the report.
func (j *siteJob) finish(n *network.Network, found siteResult, described *report.Report, drawing netmap.Map) error {
	j.sites.warn(j.console, described)
	j.scenario.notePieces(j.console)
	deliver := func(o *output, data netfile.Layer) delivery {
		return delivery{o, result{network: n, layer: data, drawing: drawing, totals: described.Totals, top: j.top}}
	}
	deliveries := []delivery{deliver(j.output, found.Layer()), deliver(j.sitesOutput, found.SiteLayer())}
	if layout, ok := found.(*plan.Layout); ok {
		deliveries = append(deliveries, deliver(j.roadsOutput, layout.RoadLayer()))
	}
	if err := writeAll(deliveries...); err != nil {
		return err
	}
	return j.console.printReport(described, j.top)
}
