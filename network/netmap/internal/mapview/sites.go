package mapview

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/plan"
)

// Sites shows the roads chosen to join some sites, over all roads. A chosen one is
// the wider the more it has of the report's measure or, if there are several phases, has the colour of its own.
func Sites(roads *network.Snapshot, r *report.Report) *Scene {
	found := takeCensus(r)
	scale := loadScale{name: r.Measure.Unit, greatest: slices.Max(append(found.values, 0))}
	s := newScene(roads, "A network that joins the sites", nil)
	s.addNewRoads(roads)
	lookOfRoad := s.addGroundStyles("All roads")
	outline := s.addStyle(style{Label: "Outline of a site", Colour: orange, Width: 1, Aside: true}) // its site may have been left out
	service := s.addStyle(style{Label: "Service line", Colour: green, Width: 1.5, Bold: true})
	works := newWorks(s, r)
	built, unbuilt := s.addLoadStyles(scale, sky, ", already built"), s.addLoadStyles(scale, navy, "")
	lookOfWork := works.addRoadStyles()
	lookOfSite := works.addSiteStyles(&found, r.SiteMeasure)
	for e := range roads.Edges() {
		s.addEdge(lookOfRoad(report.Road), e)
	}
	for item := range r.Items {
		var look int
		switch load, _ := item.Fields.Number(r.Measure.Key); {
		case item.Kind == report.Site || item.Kind == report.Source:
			look = lookOfSite(&item)
		case item.Kind == report.Outline:
			look = outline
		case item.Kind == report.ServiceLine:
			look = cmp.Or(lookOfWork(&item), service)
		case item.Kind == report.ClosedRoad || item.Kind == report.SourceRoad:
			look = lookOfRoad(item.Kind)
		case item.Edge != nil && item.Edge.Existing:
			look = cmp.Or(lookOfWork(&item), built(load))
		default:
			look = cmp.Or(lookOfWork(&item), unbuilt(load))
		}
		s.addItem(look, &item)
	}
	return s.finish()
}

// addGroundStyles returns the style of a road that is closed, a source, or nothing special.
func (s *Scene) addGroundStyles(plainLabel string) func(report.Kind) int {
	plain := s.addStyle(style{Label: plainLabel, Colour: grey, Width: 1.3})
	looks := map[report.Kind]int{
		report.SourceRoad: s.addStyle(sourceRoadStyle),
		report.ClosedRoad: s.addStyle(changeStyles[closed]),
	}
	return func(kind report.Kind) int { return cmp.Or(looks[kind], plain) }
}

// A loadScale says what the widths of a map stand for. It is zero if they stand for nothing.
type loadScale struct {
	name     string
	greatest float64
}

// limits returns those of up to five classes. Loads grow by factors from the
// sites to the source, so the classes do too, in round steps of about three.
func (l loadScale) limits() (limits []float64) {
	for power := int(math.Ceil(math.Log10(l.greatest))); len(limits) < 4 && l.greatest > 1e-300; power-- {
		for _, digit := range []string{"3e", "1e"} {
			limit, _ := strconv.ParseFloat(digit+strconv.Itoa(power), 64)
			if limit < l.greatest && len(limits) < 4 {
				limits = append(limits, limit)
			}
		}
	}
	slices.Reverse(limits)
	return slices.DeleteFunc(limits, func(limit float64) bool { return limit < 1 && l.name == "sites" })
}

// addLoadStyles returns the style of a chosen road with some load, or none.
func (s *Scene) addLoadStyles(scale loadScale, colour, remark string) func(load float64) int {
	if scale.greatest == 0 {
		only := s.addStyle(style{Label: "Chosen" + remark, Colour: colour, Width: 3.2, Bold: true})
		return func(float64) int { return only }
	}
	idle := s.addStyle(style{Label: "Chosen, with no load" + remark, Colour: colour, Width: 1.8, Dashed: true, Bold: true})
	lookOfLoad := s.addLoadClasses(scale, style{Label: "Serves", Colour: colour, Width: 1.8, Bold: true}, 1.8, remark)
	return func(load float64) int {
		if load > 0 {
			return lookOfLoad(load)
		}
		return idle
	}
}

// addLoadClasses adds a style for each class, each a step wider than the last.
func (s *Scene) addLoadClasses(scale loadScale, base style, step float64, remark string) func(load float64) int {
	limits, first := scale.limits(), len(s.Styles)
	for class := range len(limits) + 1 {
		load, look := amount(scale.greatest), base
		if len(limits) > 0 {
			load = classRange(limits, class)
		}
		look.Label, look.Width = base.Label+" "+load+" "+scale.name+remark, base.Width+step*float64(class)
		s.addStyle(look)
	}
	return classifier(limits, first)
}

// Of more sites than manySites, each gets a small marker, or they would hide the roads. So do many sources.
const (
	manySites   = 100
	manySources = 10
	smallDot    = "M-2.5 0a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0z"
	shadedDot   = "M-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0z" // the least that shows a shade
	cross       = "M-2-6h4v4h4v4h-4v4h-4v-4h-4v-4h4z"
)

// addSiteStyles returns the style of each site. Those that are joined are shaded by the
// measure if there is one, and else have the colour given.
func (s *Scene) addSiteStyles(found *census, measure report.Field, colour string) func(*report.Item) int {
	marker, shaded, cutOff := dot, dot, style{Label: "Site cut off from the rest", Colour: vermillion, Marker: peak, Bold: true, Labelled: troubled}
	if found.sites > manySites {
		marker, shaded = smallDot, shadedDot
	}
	source := style{Label: "Source", Colour: vermillion, Marker: "M0-11L11 0L0 11L-11 0z", Bold: true, Labelled: supplier}
	if found.sources > 1 || found.hasSourceRoads || measure.Key != "" || s.curve != nil {
		cutOff.Label, source.Colour = "Site cut off from every source", green
	}
	if found.sources > manySources {
		source.Marker = cross
	}
	looks := map[plan.Status]int{
		plan.Skipped: s.addStyle(style{Label: "Site skipped", Colour: purple, Marker: marker, Hollow: true, Bold: true, Labelled: ordinary}),
		plan.Joined:  s.addStyle(style{Label: "Site", Colour: colour, Marker: marker, Bold: true, Labelled: ordinary}),
	}
	var lookOfValue func(float64) int
	if measure.Key != "" {
		lookOfValue = s.addRamp(found.siteValues, style{Label: "Site at", Marker: shaded, Bold: true, Labelled: ordinary}, measure.Unit, "Site")
	}
	hasRamp := measure.Key != "" || colour != orange || s.curve != nil
	if hasRamp {
		cutOff.Colour = black // the shades are warm
	}
	sourceLook := s.addStyle(source)
	idleLook := s.addStyle(style{Label: "Source that is cut off", Colour: blue, Marker: diamond, Hollow: true, Bold: true, Labelled: supplier})
	looks[plan.TooFar] = s.addStyle(style{Label: "Site too far from a road", Colour: black, Marker: square, Hollow: hasRamp, Bold: true, Labelled: ordinary, Aside: true})
	looks[plan.CutOff] = s.addStyle(cutOff) // on top, since it matters most
	return func(site *report.Item) int {
		status := plan.Status(site.Fields.Word("msf_status"))
		switch value, isShaded := site.Fields.Number(measure.Key); {
		case site.Idle:
			return idleLook
		case site.Kind == report.Source && status != plan.TooFar:
			return sourceLook
		case isShaded && lookOfValue != nil:
			return lookOfValue(value)
		}
		return cmp.Or(looks[status], looks[plan.Joined])
	}
}
