package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan"
)

// siteFlags say how a file of sites is read.
type siteFlags struct{ layer string }

// addFlags adds them, and those that say where a site may attach.
func (f *siteFlags) addFlags(cmd *cobra.Command, opts *plan.ConnectOptions) {
	inGroup(cmd, "Sites", func(flags *pflag.FlagSet) {
		flags.StringVar(&f.layer, "sites-layer", "", "read the sites from the layer `NAME` of a GeoPackage or zip archive")
		flags.Func("max-distance", "leave out sites farther than `D` from every road (default: no limit)", setAboveZero(&opts.MaxDistance))
		flags.Func("attach-where", "attach sites only to roads that meet `COND`, as in --where; may be repeated", addCondition(&opts.AttachWhere))
		flags.BoolVar(&opts.AttachMain, "attach-main", false, "attach sites only to the largest component")
	})
}

func setAboveZero(x *float64) func(string) error {
	return func(text string) (err error) {
		if *x, err = strconv.ParseFloat(text, 64); err != nil || !(*x > 0) {
			return errors.New("not a number above zero")
		}
		return nil
	}
}

// load reads the sites, with these properties as numbers, and returns the name of their file too.
func (f *siteFlags) load(c *console, path string, n *network.Network, numbers ...string) (sites []netfile.Site, source string, err error) {
	in, err := c.open(path)
	if err != nil {
		return nil, "", err
	}
	defer in.close()
	in.pickLayer(f.layer)
	in.source.Numbers = slices.DeleteFunc(slices.Clone(numbers), func(name string) bool { return name == "" })
	sites, notes, err := netfile.ReadSites(in.source, n)
	if err != nil {
		return nil, "", fmt.Errorf("%s: %w", in.name, err)
	}
	c.warnOf(in.name, notes)
	return sites, in.name, nil
}
