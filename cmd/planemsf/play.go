package main

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/unread"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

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
