package main

import (
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network/inspect"
	"github.com/planemsf/planemsf/network/netmap"
)

type inspectJob struct {
	rankingJob
	gap float64
}

func newInspect(c *console) *cobra.Command {
	job := inspectJob{rankingJob: rankingJob{console: c}, gap: 5}
	cmd := &cobra.Command{
		Use:   "inspect NETWORK",
		Short: "Show where a network is broken",
		Long: `Inspect looks for the faults that split a network or join it wrongly: gaps
between components, islands, lines that cross with no junction, duplicates,
junctions that nearly coincide, and node ids or levels that contradict the map.

The text lists the worst of each, and ends with the flags to use. With -o, every
finding becomes a point in a layer to open over the network in a GIS.`,
		Example: `  planemsf inspect roads.geojson -o findings.geojson
  planemsf inspect pipes.geojson --gap 50
  planemsf inspect roads.geojson --snap 2 --junctions crossings`,
		Args: namedArgs,
		RunE: work(job.run),
	}
	cmd.Flags().SortFlags = false
	job.output = newOutput(cmd, c)
	cmd.Flags().Func("gap", "look for gaps up to the length `D` (default 5)", setLength(&job.gap))
	cmd.Flags().IntVar(&job.top, "top", 5, "list `N` findings of each kind as text")
	job.scenario.addFlags(cmd, c)
	return cmd
}

func (j *inspectJob) run(args []string) error {
	n, err := j.open(args)
	if err != nil {
		return err
	}
	found := inspect.Faults(n, j.gap)
	described := report.Of(found, n)
	described.Totals = append(described.Totals, recommendation(found.Advice))
	if j.console.json {
		j.top = 0 // the findings are for -o
	}
	return j.finish(described, result{network: n, layer: found.Layer(), drawing: netmap.OfReport(n, found)})
}

var needsNoQuotes = regexp.MustCompile(`^[\pL\pN_.,:@=+-]+$`)

// recommendation lists the flags for programs, and writes them for people as a shell takes them.
func recommendation(advice inspect.Advice) report.Field {
	words := advice.Flags()
	for i, word := range words {
		if !needsNoQuotes.MatchString(word) {
			words[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	if !advice.Changed {
		words = []string{"no further flags"}
	}
	return report.Field{Key: "recommended", Label: "recommended", Value: advice.Flags(), Words: strings.Join(words, " ")}
}
