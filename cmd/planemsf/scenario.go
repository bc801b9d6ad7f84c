package main

import (
	"github.com/spf13/cobra"

	"github.com/planemsf/planemsf/network"
)

// scenario is the network that a command asks about: a file, after the edits of --edits.
type scenario struct {
	network networkFlags
	edits   string
}

func (s *scenario) addFlags(cmd *cobra.Command, c *console) {
	cmd.Flags().StringVar(&s.edits, "edits", "", "apply the edits in `FILE` first")
	s.network.addFlags(cmd, c)
}

// inputs returns the files that a command with these arguments reads.
func (s *scenario) inputs(args []string) ([]string, error) {
	if s.edits != "" {
		args = append([]string{s.edits}, args...)
	}
	return s.network.inputs(args...)
}

func (s *scenario) load(c *console, path string) (*network.Network, error) {
	n, err := c.load(path, &s.network)
	if err != nil || s.edits == "" {
		return n, err
	}
	return n, c.applyEdits(n, s.edits, true, func(o outcome) error { return o.err })
}
