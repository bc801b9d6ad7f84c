package mapview

import (
	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/plan"
)

// An Overlay is what a live page shows of access, in place of the one before. page/access.js reads it.
type Overlay struct {
	Revision int         `json:"revision"`
	Totals   [][2]string `json:"totals"`
	Warnings []string    `json:"warnings,omitempty"`
	// Styles go on top of those of the roads, and the shapes count on from those.
	Styles []style `json:"styles"`
	drawing
	// SourceRoads are edges that the page has already. It draws them once more, in the style Band.
	SourceRoads []network.EdgeID `json:"source_roads,omitempty"`
	Band        int              `json:"band"`
	// Trips has one for each site. Only the page knows which state it showed last, so it tells the difference itself.
	Trips      []trip `json:"trips"`
	DemandUnit string `json:"demand_unit"`
	TravelUnit string `json:"travel_unit"`
}

type trip struct {
	Demand float64 `json:"d"`
	Served bool    `json:"s,omitempty"`
	Travel float64 `json:"t,omitempty"`
}

// NewOverlay draws the sites of a report on access. The classes of travel are those of the
// first report, so that a site changes colour only when its own travel does.
func NewOverlay(revision int, r, first *report.Report) *Overlay {
	found := takeCensus(first)
	if len(found.siteValues) == 0 {
		found = takeCensus(r)
	}
	s := Scene{Styles: make([]style, len(changeStyles)), drawing: newDrawing()}
	lookOfSite := s.addSiteStyles(&found, r.SiteMeasure, orange)
	o := &Overlay{
		Revision: revision, Totals: r.Totals.Lines(), Warnings: r.Warnings.Texts(), Styles: s.Styles[len(changeStyles):],
		Band: supplying, Trips: []trip{}, DemandUnit: r.Measure.Unit, TravelUnit: r.SiteMeasure.Unit,
	}
	for item := range r.Items {
		switch item.Kind {
		case report.SourceRoad:
			o.SourceRoads = append(o.SourceRoads, item.Edge.ID)
		case report.Site, report.Source:
			s.addItem(lookOfSite(&item), &item)
			if item.Kind == report.Site || item.Demand > 0 {
				travel, _ := item.Fields.Number(r.SiteMeasure.Key)
				o.Trips = append(o.Trips, trip{item.Demand, item.Fields.Word("msf_status") == string(plan.Joined), travel})
			}
		}
	}
	o.drawing = s.drawing
	return o
}
