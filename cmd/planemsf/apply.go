package main

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/unread"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netmap"
)

type applyJob struct {
	forestJob
	verifyEvery, undoLimit int
	keepGoing, quiet       bool

	edits, refused int
	names          editNames
	answer         []byte    // room for the words on one edit
	listed         *editList // nil unless a map is drawn
}

func newApply(c *console) *cobra.Command {
	var job applyJob
	cmd := &cobra.Command{
		Use:   "apply NETWORK EDITS",
		Short: "Keep the forest through a file or a live stream of edits",
		Long: `Apply builds the forest of NETWORK, then updates it for each edit and prints what
changed. On a pipe, each answer is sent before the next edit is awaited.

EDITS holds GeoJSON features with a property "op", or flat objects, one a line:

  {"op":"delete","id":"mill-bridge"}
  {"op":"reopen","id":"mill-bridge"}
  {"op":"reweight","id":"high-street#2","weight":12.5}
  {"op":"insert","id":"link","geometry":{"type":"LineString","coordinates":[[7.42,43.73],[7.43,43.74]]}}
  {"op":"close","where":["!bridge"],"geometry":{"type":"Polygon","coordinates":[[[7.42,43.73],[7.43,43.73],[7.43,43.74],[7.42,43.73]]]}}
  {"op":"connected","from":[7.42,43.73],"to":[7.43,43.74]}
  {"op":"route","from":[7.42,43.73],"to":[7.43,43.74]}
  {"op":"undo"}

It may also be a CSV file with a column id, and weight, op or both.`,
		Example: `  planemsf apply roads.geojson edits.geojsonl --verify -o forest.geojson
  planemsf apply roads.geojson prices.csv --weight cost --keep-going
  echo '{"op":"delete","id":4097656}' | planemsf apply roads.geojson - --json`,
		Annotations: leading("output json junctions snap weight"),
		Args:        namedArgs,
		RunE:        work(job.run),
	}
	job.addFlags(cmd, c)
	job.network.addTravelFlags(cmd)
	cmd.Flags().IntVar(&job.verifyEvery, "verify-every", 0, "verify after every `N` edits, and at the end")
	cmd.Flags().IntVar(&job.undoLimit, "undo-limit", network.DefaultUndoLimit, "let undo reach back `N` edits; 0 keeps no history")
	cmd.Flags().BoolVar(&job.keepGoing, "keep-going", false, "report a bad edit and go on; the exit status is still 1")
	cmd.Flags().BoolVarP(&job.quiet, "quiet", "q", false, "print only the summary")
	return cmd
}

func (j *applyJob) run(args []string) error {
	if j.verifyEvery < 0 || j.undoLimit < 0 {
		return usageError{errors.New("--verify-every and --undo-limit cannot be negative")}
	}
	j.network.options.UndoLimit = cmp.Or(j.undoLimit, network.NoUndo)
	j.network.live, j.network.options.Lazy = true, j.quiet && j.verifyEvery == 0 && j.output.mapFormat() == nil
	j.verify = j.verify || j.verifyEvery > 0
	n, err := j.open(args)
	if err != nil {
		return err
	}
	j.names = editNames{network: n, undoLimit: j.undoLimit}
	var changes netmap.Map
	if j.output.mapFormat() != nil { // it takes a snapshot, so only if it will be drawn
		changes, j.listed = netmap.Changes(n), newEditList(n)
	}
	showProgress := j.quiet || !j.console.resultsOnTerminal
	if j.verifyEvery == 0 && !j.quiet {
		collectAt(whileEditing)
	}
	settle := unread.Begin(n) // It changes nothing in a live network.
	err = j.console.applyEdits(n, args[1], showProgress, func(o outcome) error { return j.afterEdit(n, o) })
	if collectAt(afterwards); err != nil {
		return err
	}
	settle()
	briefing := &j.console.briefing
	briefing.scenario = []string{"After " + wording.Counted(j.edits-j.refused, "edit") + " of " + nameOfInput(args[1])}
	if j.refused > 0 {
		briefing.scenario = append(briefing.scenario, "Refused: "+wording.Counted(j.refused, "more edit"))
	}
	totals, err := j.finish(n, result{drawing: changes, lists: j.listed.lists(), top: listedInText})
	if err != nil {
		return err
	}
	edits := report.Field{Key: "edits", Label: "edits", Value: j.edits, Place: -1}
	if j.refused > 0 {
		edits.Remark = " (" + wording.Count(j.refused) + " refused)"
	}
	if err := j.console.printTotals(append(totals, edits, report.Field{Key: "refused", Value: j.refused})); err != nil || j.refused == 0 {
		return err
	}
	return fmt.Errorf("refused %s of %s", wording.Count(j.refused), wording.Counted(j.edits, "edit"))
}

func (j *applyJob) afterEdit(n *network.Network, o outcome) error {
	j.edits = o.number
	if o.err != nil {
		if !j.keepGoing {
			return o.err
		}
		j.refused++
		j.console.complain("%v", o.err)
	}
	if o.err == nil && (j.listed.hasRoom() || !j.quiet && !j.console.json) {
		j.answer = appendAnswer(j.answer[:0], n, &o, &j.names)
	}
	if j.listed != nil {
		j.listed.add(n, &o, j.answer)
	}
	if !j.quiet {
		if err := j.console.printAnswer(&o, j.answer); err != nil {
			return err
		}
	}
	if j.console.resultsErr != nil && j.output.path == "" {
		return j.console.flush() // nobody is listening, and there is no file to finish
	}
	if j.verifyEvery > 0 && o.number%j.verifyEvery == 0 {
		if err := n.Verify(); err != nil {
			return fmt.Errorf("after edit %d: %w", o.number, err)
		}
	}
	return nil
}
