package plan

import (
	"fmt"
	"iter"
	"sync"

	"github.com/planemsf/planemsf/internal/ds/exactsum"
	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan/internal/sensitivity"
)

// AccessOptions say what [MeasureAccess] asks.
type AccessOptions struct {
	// Sources must have at least one.
	Sources Sources
	// Demand is the property that holds what a site stands for, such as its people. Without it each
	// counts as 1, unless it is a source.
	Demand string
	// Within, if above 0, is the travel up to which [AccessSummary.DemandWithin] counts a site.
	Within float64
	// Before, if set, is the network before a scenario's edits, and is measured too.
	Before *network.Snapshot
	// ServiceRate is what a unit of length of a site's service line weighs, where travel is by
	// weight. Without it the line counts only if the weight is the length.
	ServiceRate *float64
	// The rest are as in [ConnectOptions].
	MaxDistance float64
	AttachWhere network.Filter
	AttachMain  bool
	Reattach    bool
}

// Accessibility says who can reach a source, and how far that is.
type Accessibility struct {
	Summary AccessSummary
	// Sites has every site, in the order given. One that is [Joined] has its Supply and its Travel.
	Sites []Attachment
	// Supplies has what each source serves: the sites, those of the layer, and then the roads.
	Supplies []Supply
	// Before is the result for [AccessOptions.Before]. It is nil without that, and if the sites or sources could not attach then.
	Before *Accessibility

	on             *travelling
	within         float64
	tally          accessTally
	byEdge, byPart []sensitivity.Load
	warnings       report.Warnings
	crs            []byte
	rowOf          func(network.Edge) netfile.Row
}

// An AccessSummary holds the totals of an [Accessibility].
type AccessSummary struct {
	// Sites and Sources count those that attached to a road, and the roads that are sources.
	Sites, Sources int
	// Demand is that of all the sites. The others are parts of it.
	Demand, DemandServed, DemandCutOff, DemandTooFar, DemandWithin float64
	// MeanTravel is by demand, over the sites that are served, and 0 if they have none.
	MeanTravel, MaxTravel float64
	// TravelUnit is "min", or the unit of length or of weight, as [network.Options.Speed] and ByWeight say.
	TravelUnit string
}

// Validate returns a [network.ErrBadOption] if the options cannot work whatever the sites are.
func (o AccessOptions) Validate() error {
	if o.shared().Sources == nil {
		return remedy.Errorf("%w: there is no source to reach; give %v, %v or %v", network.ErrBadOption, remedy.SourceIDs, remedy.Sources, remedy.SourceRoads)
	}
	return o.validateRest()
}

func (o *AccessOptions) validateRest() error {
	if !(o.Within >= 0) {
		return fmt.Errorf("%w: the travel to be within is %v, but must be 0 or more", network.ErrBadOption, o.Within)
	}
	shared := o.shared()
	shared.Demand = "" // only Connect needs a source for it
	return shared.Validate()
}

func (o *AccessOptions) shared() ConnectOptions {
	shared := ConnectOptions{
		Demand: o.Demand, ServiceRate: o.ServiceRate,
		MaxDistance: o.MaxDistance, AttachWhere: o.AttachWhere, AttachMain: o.AttachMain, Reattach: o.Reattach,
	}
	if sources := o.Sources.with(""); sources.Any() {
		shared.Sources = &o.Sources
	}
	return shared
}

// MeasureAccess sends each site to its nearest source, over any open roads and in either
// direction. Its travel includes its own service line, but not that of the source.
//
// Sites and sources attach as in [Connect], and it fails as that does. It takes
// O((m + k) log(m + k)) for m edges and k sites and sources on a typical map.
func MeasureAccess(n *network.Network, sites []netfile.Site, opts AccessOptions) (*Accessibility, error) {
	if err := opts.Validate(); err != nil {
		return nil, err
	}
	return accessMeter(n, sites, opts)(n.Snapshot())
}

func init() { report.AccessMeter = accessMeter }

// accessMeter returns what measures any state of n without touching n, and opts.Before only once.
// With no source, the sites are joined or cut off as in [CriticalWith], and have no travel.
func accessMeter(n *network.Network, sites []netfile.Site, opts AccessOptions) func(*network.Snapshot) (*Accessibility, error) {
	crs, rowOf := n.CRSMember(), netfile.RowsOf(n)
	measureIn := func(view *network.Snapshot) (*Accessibility, error) {
		a, err := measure(view, sites, &opts)
		if err == nil {
			a.crs, a.rowOf = crs, rowOf
		}
		return a, err
	}
	before := sync.OnceValues(func() (*Accessibility, error) { return measureIn(opts.Before) })
	return func(view *network.Snapshot) (*Accessibility, error) {
		if err := opts.validateRest(); err != nil {
			return nil, err
		}
		a, err := measureIn(view)
		if err != nil || opts.Before == nil {
			return a, err
		}
		if a.Before, err = before(); err != nil {
			a.warnings.Add("there is no travel to compare with, since before the edits: %s", err.Error())
		}
		return a, nil
	}
}

