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
// the wider the more it has of the report's measure.
func Sites(roads *network.Snapshot, r *report.Report) *Scene {
	found := takeCensus(r)
	scale := loadScale{name: r.Measure.Unit, greatest: slices.Max(append(found.values, 0))}
	limits := scale.limits()
	s := newScene(roads, "A network that joins the sites", nil)
	anyRoad := s.addStyle(style{Label: "All roads", Colour: grey, Width: 1.3})
	outline := s.addStyle(style{Label: "Outline of a site", Colour: orange, Width: 1})
	service := s.addStyle(style{Label: "Service line", Colour: green, Width: 1.5, Bold: true})
	built, unbuilt := s.addLoadStyles(scale, sky, ", already built"), s.addLoadStyles(scale, navy, "")
	lookOfSite := s.addSiteStyles(found.sites)
	for e := range roads.Edges() {
		s.addEdge(anyRoad, e)
	}
	for item := range r.Items {
		look := unbuilt
		switch item.Kind {
		case report.Site, report.Source:
			look = lookOfSite(&item)
		case report.Outline:
			look = outline
		case report.ServiceLine:
			look = service
		default:
			if item.Edge != nil && item.Edge.Existing {
				look = built
			}
			if load, _ := item.Fields.Number(r.Measure.Key); load > 0 {
				class, _ := slices.BinarySearch(limits, load)
				look += 1 + class
			}
		}
		s.addItem(look, &item)
	}
	return s.finish()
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

// addLoadStyles adds a style for the roads with no load, which it returns, and one for each class.
func (s *Scene) addLoadStyles(scale loadScale, colour, remark string) int {
	if scale.greatest == 0 {
		return s.addStyle(style{Label: "Chosen" + remark, Colour: colour, Width: 3.2, Bold: true})
	}
	limits := scale.limits()
	first := s.addStyle(style{Label: "Chosen, with no load" + remark, Colour: colour, Width: 1.8, Dashed: true, Bold: true})
	for class := range len(limits) + 1 {
		load := amount(scale.greatest)
		if len(limits) > 0 {
			load = classRange(limits, class)
		}
		s.addStyle(style{Label: "Serves " + load + " " + scale.name + remark, Colour: colour, Width: 1.8 + 1.8*float64(class), Bold: true})
	}
	return first
}

// Of more sites than manySites, each gets a small marker, or they would hide the roads.
const (
	manySites = 100
	smallDot  = "M-2.5 0a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0z"
)

// addSiteStyles returns the style of each of so many sites.
func (s *Scene) addSiteStyles(sites int) func(*report.Item) int {
	marker := dot
	if sites > manySites {
		marker = smallDot
	}
	looks := map[plan.Status]int{
		plan.Skipped: s.addStyle(style{Label: "Site skipped", Colour: purple, Marker: marker, Hollow: true, Bold: true}),
		plan.Joined:  s.addStyle(style{Label: "Site", Colour: orange, Marker: marker, Bold: true}),
		plan.CutOff:  s.addStyle(style{Label: "Site cut off from the rest", Colour: vermillion, Marker: peak, Bold: true}),
		plan.TooFar:  s.addStyle(style{Label: "Site too far from a road", Colour: black, Marker: square, Bold: true}),
	}
	source := s.addStyle(style{Label: "Source", Colour: vermillion, Marker: "M0-11L11 0L0 11L-11 0z", Bold: true})
	return func(site *report.Item) int {
		if site.Kind == report.Source {
			return source
		}
		return cmp.Or(looks[plan.Status(site.Fields.Word("msf_status"))], looks[plan.Joined])
	}
}
