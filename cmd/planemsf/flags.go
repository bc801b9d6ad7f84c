package main

import (
	"encoding"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/planemsf/planemsf/network"
)

// addNetworkFlags adds the flags that say how lines become a graph.
func addNetworkFlags(cmd *cobra.Command, opts *network.Options) {
	flags := cmd.Flags()
	flags.StringVar(&opts.ID, "id", "", "name each feature by the property `PROP`")
	flags.StringVar(&opts.Weight, "weight", "", "take each feature's cost from the property `PROP` (default: its length)")
	flags.Func("default-weight", "use `COST` where the --weight property is missing", func(text string) error {
		cost, err := strconv.ParseFloat(text, 64)
		if err != nil || math.IsNaN(cost) || math.IsInf(cost, 0) {
			return errors.New("not a finite number")
		}
		opts.DefaultWeight = &cost
		return nil
	})
	flags.BoolVar(&opts.AllowNegative, "allow-negative", false, "accept costs below zero")
	flags.Func("junctions", "join lines by `RULE`: shared positions (shared, the default), or ends only (ends)",
		setText(&opts.Junctions))
	flags.Func("crs", "take coordinates as `KIND`: lonlat, planar or webmercator (default: from the file)",
		setText(&opts.CRS))
}

func setText(value encoding.TextUnmarshaler) func(string) error {
	return func(text string) error { return value.UnmarshalText([]byte(text)) }
}

// namedArgs requires the arguments that the command's usage line names.
func namedArgs(cmd *cobra.Command, args []string) error {
	names := strings.Fields(cmd.Use)[1:]
	switch {
	case len(args) < len(names):
		return fmt.Errorf("%s needs %s", cmd.Name(), strings.Join(names[len(args):], " and "))
	case len(args) > len(names):
		return fmt.Errorf("unexpected argument %q", args[len(names)])
	}
	return checkOneStandardInput(args)
}

// remedies name the flag that mends a fault, which the library cannot know.
var remedies = []struct {
	fault  error
	remedy string
}{
	{network.ErrNegativeWeight, "--allow-negative accepts it"},
	{network.ErrBadPosition, "if the coordinates are not longitude and latitude, use --crs planar"},
}

func withRemedy(err error) string {
	for _, r := range remedies {
		if errors.Is(err, r.fault) {
			return fmt.Sprintf("%v; %s", err, r.remedy)
		}
	}
	return err.Error()
}
