package main

import (
	"fmt"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/netmap"
)

// outcome is what came of one edit.
type outcome struct {
	number     int // from 1
	properties []byte
	area       orb.MultiPolygon // of a close
	result     network.Result
	err        error // why it was refused, and where it stands
}

// applyEdits applies the edits in a file to n one by one, and calls after with the
// outcome of each. It stops when that fails, or the rest cannot be read.
func (c *console) applyEdits(n *network.Network, path string, showProgress bool, after func(outcome) error) error {
	in, err := c.open(path)
	if err != nil {
		return err
	}
	defer in.close()
	if showProgress {
		in.showProgress("applying edits")
	}
	reader := netfile.NewEditReader(in.source).For(n)
	defer func() { c.warnOf(in.name, reader.Notes()) }()
	number, lastDoubt := 0, ""
	for edit, err := range reader.All() {
		number++
		o := outcome{number: number, properties: edit.Feature.Properties, area: edit.Area}
		if err == nil {
			if o.result, err = n.Apply(edit); err != nil {
				err = &netfile.Error{Line: reader.Line(), Err: err}
			}
		}
		if err != nil {
			o.err = fmt.Errorf("%s: edit %d, %w", in.name, number, err)
		}
		if err := after(o); err != nil {
			return err
		}
		if doubt := n.Doubt(o.result); doubt != "" && (edit.Op != network.OpClose || doubt != lastDoubt) {
			c.warn(in.name, "edit %d, line %d: %s", number, reader.Line(), doubt)
			lastDoubt = doubt
		}
	}
	if err := reader.Err(); err != nil {
		return fmt.Errorf("%s: %w", in.name, err)
	}
	c.warnIfNoEdits(in.name, number)
	return nil
}

// readEditsInto has an editor make the edits in a file, which keeps the steps of a log together.
func (c *console) readEditsInto(live *netmap.Editor, path string) error {
	in, err := c.open(path)
	if err != nil {
		return err
	}
	defer in.close()
	in.showProgress("applying edits")
	count, notes, err := live.ReadEdits(in.source)
	if c.warnOf(in.name, notes); err != nil {
		return fmt.Errorf("%s: %w", in.name, err)
	}
	c.warnIfNoEdits(in.name, count)
	return nil
}

func (c *console) warnIfNoEdits(source string, edits int) {
	if edits == 0 {
		c.warn(source, "there are no edits")
	}
}
