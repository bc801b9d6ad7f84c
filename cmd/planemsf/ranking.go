package main

import (
	"errors"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network"
)

// rankingJob is what inspect and critical share: both list the worst that they find.
type rankingJob struct {
	console  *console
	scenario scenario
	output   *output
	top      int
}

// open checks the command line and the output, and only then loads the network.
// The arguments are that and any other files to be read.
func (j *rankingJob) open(args []string) (*network.Network, error) {
	if j.top < 0 {
		return nil, usageError{errors.New("--top cannot be negative")}
	}
	inputs, err := j.scenario.inputs(args)
	if err != nil {
		return nil, err
	}
	if err := j.output.prepare(inputs...); err != nil {
		return nil, err
	}
	return j.scenario.load(j.console, args[0])
}

// finish writes a result, and then prints its report.
func (j *rankingJob) finish(described *report.Report, r result) error {
	r.totals = described.Totals
	if err := j.output.write(r); err != nil {
		return err
	}
	return j.console.printReport(described, j.top)
}
