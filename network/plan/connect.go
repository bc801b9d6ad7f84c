package plan

import (
	"fmt"
	"slices"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan/internal/sites"
)

// ConnectOptions adjust [Connect]. The zero value joins every site.
type ConnectOptions struct {
	// MaxDistance leaves out the sites that are farther than this from every
	// road, in the unit of length. 0 means no limit.
	MaxDistance float64
	// AttachWhere picks the roads that may take a site. All roads may still carry
	// the layout. A tunnel takes no site unless a condition tests the property
	// tunnel, layer or one of [network.Options.Levels], or only tunnels are picked.
	AttachWhere network.Filter
	// AttachMain lets only the component with the most junctions take sites.
	AttachMain bool
	// ServiceRate, if set, makes the straight service line from each site to its
	// road a part of the layout, at this weight for each unit of length.
	ServiceRate *float64
	// Source is the id of the site that supplies the others. Each piece then has its
	// [Flow], and each site the length of its route.
	Source string
	// Demand is the property that holds what a site draws from the Source.
	Demand string
	// Value is the property that holds what joining a site is worth, in the unit of
	// weight. A site that has one is optional, and is joined only if that pays.
	Value string
	// Effort multiplies the work of the search, which is counted and not timed. 0 means 1.
	Effort float64
	// Sources are further ones, of which a site needs any one. The layout is then a forest.
	Sources *Sources
	// Reattach attaches sites and sources to the roads that deletes and closes have left, which suits
	// deletes that correct the map. Without it they attach as if nothing were removed. One on a deleted
	// edge is then cut off, and one on a closed edge can leave by an end that the area does not block.
	Reattach bool
	// Budget, if set, limits the weight, and the layout joins the most demand to the sources or,
	// with no Demand, the most sites. It is built in [Layout.Phases]. It cannot go with Value.
	Budget *Budget
	// Repair makes the open roads free, and lets those that deletes and closes removed be reopened at
	// their weight. Where sites divide a closed edge, its blocked parts share that by length.
	Repair bool
	// Protect, if it has a condition, gives each site that meets it two routes to the sources that
	// share no piece of road, as far as the network allows. It cannot go with Budget or Value.
	Protect network.Filter
}

const maxEffort = 1e6

// Validate returns a [network.ErrBadOption] if the options cannot work whatever the sites are.
func (o ConnectOptions) Validate() error {
	var fault string
	switch {
	case !(o.MaxDistance >= 0):
		fault = fmt.Sprintf("the greatest distance is %v, but must be 0 or more", o.MaxDistance)
	case o.ServiceRate != nil && !(0 <= *o.ServiceRate && *o.ServiceRate <= sites.MaxAmount):
		fault = fmt.Sprintf("the service rate is %v, but must be from 0 to %v", *o.ServiceRate, sites.MaxAmount)
	case !(0 <= o.Effort && o.Effort <= maxEffort):
		fault = fmt.Sprintf("the effort is %v, but must be from 0 to a million", o.Effort)
	case o.Budget.fault() != "":
		fault = o.Budget.fault()
	default:
		return o.validatePairs()
	}
	return fmt.Errorf("%w: %s", network.ErrBadOption, fault)
}

// validatePairs checks the options that need a source, and those that rule each other out.
func (o *ConnectOptions) validatePairs() error {
	given := map[remedy.Option]bool{
		remedy.Demand: o.Demand != "", remedy.Value: o.Value != "", remedy.Budget: o.Budget != nil,
		remedy.Protect: o.protects(), remedy.Repair: o.Repair, remedy.Reattach: o.Reattach,
	}
	for _, pair := range [][2]remedy.Option{{remedy.Budget, remedy.Value}, {remedy.Protect, remedy.Budget}, {remedy.Protect, remedy.Value}, {remedy.Repair, remedy.Reattach}} {
		if given[pair[0]] && given[pair[1]] {
			return remedy.Errorf("%w: %v cannot go with %v", network.ErrBadOption, pair[0], pair[1])
		}
	}
	for _, option := range []remedy.Option{remedy.Demand, remedy.Budget, remedy.Protect} {
		if given[option] && !o.hasSources() {
			return remedy.Errorf("%w: %v needs %v, the site that supplies the others", network.ErrBadOption, option, remedy.Source)
		}
	}
	return nil
}

func (o *ConnectOptions) protects() bool { return len(o.Protect.Conditions()) > 0 }

func (o *ConnectOptions) hasSources() bool {
	sources := o.Sources.with(o.Source)
	return sources.Any()
}

// clone shares nothing that a caller could change.
func (o ConnectOptions) clone() ConnectOptions {
	if o.Sources = o.Sources.clone(); o.ServiceRate != nil {
		o.ServiceRate = new(*o.ServiceRate)
	}
	if o.Budget != nil {
		o.Budget = &Budget{slices.Clone(o.Budget.Totals)}
	}
	return o
}

// Connect chooses roads of low total weight that join the sites. Each site attaches
// at the nearest point of the roads that may take one, or at its node, and an edge's
// weight is shared by length. A tie goes to the ground, then to a junction. Where
// edges overlap, the cheapest by length takes the site.
//
// The lightest choice, a Steiner tree, is NP-hard to find. This is a heuristic: its
// result weighs at most twice the optimum, and [Layout.Gap] tells how much nearer it
// is proven to be. With optional sites it seeks the most value less weight, and with a budget the most
// demand. The factor of two holds for neither, nor for protection. The same network, sites and options give the same result.
//
// It fails with [network.ErrNegativeWeight] if any edge is below zero, with
// the error of [network.Network.CheckCRS] for sites in another system, with
// [network.ErrUnknownID] for one at an unknown node, and with [ErrBadSite], [ErrNoRoad],
// [network.ErrUnknownProperty], [network.ErrBadOption] or [network.ErrEmpty]. It takes
// O((m + k) log(m + k)) for m edges and k sites on a typical map, times the effort.
func Connect(n *network.Network, sites []netfile.Site, opts ConnectOptions) (*Layout, error) {
	if err := opts.Validate(); err != nil {
		return nil, err
	}
	placed, err := attach(n.Snapshot(), sites, opts.clone(), true)
	if err != nil {
		return nil, err
	}
	if err := placed.refuseNegative(placed.Roads.Weight, "sites can be joined only by"); err != nil {
		return nil, err
	}
	d := design{attached: placed, layout: &Layout{
		Sites: placed.given(), opts: placed.opts, on: placed, crs: n.CRSMember(), whole: n.Summary(), rowOf: netfile.RowsOf(n),
	}}
	if opts.protects() {
		if d.needsTwo, err = placed.Meeting(opts.Protect, remedy.Protect); err != nil {
			return nil, err
		}
	}
	d.choose()
	d.fill()
	return d.layout, nil
}
