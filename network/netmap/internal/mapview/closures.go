package mapview

import (
	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network"
)

// Closures colours each road by the report's measure of what closing it would cost,
// which is its extra cost or its detour. It also shows the closed roads and the sites.
func Closures(roads *network.Snapshot, r *report.Report) *Scene {
	found, bySites := takeCensus(r), r.Totals.Value("sites") != nil
	s := newScene(roads, "What closing each road would cost", nil)
	lookOfRoad := s.addClosureStyles(r.Measure, found.values, bySites)
	var closedLook int
	if found.closed {
		closedLook = s.addStyle(changeStyles[closed])
	}
	var lookOfSite func(*report.Item) int
	if bySites {
		lookOfSite = s.addSiteStyles(found.sites)
	}
	for item := range r.Items {
		switch item.Kind {
		case report.Site, report.Source:
			s.addItem(lookOfSite(&item), &item)
		case report.ClosedRoad:
			s.addItem(closedLook, &item)
		default:
			s.addItem(lookOfRoad(item.Fields), &item)
		}
	}
	return s.finish()
}

// addClosureStyles returns the style of a road with some fields. bySites has a bridge drawn by its sites, and not its junctions.
func (s *Scene) addClosureStyles(measure report.Field, values []float64, bySites bool) func(report.Fields) int {
	harmless, verb := unusedStyle, "Adds"
	if measure.Key == "msf_detour" {
		s.Subject, harmless.Label, verb = "The detour if each road closed", "Loop", "Detour"
	}
	minor, major := "Cuts off one junction", "Cuts off several junctions"
	if bySites {
		minor, major = "Cuts off no site", "Cuts off sites"
	}
	spare := s.addStyle(harmless)
	deadEnd := s.addStyle(style{Label: minor, Colour: sky, Width: 1.8})
	rampLook := s.addRamp(values, verb, measure.Unit, "Can be replaced")
	bridge := s.addStyle(style{Label: major, Colour: blue, Width: 3.6, Bold: bySites})
	return func(fields report.Fields) int {
		if value, onRamp := fields.Number(measure.Key); onRamp {
			return rampLook(value)
		}
		junctions, _ := fields.Number("msf_cut_off")
		sites, _ := fields.Number("msf_sites_cut_off")
		switch {
		case junctions <= 0:
			return spare
		case bySites && sites > 0 || !bySites && junctions > 1:
			return bridge
		}
		return deadEnd
	}
}
