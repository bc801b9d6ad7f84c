package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/planemsf/planemsf/internal/atomicfile"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

const extensions = ".geojson, .geojsonl or .csv"

// result is what a command hands to the writer of its output file.
type result struct {
	network *network.Network
	layer   netfile.Layer
	totals  [][2]string // label and value, for a map to show in place of the network's own
}

// writerFor picks the writer of a file by its extension, or returns nil.
func writerFor(path string) func(result) error {
	if _, ok := netfile.FormatOf(path); ok {
		return func(r result) error { return netfile.WriteFile(path, r.layer) }
	}
	return nil
}

// output is where a command's result goes: the flags -o and --json.
type output struct {
	console *console
	path    string
	writer  func(result) error
}

func newOutput(cmd *cobra.Command, c *console) *output {
	o := &output{console: c}
	cmd.Flags().StringVarP(&o.path, "output", "o", "", "write the result to `FILE`: "+extensions+"; - is standard output")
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
		o.writer = func(r result) error { return netfile.Write(c.stdout, netfile.GeoJSON, r.layer) }
		return nil
	}
	if o.writer = writerFor(o.path); o.writer == nil {
		return usageError{fmt.Errorf("cannot tell the format of %s: its name must end in %s", o.path, extensions)}
	}
	for _, path := range inputs {
		if o.wouldReplace(path) {
			return usageError{fmt.Errorf("%s is also an input, which would be lost; give -o another name", o.path)}
		}
	}
	return atomicfile.Probe(o.path)
}

func (o *output) wouldReplace(inputPath string) bool {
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

func (o *output) write(r result) error {
	if o.writer == nil {
		return nil
	}
	return o.writer(r)
}
