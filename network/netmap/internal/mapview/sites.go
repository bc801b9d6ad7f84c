package mapview

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan"
)

// Sites shows the roads chosen to join some sites, over the network. With a
// source, a road is the wider the more it carries.
func Sites(n *network.Network, layout *plan.Layout) *Scene {
	opts := layout.Options()
	scale := loadScale{name: "sites"}
	loadOf := func(f plan.Flow) float64 { return float64(f.Sites) }
	if opts.Demand != "" {
		scale.name, loadOf = opts.Demand, func(f plan.Flow) float64 { return f.Load }
	}
	for _, p := range layout.Pieces {
		scale.greatest = max(scale.greatest, loadOf(p.Flow))
	}
	s := newSitesScene(n, scale, len(layout.Sites))
	for _, p := range layout.Pieces {
		piece := s.addEdge(s.pieceLook(p.Existing, loadOf(p.Flow)), p.Edge)
		piece.Facts = append([]string{"component", count(p.Component), "partial", strconv.FormatBool(p.Partial)}, flowFacts(p.Flow, opts)...)
	}
	for i := range layout.Sites {
		if a := &layout.Sites[i]; !a.Site.Unplaced {
			s.addSite(a, opts)
		}
	}
	return s.finish()
}

func flowFacts(f plan.Flow, opts plan.ConnectOptions) (facts []string) {
	if opts.Source != "" {
		facts = append(facts, "sites served", count(f.Sites))
	}
	if opts.Demand != "" {
		facts = append(facts, "load", amount(f.Load)+" "+opts.Demand)
	}
	return facts
}

// A sitesScene is a scene with the numbers of its styles.
type sitesScene struct {
	*Scene
	limits                   []float64 // of the classes of load, but for the last
	built, unbuilt           int       // the first style of each, for no load; one for each class follows
	outline, service, source int
	sites                    map[plan.Status]int
}

// addSite adds a site's outline, its service line and its marker.
func (s *sitesScene) addSite(a *plan.Attachment, opts plan.ConnectOptions) {
	facts := []string{"site", a.Site.ID}
	if a.Status != plan.TooFar {
		facts = append(facts, "nearest edge", a.Edge.String(), "distance", s.length(a.Distance))
	}
	if a.Component > 0 {
		facts = append(facts, "component", count(a.Component))
	}
	look := s.sites[a.Status]
	if a.IsSource {
		look, facts = s.source, append(facts, flowFacts(a.Flow, opts)...)
	} else if a.Status == plan.Joined && opts.Source != "" {
		facts = append(facts, "route to the source", s.length(a.RouteLength))
	}
	addLine := func(look int, line []orb.Point) {
		s.add(look, network.Span{Before: line}, a.Site.Properties).Facts = facts
	}
	for _, ring := range slices.Concat(a.Site.Outline...) {
		addLine(s.outline, ring)
	}
	if a.HasServiceLine() {
		addLine(s.service, []orb.Point{a.From, a.At})
	}
	site := s.addPoint(look, a.Site.Point, a.Site.Properties)
	site.Name, site.Facts = a.Site.ID, facts
}

func (s *sitesScene) pieceLook(existing bool, load float64) int {
	look := s.unbuilt
	if existing {
		look = s.built
	}
	if load > 0 {
		class, _ := slices.BinarySearch(s.limits, load)
		look += 1 + class
	}
	return look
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
func (s *sitesScene) addLoadStyles(scale loadScale, colour, remark string) int {
	if scale.greatest == 0 {
		return s.addStyle(style{Label: "Chosen" + remark, Colour: colour, Width: 3.2, Bold: true})
	}
	first := s.addStyle(style{Label: "Chosen, with no load" + remark, Colour: colour, Width: 1.8, Dashed: true, Bold: true})
	for class := range len(s.limits) + 1 {
		load := amount(scale.greatest)
		if len(s.limits) > 0 {
			load = classRange(s.limits, class)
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

// newSitesScene draws all roads, for the chosen ones to lie on.
func newSitesScene(n *network.Network, scale loadScale, sites int) *sitesScene {
	s := &sitesScene{Scene: newScene(n, "A network that joins the sites", nil)}
	if scale.greatest > 0 {
		s.limits = scale.limits()
	}
	anyRoad := s.addStyle(style{Label: "All roads", Colour: grey, Width: 1.3})
	s.outline = s.addStyle(style{Label: "Outline of a site", Colour: orange, Width: 1})
	s.service = s.addStyle(style{Label: "Service line", Colour: green, Width: 1.5, Bold: true})
	s.built, s.unbuilt = s.addLoadStyles(scale, sky, ", already built"), s.addLoadStyles(scale, navy, "")
	s.addSiteStyles(sites)
	for e := range n.Edges() {
		s.addEdge(anyRoad, e)
	}
	return s
}

func (s *sitesScene) addSiteStyles(sites int) {
	marker := dot
	if sites > manySites {
		marker = smallDot
	}
	s.sites = map[plan.Status]int{
		plan.Skipped: s.addStyle(style{Label: "Site skipped", Colour: purple, Marker: marker, Hollow: true, Bold: true}),
		plan.Joined:  s.addStyle(style{Label: "Site", Colour: orange, Marker: marker, Bold: true}),
		plan.CutOff:  s.addStyle(style{Label: "Site cut off from the rest", Colour: vermillion, Marker: peak, Bold: true}),
		plan.TooFar:  s.addStyle(style{Label: "Site too far from a road", Colour: black, Marker: square, Bold: true}),
	}
	s.source = s.addStyle(style{Label: "Source", Colour: vermillion, Marker: "M0-11L11 0L0 11L-11 0z", Bold: true})
}

// SitesOfLayer is [Sites] for the layer of a layout's roads and sites.
func SitesOfLayer(n *network.Network, layer netfile.Layer) *Scene {
	scale, field, sites := loadScale{name: "sites"}, "msf_sites", 0
	for row := range layer.Rows {
		f := fieldsOf(row)
		if f["msf_load"] != nil {
			scale.name, field = "of demand", "msf_load"
		}
		load, _ := f.number(field)
		if scale.greatest = max(scale.greatest, load); f["msf_status"] != nil {
			sites++
		}
	}
	s := newSitesScene(n, scale, sites)
	for row := range layer.Rows {
		switch f := fieldsOf(row); {
		case f["msf_service"] == true:
			s.addRow(s.service, row)
		case f["msf_site"] != nil:
			s.addRow(cmp.Or(s.sites[plan.Status(f.text("msf_status"))], s.sites[plan.Joined]), row)
		default:
			load, _ := f.number(field)
			s.addRow(s.pieceLook(f["msf_existing"] == true, load), row)
		}
	}
	return s.finish()
}
