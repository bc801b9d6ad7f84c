package sites

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/netfile"
)

// The faults of sites, which package plan describes.
var (
	ErrNoRoad  = errors.New("no road can take a site")
	ErrBadSite = errors.New("bad site")
)

const (
	// None stands for no site.
	None = -1
	// MaxAmount keeps every sum finite, as the limit on a cost does.
	MaxAmount = 1e100
)

// nameOf words a site for an error.
func nameOf(s *netfile.Site) string { return wording.Named(s.Name, strconv.Quote(s.ID)) }

// markSources marks the one site that has each id.
func markSources(isSource []bool, sites []netfile.Site, ids []string) error {
	uses := map[string]int{}
	for _, id := range ids {
		uses[id] = 0
	}
	for i, s := range sites {
		if _, isSource[i] = uses[s.ID]; isSource[i] {
			uses[s.ID]++
		}
	}
	for _, id := range ids {
		if uses[id] > 1 {
			return fmt.Errorf("%w: the source must be one site, but several have the id %q", ErrBadSite, id)
		}
		if uses[id] == 0 {
			known := make([]string, len(sites))
			for i, s := range sites {
				if s.Name != "" && strings.EqualFold(s.Name, id) {
					return fmt.Errorf("%w: a source is given by its id, which for %s is %q", ErrBadSite, s.Name, s.ID)
				}
				known[i] = s.ID
			}
			return remedy.Errorf("%w: the source %q is none of the sites, which are %s; %v names the property with their ids",
				ErrBadSite, id, wording.List(known), remedy.FileID.To("PROP"))
		}
	}
	return nil
}

// siteAmounts reads a property of each site as a number of 0 or more.
// It returns nil if the property's name is empty.
func siteAmounts(sites []netfile.Site, property string) (Amounts, error) {
	if property == "" || len(sites) == 0 {
		return nil, nil
	}
	amounts, known := make(Amounts, len(sites)), false
	for i, site := range sites {
		value := props.Tag(site.Properties, property)
		amount, isNumber := props.Number(value)
		switch known = known || value != nil; {
		case props.Blank(value):
			amount = math.NaN()
		case !isNumber || !(0 <= amount && amount <= MaxAmount):
			text, _ := props.ID(value)
			return nil, fmt.Errorf("%w %s: its %q is %.40q, which is not a number from 0 to %v", ErrBadSite, nameOf(&site), property, text, MaxAmount)
		}
		amounts[i] = amount
	}
	if !known {
		return nil, fmt.Errorf("%w %q; the first site has %s", network.ErrUnknownProperty, property, wording.List(props.Names(sites[0].Properties)))
	}
	return amounts, nil
}

// Amounts has a number for each site, or NaN where it is blank. It is nil if no property was named.
type Amounts []float64

// Of returns a site's amount, or 0 if it has none.
func (a Amounts) Of(site int) float64 {
	if site >= len(a) || math.IsNaN(a[site]) {
		return 0
	}
	return a[site]
}

// Roles are what the options make of the sites.
type Roles struct {
	// Given counts the sites before the sources of a layer, which have no amounts.
	Given           int
	IsSource        []bool
	HasSources      bool
	Demands, Values Amounts
}

func readRoles(sites []netfile.Site, sources Sources, demand, value string) (r Roles, err error) {
	r = Roles{Given: len(sites), HasSources: sources.Any()}
	r.IsSource = append(make([]bool, len(sites)), slices.Repeat([]bool{true}, len(sources.Layer))...)
	if err := markSources(r.IsSource, sites, sources.IDs); err != nil {
		return r, err
	}
	if r.Demands, err = siteAmounts(sites, demand); err != nil {
		return r, err
	}
	r.Values, err = siteAmounts(sites, value)
	return r, err
}

// Required reports whether a site must be joined whatever that costs.
func (r *Roles) Required(site int) bool {
	return r.Values == nil || r.IsSource[site] || math.IsNaN(r.Values[site])
}

// LacksDemand reports whether a site should have a demand, and has none.
func (r *Roles) LacksDemand(site int) bool {
	return r.Demands != nil && !r.IsSource[site] && math.IsNaN(r.Demands[site])
}
