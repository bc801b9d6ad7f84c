package main

import (
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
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
	totals := newInspectSummary(n, found, j.gap)
	if err := j.output.write(result{network: n, layer: found.Layer(), drawing: netmap.OfReport(n, found), totals: totalsOf(totals.lines())}); err != nil {
		return err
	}
	if !j.console.json && j.top > 0 {
		listing{j.console, n, j.top}.print(found)
	}
	return j.console.printSummary(totals)
}

type inspectSummary struct {
	summary
	Gaps        int      `json:"gaps"`
	Islands     int      `json:"islands"`
	Crossings   int      `json:"crossings"`
	Overpasses  int      `json:"overpasses"`
	Duplicates  int      `json:"duplicates"`
	Incomplete  bool     `json:"incomplete,omitempty"`
	Twins       int      `json:"twins"`
	NearMisses  int      `json:"near_misses"`
	Conflicts   int      `json:"conflicts"`
	Recommended []string `json:"recommended"`

	widestGap string
	changed   bool // whether Recommended differs from the flags given
}

func newInspectSummary(n *network.Network, r *inspect.Report, gap float64) inspectSummary {
	return inspectSummary{
		summary: summary{Summary: n.Summary()}, Gaps: len(r.Gaps), Islands: len(r.Islands), Crossings: len(r.Crossings),
		Overpasses: r.Overpasses, Duplicates: len(r.Duplicates), Incomplete: r.Incomplete,
		Twins: r.Twins, NearMisses: len(r.NearMisses), Conflicts: len(r.Conflicts), Recommended: r.Advice.Flags(), changed: r.Advice.Changed,
		widestGap: wording.Plain(gap) + " " + n.Summary().LengthUnit,
	}
}

func (s inspectSummary) lines() []labelled {
	orMore := ""
	if s.Incomplete {
		orMore = " or more (lines meet in too many places to count)"
	}
	return append(s.summary.lines(),
		labelled{"gaps", wording.Count(s.Gaps) + " (up to " + s.widestGap + ")"},
		labelled{"islands", wording.Count(s.Islands)},
		labelled{"crossings", wording.Count(s.Crossings) + orMore},
		labelled{"overpasses", wording.Count(s.Overpasses) + orMore},
		labelled{"duplicates", wording.Count(s.Duplicates) + orMore},
		labelled{"twins", wording.Count(s.Twins)},
		labelled{"near misses", wording.Count(s.NearMisses)},
		labelled{"conflicts", wording.Count(s.Conflicts)},
		labelled{"recommended", s.recommendation()},
	)
}

var needsNoQuotes = regexp.MustCompile(`^[\pL\pN_.,:@=+-]+$`)

// recommendation writes the flags as a shell takes them.
func (s inspectSummary) recommendation() string {
	if !s.changed {
		return "no further flags"
	}
	words := slices.Clone(s.Recommended)
	for i, word := range words {
		if !needsNoQuotes.MatchString(word) {
			words[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(words, " ")
}
