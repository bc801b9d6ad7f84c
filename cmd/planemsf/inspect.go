package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/planemsf/planemsf/cmd/planemsf/internal/optfile"
	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network/inspect"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/netmap"
)

type inspectJob struct {
	rankingJob
	gap       float64
	flagsFile output
}

func newInspect(c *console) *cobra.Command {
	job := inspectJob{rankingJob: rankingJob{console: c}, gap: 5, flagsFile: output{console: c}}
	cmd := &cobra.Command{
		Use:   "inspect NETWORK",
		Short: "Show where a network is broken",
		Long: `Inspect looks for the faults that split a network or join it wrongly: gaps
between components, islands, lines that cross with no junction, duplicates,
junctions that nearly coincide, and node ids or levels that contradict the map.

The text lists the worst of each, and ends with the flags to use. With -o, every
finding becomes a point in a layer to open over the network in a GIS.`,
		Example: `  planemsf inspect roads.geojson -o findings.geojson
  planemsf inspect pipes.geojson --gap 50 --save-flags pipes.opt
  planemsf inspect roads.geojson --snap 2 --junctions crossings`,
		Annotations: leading("output gap save-flags"),
		Args:        namedArgs,
		RunE:        work(job.run),
	}
	cmd.Flags().SortFlags = false
	job.output = newOutput(cmd, c)
	cmd.Flags().Func("gap", "look for gaps up to the length `D` (default 5)", setLength(&job.gap))
	cmd.Flags().IntVar(&job.top, "top", 5, "list `N` findings of each kind as text")
	cmd.Flags().StringVar(&job.flagsFile.path, "save-flags", "", "write the recommended flags to `FILE`, for --optfile")
	job.scenario.addFlags(cmd, c)
	return cmd
}

func (j *inspectJob) run(args []string) error {
	if err := j.checkFlagsFile(args); err != nil {
		return err
	}
	n, err := j.open(args)
	if err != nil {
		return err
	}
	found := inspect.Faults(n, j.gap)
	if err := j.saveFlags(found.Advice); err != nil {
		return err
	}
	described := report.Of(found, n)
	flags, first := recommendation(found.Advice), []report.List{}
	described.Totals = append(described.Totals, flags)
	if found.Advice.Changed {
		first = append(first, report.List{Advice: "Recommended for every command on this file: " + flags.Words})
	}
	if j.console.json {
		j.top = 0 // the findings are for -o
	}
	return j.finish(described, result{network: n, layer: found.Layer(), drawing: netmap.OfReport(n, found), lists: first})
}

// checkFlagsFile finds what would stop --save-flags, before any work is spent.
func (j *inspectJob) checkFlagsFile(args []string) error {
	inputs, err := j.scenario.inputs(args)
	switch saved := &j.flagsFile; {
	case err != nil || saved.path == "":
		return err
	case saved.path == standardStream:
		return usageError{errors.New("--save-flags needs the name of a file")}
	case saved.sharesFileWith(j.output) || slices.ContainsFunc(slices.Concat(inputs, j.console.optfiles), saved.wouldReplace):
		return usageError{fmt.Errorf("%s is also an input or the output, which would be lost; give --save-flags another name", saved.path)}
	}
	return netfile.CheckFile(j.flagsFile.path)
}

func (j *inspectJob) saveFlags(advice inspect.Advice) error {
	if j.flagsFile.path == "" {
		return nil
	}
	return netfile.WriteFiles(netfile.Output{Path: j.flagsFile.path, Write: func(w io.Writer) error {
		_, err := io.WriteString(w, "# The flags that planemsf inspect recommends. Give this file to --optfile.\n"+optfile.Format(advice.Flags()))
		return err
	}})
}

// recommendation lists the flags for programs, and writes them for people as a shell takes them.
func recommendation(advice inspect.Advice) report.Field {
	words := advice.Flags()
	for i, word := range words {
		words[i] = wording.ForShell(word)
	}
	if !advice.Changed {
		words = []string{"no further flags"}
	}
	return report.Field{Key: "recommended", Label: "recommended", Value: advice.Flags(), Words: strings.Join(words, " ")}
}
