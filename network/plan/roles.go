package plan

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/netfile"
)

var (
	// ErrNoRoad means that no road can take a site.
	ErrNoRoad = errors.New("no road can take a site")
	// ErrBadSite means that the source is not one site that attaches, or that a
	// site's demand or value is not a number in range.
	ErrBadSite = errors.New("bad site")
)

const (
	none      = -1
	maxAmount = 1e100 // like the limit on a cost, it keeps every sum finite
)

// findSource returns the index of the one site with this id, or none if id is empty.
func findSource(sites []netfile.Site, id string) (int, error) {
	if id == "" {
		return none, nil
	}
	named := func(s netfile.Site) bool { return s.ID == id }
	switch first := slices.IndexFunc(sites, named); {
	case first < 0:
		var ids []string
		for _, s := range sites {
			ids = append(ids, s.ID)
		}
		return none, remedy.Errorf("%w: the source %q is none of the sites, which are %s; %v names the property with their ids",
			ErrBadSite, id, listOf(ids), remedy.ID)
	case slices.ContainsFunc(sites[first+1:], named):
		return none, fmt.Errorf("%w: the source must be one site, but several have the id %q", ErrBadSite, id)
	default:
		return first, nil
	}
}

// siteAmounts reads a property of each site as a number of 0 or more, or NaN where
// it is blank. It returns nil if the property's name is empty.
func siteAmounts(sites []netfile.Site, property string) ([]float64, error) {
	if property == "" || len(sites) == 0 {
		return nil, nil
	}
	amounts, known := make([]float64, len(sites)), false
	for i, site := range sites {
		value := props.Tag(site.Properties, property)
		amount, isNumber := props.Number(value)
		switch known = known || value != nil; {
		case props.Blank(value):
			amount = math.NaN()
		case !isNumber || !(0 <= amount && amount <= maxAmount):
			text, _ := props.ID(value)
			return nil, fmt.Errorf("%w %q: its %q is %.40q, which is not a number from 0 to %v", ErrBadSite, site.ID, property, text, maxAmount)
		}
		amounts[i] = amount
	}
	if !known {
		return nil, fmt.Errorf("%w %q; the first site has %s", network.ErrUnknownProperty, property, listOf(props.Names(sites[0].Properties)))
	}
	return amounts, nil
}

// roles are what the options make of the sites.
type roles struct {
	source          int       // or none
	demands, values []float64 // as siteAmounts returns them
}

func readRoles(sites []netfile.Site, opts ConnectOptions) (r roles, err error) {
	if r.source, err = findSource(sites, opts.Source); err != nil {
		return r, err
	}
	if r.demands, err = siteAmounts(sites, opts.Demand); err != nil {
		return r, err
	}
	r.values, err = siteAmounts(sites, opts.Value)
	return r, err
}

func (r *roles) required(site int) bool {
	return r.values == nil || site == r.source || math.IsNaN(r.values[site])
}

// amountOr0 returns a site's amount, or 0 if it has none.
func amountOr0(amounts []float64, site int) float64 {
	if amounts == nil || math.IsNaN(amounts[site]) {
		return 0
	}
	return amounts[site]
}
