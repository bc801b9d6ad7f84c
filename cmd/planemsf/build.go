package main

import (
	"github.com/spf13/cobra"

	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network/netmap"
)

func newBuild(c *console) *cobra.Command {
	var job forestJob
	cmd := &cobra.Command{
		Use:   "build NETWORK",
		Short: "Find the minimum spanning forest of a network",
		Long: `Build splits the lines of a file into edges at their junctions, and finds
the lightest set of edges that keeps every component joined. An edge weighs its
length unless --weight names a cost.`,
		Example: `  planemsf build roads.geojson -o forest.geojson
  planemsf build pipes.geojson.gz --weight cost --all -o plan.csv
  planemsf build city.osm.pbf -o plan.gpkg`,
		Annotations: leading("output all junctions snap weight"),
		Args:        namedArgs,
		RunE:        work(func(args []string) error { return build(&job, args) }),
	}
	job.addFlags(cmd, c)
	return cmd
}

func build(job *forestJob, args []string) error {
	n, err := job.open(args)
	if err != nil {
		return err
	}
	if hint := n.Hint(); hint != "" {
		job.console.noteAtEnd(hint)
	}
	job.console.notePieces(n.Summary().Components, "")
	totals, err := job.finish(n, result{drawing: netmap.Forest(n)})
	if err != nil {
		return err
	}
	return job.console.printTotals(totals)
}

// noteAtEnd gives a note to any map, and prints it after the results.
func (c *console) noteAtEnd(text string) {
	c.briefing.closingNotes = append(c.briefing.closingNotes, text)
}

func (c *console) notePieces(components int, when string) {
	if components > 1 {
		c.noteAtEnd("the network is in " + wording.Counted(components, "component") + when + "; planemsf inspect shows where it is broken")
	}
}
