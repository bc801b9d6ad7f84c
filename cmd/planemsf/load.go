package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

// load reads a network, and warns of what was skipped or guessed.
func (c *console) load(path string, opts network.Options) (*network.Network, error) {
	if err := checkNetworkFlags(opts); err != nil {
		return nil, err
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
	c.warnOfBuild(in.name, notes, n)
	return n, nil
}

func (c *console) warnOfBuild(source string, read netfile.Notes, n *network.Network) {
	if kinds := skipped(read); kinds != "" {
		c.warn(source, "skipped %s", kinds)
	}
	if n.Summary().Edges == 0 {
		c.warn(source, "there are no lines, so the network is empty")
	}
	for _, warning := range n.Warnings() {
		c.warn(source, "%s", warning)
	}
}

func (c *console) warnOfEncoding(source string, notes netfile.Notes) {
	if notes.Windows1252 > 0 {
		c.warn(source, "line %d: the text is not UTF-8, and was read as Windows-1252", notes.Windows1252)
	}
}

func skipped(read netfile.Notes) string {
	var kinds []string
	add := func(n int, noun, detail string) {
		if n > 0 {
			kinds = append(kinds, wording.Counted(n, noun)+detail)
		}
	}
	add(read.Points, "point", "")
	add(read.Polygons, "polygon", "")
	add(read.NoGeometry, "feature", " with no geometry")
	return strings.Join(kinds, ", ")
}
