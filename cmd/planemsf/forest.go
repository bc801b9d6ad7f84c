package main

import (
	"github.com/spf13/cobra"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

// forestJob is what build and apply share: both end with a forest.
type forestJob struct {
	console     *console
	network     networkFlags
	output      *output
	all, verify bool
}

func (j *forestJob) addFlags(cmd *cobra.Command, c *console) {
	cmd.Flags().SortFlags = false
	j.console, j.output = c, newOutput(cmd, c)
	cmd.Flags().BoolVar(&j.all, "all", false, "write every edge, not only the forest")
	cmd.Flags().BoolVar(&j.verify, "verify", false, "compare the forest with gonum's Kruskal, edge for edge")
	j.network.addFlags(cmd, c)
}

// open checks the output, and only then loads the network, which is the first of the arguments.
func (j *forestJob) open(args []string) (*network.Network, error) {
	inputs, err := j.network.inputs(args...)
	if err != nil {
		return nil, err
	}
	if err := j.output.prepare(inputs...); err != nil {
		return nil, err
	}
	return j.console.load(args[0], &j.network)
}

// finish checks the forest if asked to, and only then writes it, with the map and the lists of r.
func (j *forestJob) finish(n *network.Network, r result) (report.Fields, error) {
	totals := report.NetworkTotals(n.Summary())
	if j.verify {
		if err := n.Verify(); err != nil {
			return nil, err
		}
		totals = append(totals, report.Field{Key: "verified", Label: "verified", Value: true, Words: "gonum's Kruskal finds the same forest"})
		j.console.briefing.scenario = append(j.console.briefing.scenario, "Verified against gonum's Kruskal")
	}
	r.network, r.layer = n, netfile.Forest(n)
	if j.all {
		r.layer = netfile.Edges(n)
	}
	return totals, j.output.write(r)
}
