package sites

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/snapshot"
)

// Served returns, by component of the graph, whether its sites are served: it has a
// source or, with none, the most of those sites that count, and of several such the earliest.
func (p *Placed) Served(counts func(site int) bool) []bool {
	served := make([]bool, slices.Max(p.Graph.Components)+1)
	for _, o := range p.Origins {
		served[p.Graph.Components[o.Vertex]] = true
	}
	if p.HasSources {
		return served
	}
	sizes, earliest, best := make([]int, len(served)), make([]int, len(served)), int32(0)
	for _, s := range p.Stops {
		if !counts(s.Site) || p.Graph.Stranded(s.Vertex) {
			continue
		}
		c := p.Graph.Components[s.Vertex]
		if sizes[c]++; sizes[c] == 1 || s.Site < earliest[c] {
			earliest[c] = s.Site
		}
		if cmp.Or(sizes[c]-sizes[best], earliest[best]-earliest[c]) > 0 {
			best = c
		}
	}
	served[best] = true
	return served
}

// A Plight says why a source is of no use.
type Plight uint8

// The plights. A road is a source wherever it is open, so it can only be Stranded.
const (
	Useful   Plight = iota
	Stranded        // it leads to no edge that is still in the network
	Unneeded        // it leads to none of the sites that need a source, though there are some
)

// Plights returns that of each supply.
func (p *Placed) Plights() []Plight {
	plights, needed := slices.Repeat([]Plight{Stranded}, len(p.Supplies)), map[int32]bool{}
	for _, s := range p.Stops {
		if !p.IsSource[s.Site] {
			needed[p.Graph.Components[s.Vertex]] = true
		}
	}
	for _, o := range p.Origins {
		switch {
		case p.Graph.Stranded(o.Vertex):
		case p.Supplies[o.Supply].Site != None && len(needed) > 0 && !needed[p.Graph.Components[o.Vertex]]:
			plights[o.Supply] = Unneeded
		default:
			plights[o.Supply] = Useful
		}
	}
	return plights
}

// FarDistance returns a length that a service line seldom has: about a kilometre.
// Where the unit is not known, ten typical edges stand in for that, up to 1,000 units.
func FarDistance(roads *snapshot.Snapshot) float64 {
	const kilometre, kilometreInFeet, edgesInKilometre = 1000, 3300, 10
	switch roads.Frame.Unit.Name {
	case geodesy.Metre.Name:
		return kilometre
	case geodesy.Foot.Name, geodesy.SurveyFoot.Name:
		return kilometreInFeet
	}
	total := 0.0
	for _, length := range roads.Length {
		total += length
	}
	round, _ := strconv.ParseFloat(strconv.FormatFloat(edgesInKilometre*total/float64(roads.Edges()), 'g', 1, 64), 64)
	return min(round, kilometre)
}
