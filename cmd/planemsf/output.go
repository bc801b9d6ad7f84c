package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/planemsf/planemsf/internal/atomicfile"
	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/netmap"
)

// extensions lists those of an output file, in words.
func extensions() string {
	var names []string
	for _, format := range netfile.Formats() {
		names = append(names, string(format))
	}
	names = append(names, slices.Sorted(maps.Keys(mapFormats))...)
	return strings.Join(names[:len(names)-1], ", ") + " or " + names[len(names)-1]
}

// result is what a command hands to the writer of its output file.
type result struct {
	network *network.Network
	layer   netfile.Layer
	drawing netmap.Map
	totals  report.Fields // for a map to show in place of the network's own
	lists   []report.List // for a map to show before those of its result
	top     int           // entries of each are in sight there
}

var mapFormats = map[string]func(netmap.Map, io.Writer) error{
	".html": netmap.Map.WriteHTML,
	".svg":  netmap.Map.WriteSVG,
}

// output is where a command's result goes: the flags -o and --json.
type output struct {
	console *console
	flag    string
	path    string
	args    func() []string // of the command line, once parsed; the first is the network
}

func newOutput(cmd *cobra.Command, c *console) *output {
	o := &output{console: c, flag: "-o", args: cmd.Flags().Args}
	cmd.Flags().StringVarP(&o.path, "output", "o", "", "write the result to `FILE`: "+extensions()+"; - is standard output")
	cmd.Flags().BoolVar(&c.json, "json", false, "print JSON, one object a line, in place of text")
	return o
}

// prepare finds what would stop the output, before any work is spent on it.
func (o *output) prepare(inputs ...string) error {
	c := o.console
	switch o.path {
	case "":
		return nil
	case standardStream:
		c.sendResultsTo(c.stderr)
		return nil
	}
	if _, known := netfile.FormatOf(o.path); !known && o.mapFormat() == nil {
		return usageError{fmt.Errorf("cannot tell the format of %s: its name must end in %s", o.path, extensions())}
	}
	for _, path := range slices.Concat(inputs, c.optfiles) {
		if o.wouldReplace(path) {
			return usageError{fmt.Errorf("%s is also an input, which would be lost; give %s another name", o.path, o.flag)}
		}
	}
	return netfile.CheckFile(o.path)
}

// file returns what to write, which is the layer unless the output is a map.
func (o *output) file(r result) netfile.Output {
	file := netfile.Output{Path: o.path, Layer: r.layer}
	if format := o.mapFormat(); format != nil {
		m := r.drawing
		m.Title = titleOf(o.args()[0])
		m.Totals = r.totals.Lines()
		report.Brief(&m, o.console.briefing.forMap(r.top, r.lists))
		file.Write = func(w io.Writer) error { return format(m, w) }
	}
	return file
}

// mapFormat returns nil unless the output is a map.
func (o *output) mapFormat() func(netmap.Map, io.Writer) error {
	return mapFormats[strings.ToLower(filepath.Ext(o.path))]
}

// titleOf names a map after its network's file.
func titleOf(argument string) string {
	path := pathOf(argument)
	if path == standardStream {
		return ""
	}
	name := strings.TrimSuffix(filepath.Base(path), ".gz")
	return strings.TrimSuffix(name, filepath.Ext(name))
}

// sharesFileWith reports whether two outputs would end in one file, which need not exist yet.
func (o *output) sharesFileWith(other *output) bool {
	if o.path == standardStream || other.path == standardStream || other.path == "" {
		return o.path == other.path
	}
	return atomicfile.SameTarget(o.path, other.path)
}

func (o *output) wouldReplace(argument string) bool {
	inputPath := pathOf(argument)
	target, err := os.Stat(o.path)
	if err != nil {
		return false
	}
	source := statStream(o.console.stdin)
	if inputPath != standardStream {
		source, _ = os.Stat(inputPath)
	}
	return source != nil && os.SameFile(source, target)
}

// suits returns why the output cannot be made of n, if that is known before the work is done.
func (o *output) suits(n *network.Network) error {
	if o.mapFormat() != nil && !n.Placed() {
		return fmt.Errorf("cannot write %s: %w", o.path, netmap.ErrNoPositions)
	}
	return nil
}

func (o *output) write(r result) error { return writeAll(delivery{o, r}) }

// A delivery is a result, and where it goes.
type delivery struct {
	*output
	result
}

// writeAll replaces no file unless every result was written.
func writeAll(deliveries ...delivery) error {
	var files []netfile.Output
	var streamErr error
	for _, d := range deliveries {
		if loss := netfile.LostCRS(d.path, d.network); loss != "" {
			d.console.complain("warning: %s: %s", d.path, loss) // which is nothing to the reader of a map
		}
		switch d.path {
		case "":
		case standardStream:
			streamErr = netfile.Write(d.console.stdout, netfile.GeoJSON, d.layer)
		default:
			files = append(files, d.file(d.result))
		}
	}
	// A reader that stops early has had all that it wants.
	if streamErr != nil && !errors.Is(streamErr, syscall.EPIPE) {
		return streamErr
	}
	return cmp.Or(netfile.WriteFiles(files...), streamErr)
}
