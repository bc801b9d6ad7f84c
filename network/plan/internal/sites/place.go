// Package sites puts sites and sources on the roads of a snapshot. It is the one place
// where a site attaches, has its role read, and gets its status, whatever the analysis.
package sites

import (
	"slices"
	"strconv"
	"strings"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/snapshot"
	"github.com/planemsf/planemsf/network/netfile"
)

// Sources are those of package plan, which describes them.
type Sources struct {
	IDs   []string
	Layer []netfile.Site
	Roads network.Filter
}

// Any reports whether some source is asked for.
func (s *Sources) Any() bool { return len(s.IDs)+len(s.Layer)+len(s.Roads.Conditions()) > 0 }

// Placed are the sites of one analysis, on its roads. The sources of a layer count as further sites, after those given.
type Placed struct {
	Roles
	Roads   *snapshot.Whole
	Reaches []Reach
	Stops   []Stop // of the sites that are near enough, in the order of the edges and along each
	Graph   *Divided
	// Supplies are the sources that are near enough, in the order of the sites, and then the roads that are sources.
	Supplies []Supply
	Origins  []Origin
	// Doubts are about the filters.
	Doubts []string

	opts        Options
	locator     *locator
	roadsWhere  network.Filter
	sourceRoads []bool // by edge; nil if none are asked for
}

// A Supply is a source: a site, or all the edges of a feature.
type Supply struct {
	Site int // or None
	Edge int // the first of the feature, or the one that the site attaches to
	// Damaged marks a road of which some edge is closed or deleted.
	Damaged bool
}

// An Origin is a vertex of the divided graph at which a supply can be had.
type Origin struct {
	Vertex int32
	Edge   int32 // with which it would be lost, or None
	Supply int32
	Share  float64 // of that edge
}

// Place attaches sites and sources, in O((m + k) log m) for m edges and k of them on a typical
// map. demand and value name properties of the sites, or are "".
func Place(view *snapshot.Snapshot, given []netfile.Site, sources Sources, demand, value string, opts Options) (_ *Placed, err error) {
	p := &Placed{Roads: view.AsWhole(), opts: opts, roadsWhere: sources.Roads}
	if !opts.Reattach {
		p.Roads = view.Whole()
	}
	if p.Roads.Edges() == 0 {
		return nil, network.ErrEmpty
	}
	if p.Roles, err = readRoles(given, sources, demand, value); err != nil {
		return nil, err
	}
	p.markRoads()
	if err := p.checkRoads(); err != nil {
		return nil, err
	}
	if err := p.attach(slices.Concat(given, sources.Layer), false); err != nil {
		return nil, err
	}
	p.divide()
	p.Doubts = slices.Concat(doubts(p.Roads, opts.Where, remedy.AttachWhere), doubts(p.Roads, sources.Roads, remedy.SourceRoads))
	return p, p.checkSupplies(&sources, opts.MaxDistance)
}

func (p *Placed) attach(sites []netfile.Site, isPart bool) (err error) {
	p.locator = &locator{
		roads: p.Roads, opts: p.opts, metric: p.Roads.Frame.Metric, shares: map[int][]float64{}, edges: p.Roads.InsertedFirst(), isSource: p.IsSourceRoad, isPart: isPart,
	}
	p.Reaches, p.Stops, err = p.locator.attach(sites)
	return err
}

// divide makes the graph, the supplies and the origins from the stops.
func (p *Placed) divide() {
	supplyOf := make([]int32, len(p.Reaches))
	for _, s := range p.Stops {
		if p.IsSource[s.Site] {
			supplyOf[s.Site], p.Supplies = int32(len(p.Supplies)), append(p.Supplies, Supply{Site: s.Site, Edge: s.Edge})
		}
	}
	p.Graph = divide(p.Roads, p.Stops, p.opts.Repair)
	for _, s := range p.Stops {
		if p.IsSource[s.Site] {
			p.Origins = append(p.Origins, Origin{s.Vertex, s.HangsOn(), supplyOf[s.Site], s.Share})
		}
	}
	p.addRoads()
}

// checkSupplies lets only some sources of a layer be too far from the roads.
func (p *Placed) checkSupplies(sources *Sources, maxDistance float64) error {
	const tooFar = "%w: %s farther than %v from every road; raise %v"
	named := p.Supplies
	for site, isSource := range p.IsSource[:p.Given] {
		switch {
		case !isSource:
		case len(named) == 0 || named[0].Site != site:
			return remedy.Errorf(tooFar, ErrBadSite, "the source "+strconv.Quote(p.Reaches[site].Site.ID)+" is", maxDistance, remedy.MaxDistance)
		default:
			named = named[1:]
		}
	}
	if len(p.Supplies) == 0 && len(sources.Layer) > 0 {
		return remedy.Errorf(tooFar, ErrNoRoad, "every source is", maxDistance, remedy.MaxDistance)
	}
	return nil
}

// IsSourceRoad reports whether every open point of an edge is a source.
func (p *Placed) IsSourceRoad(edge int) bool { return p.sourceRoads != nil && p.sourceRoads[edge] }

func (p *Placed) markRoads() {
	if p.roadsWhere.Conditions() != nil {
		p.sourceRoads = make([]bool, p.Roads.Edges())
	}
	for edge := range p.sourceRoads {
		p.sourceRoads[edge] = p.roadsWhere.Match(p.Roads.Line(edge).Properties)
	}
}

func (p *Placed) checkRoads() error {
	such := p.roadsWhere
	if such.Conditions() == nil {
		return nil
	}
	if err := checkKnown(p.Roads, such, remedy.SourceRoads); err != nil {
		return err
	}
	if !slices.Contains(p.sourceRoads, true) {
		because := strings.Join(append([]string{""}, doubts(p.Roads, such, remedy.SourceRoads)...), "; ")
		return remedy.Errorf("%.0wno road meets %v %q%s", ErrNoRoad, remedy.SourceRoads, strings.Join(such.Conditions(), " and "), because)
	}
	return nil
}

// addRoads makes an origin of each vertex that is an open point of a source road.
func (p *Placed) addRoads() {
	supplyOf, stops := map[string]int32{}, p.Stops
	for edge, isSource := range p.sourceRoads {
		for len(stops) > 0 && stops[0].Edge < edge {
			stops = stops[1:]
		}
		if !isSource {
			continue
		}
		line, ends := p.Roads.Line(edge), p.Roads.Ends[edge]
		supply, known := supplyOf[line.Source.ID]
		if !known {
			supply = int32(len(p.Supplies))
			supplyOf[line.Source.ID], p.Supplies = supply, append(p.Supplies, Supply{Site: None, Edge: edge})
		}
		p.Supplies[supply].Damaged = p.Supplies[supply].Damaged || edge >= p.Roads.Open
		add := func(vertex int32, share float64) {
			if !p.Roads.Blocked(edge, share, share) {
				p.Origins = append(p.Origins, Origin{vertex, int32(edge), supply, share})
			}
		}
		add(ends[0], 0)
		for i := 0; i < len(stops) && stops[i].Edge == edge; i++ {
			add(stops[i].Vertex, stops[i].Share)
		}
		add(ends[1], 1)
	}
}
