package plan

import (
	"fmt"
	"slices"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/snapshot"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan/internal/sites"
)

var (
	// ErrNoRoad means that no road can take a site.
	ErrNoRoad = sites.ErrNoRoad
	// ErrBadSite means that the source is not one site that attaches, or that a
	// site's demand or value is not a number in range.
	ErrBadSite = sites.ErrBadSite
)

const none = sites.None

// attached are the sites of one analysis, on its roads.
type attached struct {
	sites.Roles
	attachments []Attachment
	stops       []sites.Stop // of those that are near enough
}

// attach fails unless the source, if there is one, is near enough to a road.
func attach(roads *snapshot.Snapshot, given []netfile.Site, opts ConnectOptions) (a attached, err error) {
	if a.Roles, err = sites.ReadRoles(given, opts.Source, opts.Demand, opts.Value); err != nil {
		return a, err
	}
	reaches, stops, err := sites.Attach(roads, given, sites.Options{MaxDistance: opts.MaxDistance, Where: opts.AttachWhere, Main: opts.AttachMain})
	if err != nil {
		return a, err
	}
	if a.Source != none && !slices.ContainsFunc(stops, func(s sites.Stop) bool { return s.Site == a.Source }) {
		return a, remedy.Errorf("%w: the source %q is farther than %v from every road; raise %v", ErrBadSite, opts.Source, opts.MaxDistance, remedy.MaxDistance)
	}
	a.attachments, a.stops = make([]Attachment, len(given)), stops
	for i, r := range reaches {
		a.attachments[i] = Attachment{Site: r.Site, From: r.From, Distance: r.Distance, IsSource: i == a.Source}
	}
	for _, s := range stops {
		a.attachments[s.Site].Edge, a.attachments[s.Site].At = idOf(roads, s.Edge), s.Point
	}
	return a, nil
}

// setStatuses goes by the components that the attachments have been given.
func (a *attached) setStatuses() {
	components := make([]int, len(a.attachments))
	for i := range components {
		components[i] = a.attachments[i].Component
	}
	for i, status := range sites.Statuses(components, a.Source) {
		if a.attachments[i].Status != Skipped {
			a.attachments[i].Status = [...]Status{sites.Joined: Joined, sites.CutOff: CutOff, sites.TooFar: TooFar}[status]
		}
	}
}

// idsWhere returns the ids of some sites, in order. It is never nil.
func idsWhere(all []Attachment, such func(site int) bool) []string {
	ids := []string{}
	for i := range all {
		if such(i) {
			ids = append(ids, all[i].Site.ID)
		}
	}
	return ids
}

func idsWith(all []Attachment, status Status) []string {
	return idsWhere(all, func(i int) bool { return all[i].Status == status })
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

// item appends what every analysis says of a site to some fields.
func (a *Attachment) item(fields report.Fields, lengthUnit string) report.Item {
	item := report.Item{Kind: report.Site, Name: a.Site.ID, Properties: a.Site.Properties, Unplaced: a.Site.Unplaced}
	if a.IsSource {
		item.Kind = report.Source
	}
	if !item.Unplaced {
		item.Span = report.Point(a.Site.Point)
	}
	fields = append(fields, report.Field{Key: "msf_status", Value: string(a.Status)})
	if a.Status != TooFar {
		fields = append(fields, report.Field{Key: "msf_nearest_edge", Label: "nearest edge", Value: a.Edge.String()},
			report.Field{Key: "msf_distance", Label: "distance", Value: a.Distance, Unit: lengthUnit})
	}
	item.Fields = fields
	return item
}

// idsTotal lists some sites for programs, and counts them for people if there are any.
func idsTotal(key, label string, ids []string, place int8) report.Field {
	return report.Field{Key: key, Label: report.LabelIf(len(ids) > 0, label), Value: ids, Place: place}
}
