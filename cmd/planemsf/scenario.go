package main

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/unread"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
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
	return n, s.play(c, n, n)
}

// play makes the scenario's edits in n.
func (s *scenario) play(c *console, n *network.Network, through editor) (err error) {
	if s.edits != "" {
		settle := unread.Begin(n)
		err = c.applyEdits(n, through, s.edits, true, func(o outcome) error { return o.err })
		settle()
	}
	s.components = n.Summary().Components
	for i := 0; err == nil && i < len(s.hazards); i++ {
		err = s.closeAreas(c, n, through, s.hazards[i])
	}
	return err
}

func (s *scenario) closeAreas(c *console, n *network.Network, through editor, path string) error {
	in, err := c.open(path)
	if err != nil {
		return err
	}
	defer in.close()
	closures, notes, err := netfile.ReadClosures(in.source, n, s.closeWhere)
	if err != nil {
		return fmt.Errorf("%s: %w", in.name, err)
	}
	c.warnOf(in.name, notes)
	before := s.closed
	collectAt(whileEditing)
	defer collectAt(afterwards)
	for _, closure := range closures {
		result, err := through.Apply(closure.Edit)
		if err != nil {
			return fmt.Errorf("%s: area %s, %w", in.name, wording.Named(closure.Name, strconv.Quote(closure.Feature.ID)), &netfile.Error{Line: closure.Line, Err: err})
		}
		if doubt := n.Doubt(result); doubt != "" && !slices.Contains(s.doubts, doubt) {
			s.doubts = append(s.doubts, doubt)
			c.warn(in.name, "%s", doubt)
		}
		s.closed += result.Closed
	}
	if s.closed == before {
		c.warn(in.name, "no edge was closed%s", report.LabelIf(before > 0, " that was still open"))
	}
	return nil
}

// notePieces leaves out those that the hazards make, which are no fault of the file.
func (s *scenario) notePieces(c *console) {
	when := ""
	if s.closed > 0 {
		when = " before --close"
	}
	c.notePieces(s.components, when)
}
