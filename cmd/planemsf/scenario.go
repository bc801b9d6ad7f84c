package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
)

// scenario is the network that a command asks about: a file, after the edits of
// --edits and then the closures of --close.
type scenario struct {
	network     networkFlags
	edits       string
	hazards     []string
	closeWhere  network.Filter
	keepsBefore bool

	// Once loaded:
	before     *network.Snapshot // nil unless it is to be kept, and there are edits or hazards
	closed     int               // edges, by the hazards
	components int               // before those
	doubts     []string          // of their conditions
}

// addFlags also takes the other filters that the command will use on the network.
func (s *scenario) addFlags(cmd *cobra.Command, c *console, filters ...*network.Filter) {
	flags := cmd.Flags()
	flags.StringVar(&s.edits, "edits", "", "apply the edits in `FILE` first")
	flags.StringArrayVar(&s.hazards, "close", nil, "then close every edge that touches a polygon in `FILE`, or a cell above 0 if it is a GeoTIFF; may be repeated")
	flags.Func("close-where", "let --close take only the roads that meet `COND`, as in --where; may be repeated", addCondition(&s.closeWhere))
	setNeed(cmd, "--close", "close-where")
	s.network.laterFilters = slices.Concat(filters, []*network.Filter{&s.closeWhere})
	s.network.addFlags(cmd, c)
}

// inputs returns the files that a command with these arguments reads.
func (s *scenario) inputs(args []string) ([]string, error) {
	if s.edits != "" {
		args = append([]string{s.edits}, args...)
	}
	return s.network.inputs(append(args[:len(args):len(args)], s.hazards...)...)
}

func (s *scenario) load(c *console, path string) (*network.Network, error) {
	n, err := c.load(path, &s.network)
	if err != nil {
		return nil, err
	}
	if s.keepsBefore && (s.edits != "" || s.hazards != nil) {
		s.before = n.Snapshot()
	}
	err = s.play(c, n)
	c.briefing.scenario = s.describe()
	return n, err
}

// describe names the scenario, once it is played.
func (s *scenario) describe() (lines []string) {
	if s.edits != "" {
		lines = append(lines, "After the edits of "+nameOfInput(s.edits))
	}
	if s.hazards != nil {
		names, conditions := make([]string, len(s.hazards)), strings.Join(s.closeWhere.Conditions(), " and ")
		for i, path := range s.hazards {
			names[i] = nameOfInput(path)
		}
		lines = append(lines, "With "+wording.Counted(s.closed, "edge")+" closed by "+strings.Join(names, ", ")+report.LabelIf(conditions != "", ", where "+conditions))
	}
	return lines
}

// notePieces leaves out those that the hazards make, which are no fault of the file.
func (s *scenario) notePieces(c *console) {
	when := ""
	if s.closed > 0 {
		when = " before --close"
	}
	c.notePieces(s.components, when)
}
