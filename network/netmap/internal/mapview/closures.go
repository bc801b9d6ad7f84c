package mapview

import (
	"slices"
	"strings"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network"
)

// Of more graded edges than this, the top class would hide those that head the ranking.
const manyGraded = 400

// Closures colours each road by the report's measure of what closing it would cost. It
// also shows the closed roads and the sites.
func Closures(roads *network.Snapshot, r *report.Report) *Scene {
	found, bySites := takeCensus(r), r.Totals.Value("sites") != nil
	s := newScene(roads, "What closing each road would cost", nil)
	s.Ranks = true
	s.addNewRoads(roads)
	band := s.addStyle(sourceRoadStyle)
	lookOfRoad := s.addClosureStyles(r.Measure, &found, bySites)
	if len(found.values) > manyGraded {
		s.leadingLook = s.addStyle(style{Label: "Heads the ranking", Colour: "#e6007e", Width: 8, Bold: true})
	}
	closedLook, lookOfSite := s.addStyle(changeStyles[closed]), s.addSiteStyles(&found, r.SiteMeasure, navy)
	for item := range r.Items {
		switch item.Kind {
		case report.Site, report.Source:
			s.addItem(lookOfSite(&item), &item)
		case report.ClosedRoad:
			s.addItem(closedLook, &item)
		case report.SourceRoad:
			s.add(band, item.Edge.Span, nil)
		default:
			s.addItem(lookOfRoad(item.Fields), &item)
		}
	}
	return s.finish()
}

// addClosureStyles returns the style of a road with some fields. bySites has a bridge drawn by its sites, and not its junctions.
func (s *Scene) addClosureStyles(measure report.Field, found *census, bySites bool) func(report.Fields) int {
	values := found.values
	harmless, graded := unusedStyle, style{Label: "Adds"}
	minor, major := style{Label: "Cuts off one junction", Colour: sky, Width: 1.8}, style{Label: "Cuts off several junctions", Colour: blue, Width: 3.6}
	if bySites {
		minor.Label, major.Label, major.Bold = "Cuts off no site", "Cuts off sites", true
	}
	ofPeople, ofCutOff := bySites && measure.Key != "msf_detour", strings.HasSuffix(measure.Key, "_cut_off")
	if ofPeople { // Most closures harm no one, and would crowd the classes.
		values = slices.DeleteFunc(values, func(value float64) bool { return value <= 0 })
		harmless.Label, graded.Bold = "Adds no travel", true
	}
	switch {
	case measure.Key == "msf_detour":
		s.Subject, harmless.Label, graded.Label = "The detour if each road closed", "Loop", "Detour"
	case ofCutOff:
		s.Subject, harmless.Label, graded.Label = "Who each closure would cut off", "Is no bridge, or cuts off no site", "Cuts off"
	}
	spare := s.addStyle(harmless)
	deadEnd := spare
	if !ofPeople {
		deadEnd = s.addStyle(minor)
	}
	rampLook, bridge := s.addRamp(values, graded, measure.Unit, "Can be replaced"), s.addStyle(major)
	severe, severeFrom := bridge, found.severeCutOff()
	if !bySites && severeFrom > 0 {
		s.Styles[bridge].Label, s.Styles[bridge].Width = "Cuts off 2 to "+amount(severeFrom-1)+" junctions", 2.6
		severe = s.addStyle(style{Label: "Cuts off " + amount(severeFrom) + " junctions or more", Colour: phaseRamp[0], Width: 5, Bold: true})
	}
	return func(fields report.Fields) int {
		value, onRamp := fields.Number(measure.Key)
		junctions, _ := fields.Number("msf_cut_off")
		sites, _ := fields.Number("msf_sites_cut_off")
		switch {
		case sites > 0 && bySites && (!ofCutOff || value <= 0): // they may have no demand
			return bridge
		case onRamp && (!ofPeople || value > 0):
			return rampLook(value)
		case junctions <= 0:
			return spare
		case !bySites && junctions > 1 && junctions >= severeFrom:
			return severe
		case !bySites && junctions > 1:
			return bridge
		}
		return deadEnd
	}
}
