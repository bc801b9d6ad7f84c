package main

import (
	"errors"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

// networkFlags say which files make the network, and how their lines become a graph.
type networkFlags struct {
	options         network.Options
	added, ways     []string
	laterFilters    []*network.Filter // of other flags; a table must read what they compare as numbers
	nodeFile, layer string
	live            bool // edits will come while somebody waits, so the first must not build the trees
}

// inputs returns the files that these flags name, after the others that a command reads.
func (f *networkFlags) inputs(others ...string) ([]string, error) {
	paths := slices.Concat(others, f.added)
	if f.nodeFile != "" {
		paths = append(paths, f.nodeFile)
	}
	return paths, checkInputs(paths)
}

// describeFiles words the files of the network as a command line would, but without their folders, since a log may be passed on.
func (f *networkFlags) describeFiles(path string) string {
	short := func(argument string) string {
		path := pathOf(argument)
		return filepath.Base(path) + strings.TrimPrefix(argument, path)
	}
	text := wording.ForShell(short(path))
	add := func(flag string, word func(string) string, values ...string) {
		for _, value := range values {
			if value != "" {
				text += " --" + flag + " " + wording.ForShell(word(value))
			}
		}
	}
	add("layer", strings.TrimSpace, f.layer)
	add("ways", strings.TrimSpace, f.ways...)
	add("add", short, f.added...)
	add("node-file", short, f.nodeFile)
	return text
}

// load reads a network, and warns of what was skipped or guessed.
func (c *console) load(path string, flags *networkFlags) (*network.Network, error) {
	if err := checkNetworkFlags(flags.options); err != nil {
		return nil, err
	}
	flags.options.Lazy = flags.options.Lazy || !flags.live
	loader := netfile.NewLoader(flags.options)
	read := func(path, layer string, into func(io.Reader) (netfile.Notes, error)) error {
		in, err := c.open(path)
		if err != nil {
			return err
		}
		defer in.close()
		in.showProgress("reading the network")
		in.pickLayer("layer", layer)
		in.source.Ways = strings.Join(flags.ways, "\n")
		for _, filter := range flags.laterFilters {
			in.source.Numbers = append(in.source.Numbers, filter.Numbers()...)
		}
		_, err = into(in.source)
		return err
	}
	collectAt(whileReading)
	defer collectAt(afterwards)
	err := read(path, flags.layer, loader.Read)
	for i := 0; err == nil && i < len(flags.added); i++ {
		err = read(flags.added[i], "", loader.Read)
	}
	if err == nil && flags.nodeFile != "" {
		err = read(flags.nodeFile, "", loader.ReadNodes)
	}
	var n *network.Network
	if err == nil {
		collectAt(paceOfBuild(flags.live))
		n, err = loader.Build()
	}
	if errors.Is(err, network.ErrBadOption) {
		return nil, usageError{err}
	} else if err != nil {
		return nil, err
	}
	for _, warning := range loader.Warnings() {
		c.remark(warning)
	}
	return n, nil
}

// remark prints what a reader says of a file.
func (c *console) remark(sentence string) {
	if strings.Contains(sentence, ": "+wording.Reprojected+" ") {
		c.caution("note", sentence)
	} else {
		c.caution("warning", sentence)
	}
}

// warnOf prints the warnings of a file that is not the network.
func (c *console) warnOf(source string, notes netfile.Notes) {
	for _, warning := range notes.Warnings() {
		c.remark(source + ": " + warning)
	}
}
