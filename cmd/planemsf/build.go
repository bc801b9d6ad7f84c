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
		Long: `Build cuts the lines of a GeoJSON file into edges at their junctions, and finds
the lightest set of edges that keeps every component joined. An edge weighs its
length unless --weight names a cost.`,
		Example: `  planemsf build roads.geojson -o forest.geojson
  planemsf build pipes.geojson.gz --weight cost --all -o plan.csv
  ogr2ogr -f GeoJSON /vsistdout/ roads.shp | planemsf build - --json`,
		Args: namedArgs,
		RunE: work(func(args []string) error { return build(&job, args[0]) }),
	}
	job.addFlags(cmd, c)
	return cmd
}

func build(job *forestJob, path string) error {
	if err := job.output.prepare(path); err != nil {
		return err
	}
	n, err := job.console.load(path, job.options)
	if err != nil {
		return err
	}
	totals, err := job.finish(n, netmap.Forest(n))
	if err != nil {
		return err
	}
	if err := job.console.printSummary(totals); err != nil {
		return err
	}
	if hint := n.Hint(); hint != "" {
		job.console.complain("note: %s", hint)
	}
	if totals.Components > 1 {
		job.console.complain("note: the network is in %s; planemsf inspect shows where it is broken",
			wording.Counted(totals.Components, "component"))
	}
	return nil
}
