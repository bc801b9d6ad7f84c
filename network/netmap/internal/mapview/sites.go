package mapview

import (
	"strconv"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/plan"
)

// The styles of a map of sites, from the bottom up.
const (
	anyRoad = iota
	chosenBuilt
	chosen
	joinedSite
	cutOffSite
	farSite
)

var siteLooks = map[plan.Status]int{plan.Joined: joinedSite, plan.CutOff: cutOffSite, plan.TooFar: farSite}

// Sites shows the roads chosen to join some sites, over the network.
func Sites(n *network.Network, layout *plan.Layout) *Scene {
	s := newSitesScene(n)
	for _, p := range layout.Pieces {
		look := chosen
		if p.Existing {
			look = chosenBuilt
		}
		s.addEdge(look, p.Edge).Facts = []string{"component", count(p.Component), "partial", strconv.FormatBool(p.Partial)}
	}
	for _, a := range layout.Sites {
		s.addSite(siteLooks[a.Status], a)
	}
	return s.finish()
}

func (s *Scene) addSite(look int, a plan.Attachment) *shape {
	site := s.addPoint(look, a.Site.Point, a.Site.Properties)
	site.Name, site.Facts = a.Site.ID, []string{"site", a.Site.ID}
	if a.Status != plan.TooFar {
		site.Facts = append(site.Facts, "nearest edge", a.Edge.String(), "distance", s.length(a.Distance), "component", count(a.Component))
	}
	return site
}

// newSitesScene draws all roads, for the chosen ones to lie on.
func newSitesScene(n *network.Network) *Scene {
	s := newScene(n, "A network that joins the sites", []style{
		anyRoad:     {Label: "All roads", Colour: grey, Width: 1.3},
		chosenBuilt: {Label: "Chosen, already built", Colour: sky, Width: 3.2, Bold: true},
		chosen:      {Label: "Chosen", Colour: navy, Width: 3.2, Bold: true},
		joinedSite:  {Label: "Site", Colour: orange, Marker: dot, Bold: true},
		cutOffSite:  {Label: "Site cut off from the rest", Colour: vermillion, Marker: peak, Bold: true},
		farSite:     {Label: "Site too far from a road", Colour: black, Marker: square, Bold: true},
	})
	for e := range n.Edges() {
		s.addEdge(anyRoad, e)
	}
	return s
}
