package plan

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/snapshot"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan/internal/sites"
)

var (
	// ErrNoRoad means that no road can take a site, or that none is a source as was asked.
	ErrNoRoad = sites.ErrNoRoad
	// ErrBadSite means that a source's id is not that of one site that attaches, or that a
	// site's demand or value is not a number in range.
	ErrBadSite = sites.ErrBadSite
)

const none = sites.None

// attached are the sites of one analysis, on its roads.
type attached struct {
	*sites.Placed
	opts        ConnectOptions
	view        *network.Snapshot
	removed     []network.Edge
	attachments []Attachment   // the sources of a layer come last
	plights     []sites.Plight // by supply
}

// attach gives each site its place, and the component and the status that the roads give it.
// byWeight is for an analysis that builds roads, and does not travel on them.
func attach(view *network.Snapshot, given []netfile.Site, opts ConnectOptions, byWeight bool) (_ *attached, err error) {
	a := &attached{opts: opts, view: view}
	a.Placed, err = sites.Place(snapshot.Of(view), given, opts.Sources.with(opts.Source), opts.Demand, opts.Value,
		sites.Options{MaxDistance: opts.MaxDistance, Where: opts.AttachWhere, Main: opts.AttachMain, Reattach: opts.Reattach, Repair: opts.Repair, ByWeight: byWeight})
	if err != nil {
		return nil, err
	}
	a.removed, a.attachments = view.Removed(), make([]Attachment, len(a.Reaches))
	for i, r := range a.Reaches {
		a.attachments[i] = Attachment{Site: r.Site, Status: TooFar, From: r.From, Distance: r.Distance, IsSource: a.IsSource[i]}
	}
	for _, s := range a.Stops {
		site := &a.attachments[s.Site]
		site.Edge, site.At, site.Component = idOf(a.Roads.Snapshot, s.Edge), s.Point, int(a.Graph.Components[s.Vertex])
		site.road = a.Roads.Line(s.Edge)
	}
	a.plights = a.Plights()
	for _, source := range a.idleSources() {
		source.idle = true
	}
	a.setStatuses()
	return a, nil
}

// setStatuses leaves the sites that are skipped as they are.
func (a *attached) setStatuses() {
	counts := func(site int) bool { return a.attachments[site].Status != Skipped }
	served := a.Served(counts)
	for _, s := range a.Stops {
		switch site := &a.attachments[s.Site]; {
		case !counts(s.Site):
		case served[a.Graph.Components[s.Vertex]]:
			site.Status = Joined
		default:
			site.Status = CutOff
		}
	}
}

// given returns the sites, and layer the sources that are none of them.
func (a *attached) given() []Attachment { return a.attachments[:a.Given:a.Given] }
func (a *attached) layer() []Attachment { return a.attachments[a.Given:] }

// edge describes one of the roads, which may have been removed.
func (a *attached) edge(i int) network.Edge {
	if i >= a.Roads.Open {
		return a.removed[i-a.Roads.Open]
	}
	return a.view.EdgeAt(i)
}

// pick returns some of the sites, in order.
func pick(all []Attachment, such func(site int) bool) (picked []*Attachment) {
	for i := range all {
		if such(i) {
			picked = append(picked, &all[i])
		}
	}
	return picked
}

func withStatus(all []Attachment, status Status) []*Attachment {
	return pick(all, func(i int) bool { return all[i].Status == status })
}

// idsOf never returns nil.
func idsOf(some []*Attachment) []string {
	ids := make([]string, len(some))
	for i, a := range some {
		ids[i] = a.Site.ID
	}
	return ids
}

func idOf(roads *snapshot.Snapshot, edge int) network.EdgeID {
	return network.EdgeID{Feature: roads.Line(edge).Source.ID, Number: int(roads.Numbers[edge])}
}

// refuseNegative returns an error for the first edge that costs less than nothing, which ends with why.
func refuseNegative(roads *snapshot.Snapshot, cost []float64, why string) error {
	if i := slices.IndexFunc(cost, func(c float64) bool { return c < 0 }); i >= 0 {
		return fmt.Errorf("%w: edge %q weighs %v, and %s costs of 0 or more", network.ErrNegativeWeight, idOf(roads, i), cost[i], why)
	}
	return nil
}

// refuseNegative passes over the removed edges of which no part is left to use.
func (a *attached) refuseNegative(cost []float64, why string) error {
	usable := make([]float64, len(cost))
	for _, p := range a.Graph.Parts {
		usable[p.Edge] = cost[p.Edge]
	}
	return refuseNegative(a.Roads.Snapshot, usable, why)
}

func (a *Attachment) named() string { return wording.Named(a.Site.Name, a.Site.ID) }

func (a *Attachment) ref() report.Ref {
	if a.Site.Unplaced {
		return report.Ref{}
	}
	return report.Ref{Kind: report.Site, Name: a.named(), At: &a.Site.Point}
}

// item appends what every analysis says of a site to some fields.
func (a *Attachment) item(fields report.Fields, lengthUnit string) report.Item {
	item := report.Item{Kind: report.Site, Name: a.named(), Properties: a.Site.Properties, Unplaced: a.Site.Unplaced, Idle: a.idle}
	if a.IsSource {
		item.Kind = report.Source
	}
	if !item.Unplaced {
		item.Span = report.Point(a.Site.Point)
	}
	fields = append(fields, report.Field{Key: "msf_site", Label: "site", Value: a.Site.ID}, report.Field{Key: "msf_status", Value: string(a.Status)})
	if a.Status != TooFar {
		edge, name := a.Edge.String(), ""
		if a.road != nil { // which a caller's own attachment lacks
			name = a.road.Name()
		}
		fields = append(fields, report.Field{Key: "msf_nearest_edge", Label: "nearest edge", Value: edge, Words: wording.Named(name, edge)},
			report.Field{Key: "msf_distance", Label: "distance", Value: a.Distance, Unit: lengthUnit})
	}
	item.Fields = fields
	return item
}

// closedItems shows edges that a scenario has removed.
func closedItems(edges []network.Edge) iter.Seq[report.Item] {
	return report.Each(edges, func(e *network.Edge, _ report.Fields) report.Item {
		return report.Item{Kind: report.ClosedRoad, Edge: e}
	})
}

// idsTotal lists some sites for programs, and counts them for people if there are any.
func idsTotal(key, label string, ids []string, place int8) report.Field {
	return report.Field{Key: key, Label: report.LabelIf(len(ids) > 0, label), Value: ids, Place: place}
}

// demandIn says what a ranking counts, given the property that holds the demand.
func demandIn(property string) string {
	if property == "" {
		return "sites"
	}
	return "demand, in " + property
}

// demandText leaves the decimals off a whole number, since most demand is people.
func demandText(x float64) string { return strings.TrimSuffix(wording.Amount(x), ".00") }
