package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan"
)

// siteFlags say which sites and sources a command has, and where they may attach.
type siteFlags struct {
	files       []string
	layer       string
	sourceFiles []string
	sources     plan.Sources
	within      float64
	// options holds the flags that every analysis of sites has, and those of connect.
	options plan.ConnectOptions
}

// addFlags adds them, and then those of the scenario and of travel.
func (f *siteFlags) addFlags(cmd *cobra.Command, c *console, s *scenario) {
	opts := &f.options
	inGroup(cmd, "Sources, of which a site needs any one", func(flags *pflag.FlagSet) {
		flags.StringArrayVar(&f.sources.IDs, "source", nil, "take the site `ID` as a source; may be repeated")
		flags.StringArrayVar(&f.sourceFiles, "sources", nil, "take the points or polygons in `FILE` as sources; may be repeated")
		flags.Func("source-roads", "take every point of the roads that meet `COND` as a source, as in --where; may be repeated", addCondition(&f.sources.Roads))
	})
	inGroup(cmd, "Sites", func(flags *pflag.FlagSet) {
		flags.StringVar(&opts.Demand, "demand", "", "take what each site stands for, such as its people, from the property `PROP`")
		flags.StringVar(&f.layer, "sites-layer", "", "read the sites from the layer `NAME` of a GeoPackage or zip archive")
		flags.Func("max-distance", "leave out sites and sources farther than `D` from every road (default: no limit)", setAboveZero(&opts.MaxDistance))
		flags.Func("attach-where", "attach them only to roads that meet `COND`, as in --where; may be repeated", addCondition(&opts.AttachWhere))
		flags.BoolVar(&opts.AttachMain, "attach-main", false, "attach them only to the largest component")
		flags.BoolVar(&opts.Reattach, "reattach", false, "attach them to the roads that --edits and --close leave, as for deletes that correct the map")
	})
	s.network.addTravelFlags(cmd)
	s.addFlags(cmd, c, &opts.AttachWhere, &f.sources.Roads)
}

// addAccessFlags adds those that only access and serve have.
func (f *siteFlags) addAccessFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Func("within", "also sum the demand whose travel is at most `T`", setAboveZero(&f.within))
	flags.Func("service-rate", "with --by-weight, count the way from a site to its road at `R` per unit of length", setServiceRate(&f.options.ServiceRate))
}

// checkRate refuses a bad --service-rate before any file is read.
func (f *siteFlags) checkRate() error {
	if err := (plan.ConnectOptions{ServiceRate: f.options.ServiceRate}).Validate(); err != nil {
		return usageError{err}
	}
	return nil
}

// accessOptions are complete once the sites are loaded.
func (f *siteFlags) accessOptions(before *network.Snapshot) plan.AccessOptions {
	shared := &f.options
	return plan.AccessOptions{
		Sources: f.sources, Demand: shared.Demand, Within: f.within, Before: before, ServiceRate: shared.ServiceRate,
		MaxDistance: shared.MaxDistance, AttachWhere: shared.AttachWhere, AttachMain: shared.AttachMain, Reattach: shared.Reattach,
	}
}

// needSites is for a command in which sites are optional. It names the command's own flags that are about them.
func needSites(cmd *cobra.Command, others ...string) {
	setNeed(cmd, "--sites", append(others, "source", "sources", "source-roads", "demand", "max-distance", "attach-where", "attach-main", "sites-layer", "reattach")...)
}

const anySource = "a source: give --sources FILE, --source ID or --source-roads COND"

func (f *siteFlags) hasSources() bool {
	return f.sources.IDs != nil || f.sourceFiles != nil || f.sources.Roads != network.Filter{}
}

func (f *siteFlags) inputs() []string { return slices.Concat(f.files, f.sourceFiles) }

func namesOfInputs(paths []string) (names []string) {
	for _, path := range paths {
		names = append(names, nameOfInput(path))
	}
	return names
}

// name is that of the files of sites, in a message.
func (f *siteFlags) name() string { return strings.Join(namesOfInputs(f.files), ", ") }

// sourceName says where the sources came from.
func (f *siteFlags) sourceName() string {
	names := namesOfInputs(f.sourceFiles)
	if f.sources.IDs != nil {
		names = append(names, f.name())
	}
	if f.sources.Roads != (network.Filter{}) {
		names = append(names, "--source-roads")
	}
	return strings.Join(names, ", ")
}

func (f *siteFlags) warn(c *console, r *report.Report) {
	for _, w := range r.Warnings {
		name := f.name()
		if w.OfSources {
			name = f.sourceName()
		}
		c.warn(name, "%s", w.Text)
	}
}

// blame names the files of sites if the fault of an analysis lies there.
func (f *siteFlags) blame(err error) error {
	if errors.Is(err, network.ErrNegativeWeight) || errors.Is(err, network.ErrEmpty) || errors.Is(err, plan.ErrNoRoad) {
		return err
	}
	return fmt.Errorf("%s: %w", f.name(), err)
}

func setAboveZero(x *float64) func(string) error {
	return func(text string) (err error) {
		if *x, err = strconv.ParseFloat(text, 64); err != nil || !(*x > 0) {
			return errors.New("not a number above zero")
		}
		return nil
	}
}

func setServiceRate(rate **float64) func(string) error {
	return func(text string) error {
		*rate = new(float64)
		return setNumber(*rate, text)
	}
}

// load returns the sites, and puts the sources into the options.
func (f *siteFlags) load(c *console, n *network.Network) (sites []netfile.Site, err error) {
	opts := &f.options
	numbers := slices.DeleteFunc([]string{opts.Demand, opts.Value}, func(name string) bool { return name == "" })
	sites, err = c.readSites(n, f.files, func(in *input) {
		in.pickLayer("sites-layer", f.layer)
		in.source.Numbers, in.source.Keep = numbers, f.sources.IDs
	})
	if err != nil {
		return nil, err
	}
	if len(f.sources.IDs) == 1 && f.sourceFiles == nil && f.sources.Roads == (network.Filter{}) {
		opts.Source = f.sources.IDs[0] // whose results have no keys about several
	} else if f.hasSources() {
		opts.Sources = &f.sources
	}
	f.sources.Layer, err = c.readSites(n, f.sourceFiles, func(*input) {})
	return sites, err
}

func (c *console) readSites(n *network.Network, paths []string, prepare func(*input)) (all []netfile.Site, _ error) {
	for _, path := range paths {
		in, err := c.open(path)
		if err != nil {
			return nil, err
		}
		prepare(in)
		sites, notes, err := netfile.ReadSites(in.source, n)
		if in.close(); err != nil {
			return nil, fmt.Errorf("%s: %w", in.name, err)
		}
		c.warnOf(in.name, notes)
		all = append(all, sites...)
	}
	return all, nil
}