func measure(view *network.Snapshot, given []netfile.Site, opts *AccessOptions) (*Accessibility, error) {
	placed, err := attach(view, given, opts.shared(), false)
	if err != nil {
		return nil, err
	}
	on, err := placed.travel()
	if err != nil {
		return nil, err
	}
	a := &Accessibility{Sites: placed.given(), Supplies: on.supplies, on: on, within: opts.Within}
	starts := make([]sensitivity.Load, placed.Graph.Vertices)
	for _, s := range placed.Stops {
		if !placed.IsSource[s.Site] {
			starts[s.Vertex] = starts[s.Vertex].Plus(sensitivity.Load{Sites: 1, Demand: placed.demandOf(s.Site)})
		}
	}
	origin := "a source"
	if placed.HasSources {
		a.byEdge, a.byPart = on.trips.Loads(starts)
	} else {
		origin, a.byEdge, a.byPart = "the rest", make([]sensitivity.Load, placed.Roads.Open), make([]sensitivity.Load, len(placed.Graph.Parts))
	}
	a.total()
	a.warnings = placed.warnings(func(w *siteWarnings) {
		w.add(placed.apartAsDrawn(), "as the roads are drawn, none leads to %[3]s from %[1]s: %[2]s; %[4]v finds gaps", origin, remedy.Inspect)
	}, placed.warnOfFar)
	switch r := placed.Roads.Rules; {
	case on.trips == nil:
	case on.leavesOutService():
		a.warnings.Add("%s; %v gives it one", weightlessService, remedy.ServiceRate)
	case !on.ByWeight && opts.ServiceRate != nil:
		a.warnings.Add("%v plays no part, since travel is in %s; %v makes it the weight", remedy.ServiceRate, on.Unit, remedy.ByWeight)
	case !on.ByWeight && !r.BySpeed() && r.Weight != "":
		a.warnings.Add("travel is by length, and not by %q; %v makes it that", r.Weight, remedy.ByWeight)
	}
	return a, nil
}

func (a *Accessibility) total() {
	longest := 0.0
	for i := range a.Sites {
		a.tally.add(a, i, a.Sites[i].Status, a.Sites[i].Travel, +1)
		longest = max(longest, a.Sites[i].Travel)
	}
	a.Summary = a.tally.summary(a, longest)
}

// An accessTally adds sites up exactly, so that one can be taken out again.
type accessTally struct {
	all, served, cutOff, tooFar, within, travelled exactsum.Sum
	attached, needServed                           int
}

func (t *accessTally) add(a *Accessibility, site int, status Status, travel float64, sign int) {
	demand := float64(sign) * a.on.demandOf(site)
	t.all.Add(demand)
	switch status {
	case TooFar:
		t.tooFar.Add(demand)
		return
	case Joined:
		t.served.Add(demand)
		t.travelled.Add(demand * travel)
		if a.isWithin(travel) {
			t.within.Add(demand)
		}
		if a.on.needsSource(site) {
			t.needServed += sign
		}
	default:
		t.cutOff.Add(demand)
	}
	t.attached += sign
}

func (t *accessTally) summary(a *Accessibility, longest float64) AccessSummary {
	s := AccessSummary{
		Sites: t.attached, Sources: len(a.Supplies), MaxTravel: longest, TravelUnit: a.on.Unit, Demand: t.all.Value(),
		DemandServed: t.served.Value(), DemandCutOff: t.cutOff.Value(), DemandTooFar: t.tooFar.Value(), DemandWithin: t.within.Value(),
	}
	if s.DemandServed > 0 {
		s.MeanTravel = t.travelled.Value() / s.DemandServed
	}
	return s
}

func (a *Accessibility) isWithin(travel float64) bool {
	return a.within > 0 && travel <= a.within*(1+travelRounding)
}

// travelRounding is the share by which one trip can come out differently when its roads are divided at other places.
const travelRounding = 1e-12

// SiteIDs returns the ids of the sites with a status, in O(k) for k sites. It is never nil.
func (a *Accessibility) SiteIDs(status Status) []string { return idsOf(withStatus(a.Sites, status)) }

// Warnings words what a user should know about the sites and the sources, in O(1) a warning.
func (a *Accessibility) Warnings() []string { return a.warnings.Texts() }

// Roads yields every edge with the Flow of the sites that travel along some of it, and then
// the parts of closed edges by which sites leave them. It takes O(1) for each.
func (a *Accessibility) Roads() iter.Seq[Piece] {
	return func(yield func(Piece) bool) {
		for i, load := range a.byEdge[:a.on.Roads.Open] {
			if !yield(Piece{Edge: a.on.view.EdgeAt(i), Flow: Flow{load.Sites, load.Demand}}) {
				return
			}
		}
		for i, part := range a.on.Graph.Parts {
			if load := a.byPart[i]; int(part.Edge) >= a.on.Roads.Open && load.Sites > 0 {
				piece := a.on.piece(part)
				if piece.Flow = (Flow{load.Sites, load.Demand}); !yield(piece) {
					return
				}
			}
		}
	}
}
