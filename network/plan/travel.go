package plan

import (
	"math"
	"slices"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network/internal/snapshot"
	"github.com/planemsf/planemsf/network/plan/internal/trips"
)

// travelling are attached sites that have been sent to their nearest sources.
type travelling struct {
	*attached
	snapshot.Travel
	trips    *trips.Trips // nil if there are no sources, or a cost is below zero
	supplies []Supply
}

// travel gives each site that is joined its source and its travel. Its result is good even with an error.
func (a *attached) travel() (*travelling, error) {
	t := &travelling{attached: a}
	if !a.HasSources {
		return t, nil
	}
	t.Travel = a.costs()
	if err := a.refuseNegative(t.Cost, "travel by weight needs"); err != nil {
		return t, err
	}
	t.trips, t.supplies = trips.Find(a.Placed, t.Cost), a.listSupplies()
	for _, s := range a.Stops {
		if site, travel := &a.attachments[s.Site], t.trips.Travel[s.Vertex]; !site.IsSource && !math.IsInf(travel, 1) {
			site.Supply, site.Travel = &t.supplies[t.trips.Supply[s.Vertex]], travel+site.Distance*t.PerLength
		}
	}
	for i, s := range a.Supplies {
		if s.Site != none {
			a.attachments[s.Site].Supply = &t.supplies[i]
		}
	}
	for i := range a.given() {
		if site := &a.attachments[i]; site.Supply != nil && a.needsSource(i) {
			site.Supply.Flow.add(Flow{1, a.demandOf(i)})
		}
	}
	return t, nil
}

// costs returns those of travel. By weight, a service line goes by its rate if it has one.
func (a *attached) costs() snapshot.Travel {
	travel := a.Roads.Travel()
	if a.opts.ServiceRate != nil && travel.ByWeight {
		travel.PerLength = *a.opts.ServiceRate
	}
	return travel
}

const weightlessService = "the way from each site to its road has no weight, and is not in the travel"

func (t *travelling) leavesOutService() bool {
	return t.PerLength == 0 && t.opts.ServiceRate == nil && slices.ContainsFunc(t.given(), func(site Attachment) bool { return site.Distance > 0 })
}

// demandOf counts each site but a source as 1 if no property holds the demand.
func (a *attached) demandOf(site int) float64 {
	if a.Demands == nil && !a.IsSource[site] {
		return 1
	}
	return a.Demands.Of(site)
}

// needsSource is true of a source only if it has a demand of its own, as a town with a clinic does.
func (a *attached) needsSource(site int) bool { return !a.IsSource[site] || a.demandOf(site) > 0 }

// demandAtVertices leaves out the sources, which have no way to go.
func (a *attached) demandAtVertices() []float64 {
	demand := make([]float64, a.Graph.Vertices)
	for _, s := range a.Stops {
		if !a.IsSource[s.Site] {
			demand[s.Vertex] += a.demandOf(s.Site)
		}
	}
	return demand
}

// siteItem describes a site with its trip, if it has one.
func (t *travelling) siteItem(site *Attachment, room report.Fields) report.Item {
	item := site.item(room, t.Roads.Frame.Unit.Name)
	if site.Supply == nil {
		return item
	}
	item.Fields = append(item.Fields,
		site.Supply.field("msf_nearest_source", report.LabelIf(!site.IsSource, "nearest source")),
		report.Field{Key: "msf_travel", Label: report.LabelIf(!site.IsSource, "travel"), Value: site.Travel, Unit: t.Unit})
	if site.IsSource {
		item.Fields = appendFlow(item.Fields, site.Supply.Flow, t.opts.Demand, true)
	}
	return item
}

// appendFlow adds the sites that something serves, and their load if that is wanted.
func appendFlow(fields report.Fields, f Flow, demand string, withLoad bool) report.Fields {
	fields = append(fields, report.Field{Key: "msf_sites", Label: "sites served", Value: f.Sites})
	if withLoad {
		fields = append(fields, report.Field{Key: "msf_load", Label: report.LabelIf(demand != "", "load"), Value: f.Load, Unit: demand})
	}
	return fields
}
