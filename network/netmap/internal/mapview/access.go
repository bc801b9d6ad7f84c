package mapview

import (
	"slices"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network"
)

// Access shades each site by its travel, and draws a road the wider the more travel along it.
func Access(roads *network.Snapshot, r *report.Report) *Scene {
	found := takeCensus(r)
	scale := loadScale{name: r.Measure.Unit, greatest: slices.Max(append(found.values, 0))}
	s := newScene(roads, "Travel to the nearest source", nil)
	s.addNewRoads(roads)
	lookOfRoad := s.addGroundStyles("Other roads")
	var lookOfLoad func(float64) int
	if scale.greatest > 0 {
		lookOfLoad = s.addLoadClasses(scale, style{Label: "Used by", Colour: slate, Width: 1.4, Bold: true}, 1.1, "")
	}
	lookOfSite := s.addSiteStyles(&found, r.SiteMeasure, orange)
	for item := range r.Items {
		look := lookOfRoad(item.Kind)
		if item.Kind == report.Site || item.Kind == report.Source {
			look = lookOfSite(&item)
		} else if load, _ := item.Fields.Number(r.Measure.Key); load > 0 && item.Kind == report.Road {
			look = lookOfLoad(load)
		}
		s.addItem(look, &item)
	}
	return s.finish()
}
