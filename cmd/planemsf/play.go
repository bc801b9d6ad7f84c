package main

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/editlog"
	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/unread"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

// play makes the scenario's edits in n.
func (s *scenario) play(c *console, n *network.Network) error {
	var areas []orb.MultiPolygon // that the edits close
	if s.edits != "" {
		settle := unread.Begin(n)
		err := c.applyEdits(n, s.edits, true, func(o outcome) error {
			if o.area != nil {
				areas = append(areas, o.area)
			}
			return o.err
		})
		if settle(); err != nil {
			return err
		}
	}
	s.components = n.Summary().Components
	oneByOne := func(_ editlog.Label, edits []network.Edit, after func(network.Result)) error {
		for _, edit := range edits {
			result, err := n.Apply(edit)
			if err != nil {
				return err
			}
			after(result)
		}
		return nil
	}
	for _, argument := range s.hazards {
		before := s.closed
		h, err := s.readHazard(c, n, argument)
		if err == nil {
			err = s.closeAreas(c, n, h, oneByOne)
		}
		if err != nil {
			return err
		}
		if s.closed > before && slices.ContainsFunc(areas, h.edits[0].Area.Equal) {
			c.warn(h.name, "%s has closed there already, and --close took %s that it had left open; leave out --close to keep the state of those edits",
				nameOfInput(s.edits), wording.Counted(s.closed-before, "edge"))
		}
	}
	return nil
}

// A hazard is a file of --close, read for the network as it is now.
type hazard struct {
	label    editlog.Label
	edits    []network.Edit
	name     string
	closures []netfile.Closure
	notes    netfile.Notes
}

func (s *scenario) readHazard(c *console, n *network.Network, argument string) (*hazard, error) {
	in, err := c.open(argument)
	if err != nil {
		return nil, err
	}
	defer in.close()
	h := &hazard{label: editlog.Label{Title: filepath.Base(cmp.Or(in.source.Path, in.name))}, name: in.name}
	if h.closures, h.notes, err = netfile.ReadClosures(in.source, n, s.closeWhere); err != nil {
		return nil, fmt.Errorf("%s: %w", in.name, err)
	}
	for _, closure := range h.closures {
		h.edits = append(h.edits, closure.Edit)
	}
	return h, nil
}

// closeAreas has apply make the closures, and tell its last argument of each result.
func (s *scenario) closeAreas(c *console, n *network.Network, h *hazard, apply func(editlog.Label, []network.Edit, func(network.Result)) error) error {
	c.warnOf(h.name, h.notes)
	before, made := s.closed, 0
	collectAt(whileEditing)
	defer collectAt(afterwards)
	err := apply(h.label, h.edits, func(result network.Result) {
		if doubt := n.Doubt(result); doubt != "" && !slices.Contains(s.doubts, doubt) {
			s.doubts = append(s.doubts, doubt)
			c.warn(h.name, "%s", doubt)
		}
		s.closed, made = s.closed+result.Closed, made+1
	})
	if err != nil && made < len(h.closures) {
		closure := h.closures[made]
		err = fmt.Errorf("area %s, %w", wording.Named(closure.Name, strconv.Quote(closure.Feature.ID)), &netfile.Error{Line: closure.Line, Err: err})
	}
	if err != nil {
		return fmt.Errorf("%s: %w", h.name, err)
	}
	if s.closed == before {
		c.warn(h.name, "no edge was closed%s", report.LabelIf(before > 0, " that was still open"))
	}
	return nil
}
