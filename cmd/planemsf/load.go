package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

// load reads a network, and warns of what was skipped or guessed.
func (c *console) load(path string, opts network.Options) (*network.Network, error) {
	if opts.DefaultWeight != nil && opts.Weight == "" {
		return nil, usageError{errors.New("--default-weight needs --weight")}
	}
	in, err := c.open(path)
	if err != nil {
		return nil, err
	}
	defer in.close()
	in.showProgress("reading the network")
	n, notes, err := netfile.Read(in, opts)
	if errors.Is(err, network.ErrMissingWeight) {
		err = fmt.Errorf("%w; --default-weight gives such features a cost", err)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", in.name, err)
	}
	c.warnOfEncoding(in.name, notes)
	if kinds := skipped(notes, n.Notes()); kinds != "" {
		c.warn(in.name, "skipped %s", kinds)
	}
	if n.Summary().Edges == 0 {
		c.warn(in.name, "there are no lines, so the network is empty")
	}
	if n.Notes().GuessedPlanar {
		c.warn(in.name, "the coordinates are not longitude and latitude, so length is in their own units; "+
			"--crs planar confirms that")
	}
	return n, nil
}

func (c *console) warnOfEncoding(source string, notes netfile.Notes) {
	if notes.Windows1252 > 0 {
		c.warn(source, "line %d: the text is not UTF-8, and was read as Windows-1252", notes.Windows1252)
	}
}

func skipped(read netfile.Notes, built network.Notes) string {
	var kinds []string
	add := func(n int, noun, detail string) {
		if n > 0 {
			kinds = append(kinds, counted(n, noun)+detail)
		}
	}
	add(read.Points, "point", "")
	add(read.Polygons, "polygon", "")
	add(read.NoGeometry, "feature", " with no geometry")
	add(built.ShortLines, "line", " of no length")
	return strings.Join(kinds, ", ")
}
