package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network"
)

// rankingJob is what the commands share that list the worst that they find.
type rankingJob struct {
	console  *console
	scenario scenario
	output   *output
	top      int
}

// quietInJSON prints the lists to a program only if it asks for them.
func (j *rankingJob) quietInJSON(cmd *cobra.Command) {
	if j.console.json && !cmd.Flags().Changed("top") {
		j.top = 0
	}
}

// open checks the command line and the outputs, and only then loads the network.
// The arguments are that and any other files to be read.
func (j *rankingJob) open(args []string, others ...*output) (*network.Network, error) {
	if j.top < 0 {
		return nil, usageError{errors.New("--top cannot be negative")}
	}
	inputs, err := j.scenario.inputs(args)
	if err != nil {
		return nil, err
	}
	for _, o := range append([]*output{j.output}, others...) {
		if err := o.prepare(inputs...); err != nil {
			return nil, err
		}
	}
	return j.scenario.load(j.console, args[0])
}

// finish writes a result, and then prints its report.
func (j *rankingJob) finish(described *report.Report, r result) error {
	r.totals, r.top = described.Totals, j.top
	if err := j.output.write(r); err != nil {
		return err
	}
	return j.console.printReport(described, j.top)
}
