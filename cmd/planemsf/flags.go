package main

import (
	"encoding"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/planemsf/planemsf/internal/float"
	"github.com/planemsf/planemsf/internal/invariant"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

// addFlags adds them to a command, by purpose.
func (f *networkFlags) addFlags(cmd *cobra.Command, c *console) {
	opts := &f.options
	inGroup(cmd, "Reading files", func(flags *pflag.FlagSet) {
		flags.StringVar(&f.layer, "layer", "", "read the network from the layer `NAME` of a GeoPackage or zip archive")
		flags.StringArrayVar(&f.added, "add", nil, "add the lines of `FILE` to the network; may be repeated")
		flags.StringArrayVar(&f.ways, "ways", nil, "take the OpenStreetMap ways that have the tag `KEY` or KEY=VALUE (default highway); may be repeated")
		flags.Func("where", "keep only the features that meet `COND`: PROP, !PROP, PROP=a,b, PROP!=a,b or PROP<5, with AND and OR; may be repeated", addCondition(&opts.Where))
		flags.BoolVar(&opts.BuiltOnly, "built-only", false, "leave out what OpenStreetMap or Overture says is no road on the ground, such as a proposed one")
		flags.BoolVar(&opts.Saved, "saved", false, "read a file written with --all as the network that it was; the other flags then hold for inserts")
		flags.BoolVar(&opts.Rings, "rings", false, "read the outlines of polygons as lines")
		flags.BoolVar(&opts.FromPoints, "from-points", false, "with no roads: take the points as junctions, and straight links between neighbours as edges")
		flags.StringVar(&opts.ID, "id", "", "name each feature by the property `PROP`")
		flags.Func("crs", "take coordinates as `KIND`: lonlat, planar, webmercator, worldmercator, grads or EPSG:CODE (default: from the file)", f.setCRS)
		flags.Func("encoding", "read text that is not UTF-8 as `NAME`, such as shift_jis or windows-1251", func(name string) error {
			c.encoding = name
			return netfile.CheckEncoding(name)
		})
		flags.StringVar(&c.xy, "xy", "", "take the points of a CSV file from the columns `X,Y`")
	})
	inGroup(cmd, "Joining lines", func(flags *pflag.FlagSet) { f.addJoiningFlags(flags) })
	inGroup(cmd, "Costs", func(flags *pflag.FlagSet) { addCostFlags(flags, opts) })
	setNeed(cmd, "--weight or --rate", "default-weight")
	setNeed(cmd, "--weight, the cost of the other direction", "reverse-weight")
	setNeed(cmd, "--rate, the property that holds each road's class", "rates")
	completeWith(cmd, "junctions", network.Shared.String(), network.Ends.String(), network.Crossings.String())
	completeWith(cmd, "crs", network.LonLat.String(), network.Planar.String(), network.WebMercator.String(), network.WorldMercator.String(), network.Grads.String())
}

func (f *networkFlags) addJoiningFlags(flags *pflag.FlagSet) {
	opts := &f.options
	flags.Func("junctions", "join lines by `RULE`: shared (at shared positions; the default), ends, or crossings",
		setText(&opts.Junctions))
	flags.Func("snap", "close gaps up to the length `D`, in metres or the units of projected data", setLength(&opts.Snap))
	flags.Func("tolerance", "make one junction of the line ends within the length `D` of each other", setLength(&opts.Tolerance))
	flags.StringVar(&opts.Nodes, "nodes", "", "join ends by the node ids in the properties `FROM,TO`, whatever their positions")
	flags.StringVar(&f.nodeFile, "node-file", "", "take the positions of --nodes from the points in `FILE`")
	flags.StringVar(&opts.Levels, "levels", "",
		"take levels from `FROM,TO` (one at each end), from one property, from z, or none (default: bridge, tunnel and layer)")
	flags.BoolVar(&opts.MergeTwins, "merge-twins", false, "make one road of lines with the same course, such as a street's two directions")
}

func addCostFlags(flags *pflag.FlagSet, opts *network.Options) {
	flags.StringVar(&opts.Weight, "weight", "", "take each feature's cost from the property `PROP` (default: its length)")
	flags.StringVar(&opts.Rate, "rate", "", "take each feature's cost per unit of length from the property `PROP`")
	flags.StringVar(&opts.Rates, "rates", "", "take --rate as a class of road, with the cost per length of each in `LIST`: a=900,b=300,*=100")
	flags.StringVar(&opts.ReverseWeight, "reverse-weight", "",
		"take the cheaper of --weight and the property `PROP`; a negative cost means closed that way")
	flags.StringVar(&opts.Existing, "existing", "",
		"take roads as built, at no cost, if they meet `COND`, as in --where; a bare PROP must be true, yes or 1")
	flags.Func("default-weight", "use `COST` where the --weight or --rate property is missing", func(text string) error {
		opts.DefaultWeight = new(float64)
		return setNumber(opts.DefaultWeight, text)
	})
	flags.BoolVar(&opts.AllowNegative, "allow-negative", false, "accept costs below zero")
}

// addTravelFlags is for the commands that find routes. Their help lists these flags where it is called.
func (f *networkFlags) addTravelFlags(cmd *cobra.Command) {
	inGroup(cmd, "Travel", func(flags *pflag.FlagSet) {
		flags.StringVar(&f.options.Speed, "speed", "", "measure travel in minutes, at the km/h in the property `PROP` (default: by length)")
		flags.StringVar(&f.options.Speeds, "speeds", "", "give the km/h of each class in --speed as `LIST`: a=60,b=40,*=25; * serves the roads that have no speed")
		flags.BoolVar(&f.options.ByWeight, "by-weight", false, "measure travel by weight")
	})
}

func (f *networkFlags) setCRS(text string) error {
	if f.options.CRS, f.options.System = network.Auto, ""; strings.Contains(text, ":") {
		f.options.System = text
		return nil
	}
	return f.options.CRS.UnmarshalText([]byte(text))
}

// checkNetworkFlags refuses flags that do not go together.
func checkNetworkFlags(opts network.Options) error {
	switch {
	case opts.Weight != "" && opts.Rate != "":
		return usageError{errors.New("give --weight or --rate, not both")}
	case strings.HasPrefix(opts.Existing, "="):
		return usageError{errors.New("--existing needs the name of a property before the =")}
	}
	if err := opts.Validate(); errors.Is(err, network.ErrBadOption) {
		return usageError{err}
	}
	return nil
}

// addCondition narrows a filter each time that its flag is given.
func addCondition(filter *network.Filter) func(string) error {
	return func(text string) (err error) {
		*filter, err = network.ParseFilter(append(filter.Conditions(), text)...)
		return err
	}
}

func setNumber(x *float64, text string) (err error) {
	if *x, err = strconv.ParseFloat(text, 64); err != nil || !float.Finite(*x) {
		return errors.New("not a finite number")
	}
	return nil
}

func setLength(length *float64) func(string) error {
	return func(text string) error {
		if setNumber(length, text) != nil || *length < 0 {
			return errors.New("not a length of 0 or more, such as 2.5")
		}
		return nil
	}
}

// completeWith lets the shell offer a flag's values.
func completeWith(cmd *cobra.Command, flag string, values ...string) {
	invariant.Must(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)))
}

func setText(value encoding.TextUnmarshaler) func(string) error {
	return func(text string) error { return value.UnmarshalText([]byte(text)) }
}

// namedArgs requires the arguments that the command's usage line names.
func namedArgs(cmd *cobra.Command, args []string) error {
	needed, _, takesMore := strings.Cut(cmd.Use, "[")
	names := strings.Fields(needed)[1:]
	switch {
	case len(args) < len(names):
		return fmt.Errorf("%s needs %s", cmd.Name(), strings.Join(names[len(args):], " and "))
	case len(args) > len(names) && !takesMore:
		return fmt.Errorf("unexpected argument %q", args[len(names)])
	}
	return checkInputs(args)
}
