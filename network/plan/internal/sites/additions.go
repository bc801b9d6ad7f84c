package sites

// A new road takes a site only if it is as near as the site's own. So the new edges, those sites, and the
// old edges that are as near to them make a small network, on which the usual rules place the sites again.
// Whatever could reach beyond that is refused, and the caller then places all the sites afresh.

import (
	"maps"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/snapshot"
	"github.com/planemsf/planemsf/network/netfile"
)

type additions struct {
	discs        []disc // by site
	supplyOfSite map[int]int32
	supplyOfRoad map[string]int32
	// A new road may replace a removed one, or meet it at an end.
	removedIDs      map[string]bool
	removedEnds     map[orb.Point]bool
	removedVertices map[int32]bool
}

// A disc holds every road that could take a site from its own. It is empty for a site at a node.
type disc struct{ south, north, radius float64 }

func (d disc) isLevelWith(box orb.Bound) bool { return d.south <= box.Max[1] && box.Min[1] <= d.north }

func (x *Patcher) prepareAdditions(view *snapshot.Snapshot) {
	const slack, roundings = 1.01, 1000
	metric := x.Roads.Frame.Metric
	x.additions = additions{make([]disc, len(x.Reaches)), map[int]int32{}, map[string]int32{}, map[string]bool{}, map[orb.Point]bool{}, map[int32]bool{}}
	for i := range x.Reaches {
		site, extent, reach := &x.Reaches[i].Site, 0.0, x.Reaches[i].Distance
		if x.VertexOf[i] == None {
			reach = x.opts.MaxDistance
		}
		for _, ring := range outlineOf(*site) {
			for _, corner := range ring {
				extent = max(extent, metric.Distance(site.Point, corner))
			}
		}
		radius := (reach+extent)*slack + roundings*metric.Distance(orb.Point{}, orb.Point{0, metric.Resolution(site.Point.Bound())})
		box := metric.Grow(site.Point.Bound(), radius)
		x.discs[i] = disc{box.Min[1], box.Max[1], radius}
		if site.Node != "" {
			x.discs[i].south = math.Inf(1)
		}
	}
	for i, s := range x.Supplies {
		if s.Site != None {
			x.supplyOfSite[s.Site] = int32(i)
		} else {
			x.supplyOfRoad[x.Roads.Line(s.Edge).Source.ID] = int32(i)
		}
	}
	for i := 0; i < len(view.Removed) && !x.opts.Reattach; i++ {
		x.removedIDs[view.Removed[i].Line.Source.ID] = true
	}
	for _, ends := range x.Roads.Ends[x.Roads.Open:] {
		for _, v := range ends {
			x.removedVertices[v], x.removedEnds[metric.Canonical(x.Roads.Junctions.At(v))] = true, true
		}
	}
}

// Add returns the patch for edits that remove no road, or nil. gone has the edges that they split, extend or
// reweight, and made those that are new or reweighted. part returns the columns of the latter and some others.
// It takes O(1) for each site, and what [Place] does for the edges and the sites nearby.
func (x *Patcher) Add(gone []int32, made []network.Edge, byWeight bool, part func(others []int32) snapshot.Columns) *Patch {
	if len(made) == 0 {
		return new(Patch)
	}
	mayChangeSources := x.Roads.Rules.MergeTwins && x.sourceRoads != nil // as a twin does that brings its properties
	if mayChangeSources || x.locator.index != nil && !x.locator.anyAbove || slices.ContainsFunc(gone, func(edge int32) bool {
		return x.removedVertices[x.Roads.Ends[edge][0]] || x.removedVertices[x.Roads.Ends[edge][1]]
	}) {
		return nil
	}
	sites, ok := x.sitesNear(made)
	others := map[int32]bool{}
	for _, edge := range gone {
		for _, s := range x.stopsOn(edge) {
			if x.Reaches[s.Site].Site.Node == "" {
				sites = append(sites, s.Site)
			}
		}
	}
	slices.Sort(sites)
	sites = slices.Compact(sites)
	for _, site := range sites {
		ok = ok && x.locator.index.Within(x.Reaches[site].Site.Point, x.discs[site].radius, func(road int32) { others[x.locator.edges[road]] = true })
	}
	for _, edge := range gone {
		delete(others, edge)
	}
	near := slices.Sorted(maps.Keys(others))
	if !ok || len(near) > 0 && int(near[len(near)-1]) >= x.Roads.Open {
		return nil
	}
	c := part(near)
	vertices, ok := x.renumber(&c)
	if !ok || c.Unplaced > 0 && x.Roads.Unplaced == 0 || byWeight && slices.ContainsFunc(c.Weight, func(w float64) bool { return w < 0 }) {
		return nil
	}
	small, sites := x.placeOn(c, sites, near)
	if small == nil {
		return nil
	}
	return x.patchOf(small, sites, vertices, slices.Concat(gone, near), byWeight)
}

// sitesNear returns those whose discs some edges meet. It gives up once placing all sites afresh would be quicker.
func (x *Patcher) sitesNear(edges []network.Edge) (sites []int, ok bool) {
	const testsPerEdge = 100
	metric, tests := x.Roads.Frame.Metric, testsPerEdge*(x.Roads.Edges()+len(x.discs))
	mayMeet := func(site int, box orb.Bound) bool {
		return metric.LowerBound(x.Reaches[site].Site.Point, box) <= x.discs[site].radius
	}
	var inBox []int
	for i := range edges {
		path := edges[i].Span.LineString()
		if len(path) == 0 {
			continue
		}
		box := metric.Bound(path...)
		inBox = inBox[:0]
		for site, d := range x.discs {
			if d.isLevelWith(box) && mayMeet(site, box) {
				inBox = append(inBox, site)
			}
		}
		if tests -= len(x.discs) + testsPerEdge + len(inBox)*len(path); tests < 0 {
			return nil, false
		}
		for k := 0; k < len(path)-1 && len(inBox) > 0; k++ {
			box := metric.Bound(path[k], path[k+1])
			inBox = slices.DeleteFunc(inBox, func(site int) bool {
				if !x.discs[site].isLevelWith(box) || !mayMeet(site, box) {
					return false
				}
				_, _, distance := metric.Nearest(x.Reaches[site].Site.Point, path[k], path[k+1])
				if distance <= x.discs[site].radius {
					sites = append(sites, site)
				}
				return distance <= x.discs[site].radius
			})
		}
	}
	return sites, true
}

// placeOn attaches some sites to a small network, or returns nil. The others on its old edges stay where
// they are, since their rivals may lie outside it. It returns what each of its sites is in the whole.
func (x *Patcher) placeOn(c snapshot.Columns, sites []int, oldEdges []int32) (small *Placed, all []int) {
	small = &Placed{Roads: snapshot.New(c).AsWhole(), opts: x.opts, roadsWhere: x.roadsWhere}
	small.opts.Main = false // renumber has seen to that
	given := make([]netfile.Site, len(sites))
	for i, site := range sites {
		given[i] = x.Reaches[site].Site
	}
	small.markRoads()
	if small.attach(given, true) != nil {
		return nil, nil
	}
	attaches := make([]bool, len(sites))
	for _, s := range small.Stops {
		attaches[s.Site] = small.Reaches[s.Site].Distance <= x.discs[sites[s.Site]].radius
	}
	for i, site := range sites {
		if attached := x.VertexOf[site] != None; attaches[i] != attached && (attached || x.IsSource[site]) {
			return nil, nil // it has lost its road to a twin, or is a new source
		}
	}
	all, edge := sites, 0
	for _, old := range oldEdges {
		for c.Lines[edge].Source != x.Roads.Line(int(old)).Source || c.Numbers[edge] != x.Roads.Numbers[old] {
			edge++
		}
		for _, s := range x.stopsOn(old) {
			if _, moves := slices.BinarySearch(sites, s.Site); !moves && x.Reaches[s.Site].Site.Node == "" {
				all, small.Reaches = append(all, s.Site), append(small.Reaches, x.Reaches[s.Site])
				s.Site, s.Edge = len(all)-1, edge
				small.Stops = append(small.Stops, s)
			}
		}
	}
	for _, site := range all {
		small.IsSource = append(small.IsSource, x.IsSource[site])
	}
	small.divide()
	return small, all
}

// patchOf puts a small network in the place of some edges.
func (x *Patcher) patchOf(small *Placed, sites []int, vertices, replaced []int32, byWeight bool) *Patch {
	for v := len(vertices); v < small.Graph.Vertices; v++ {
		vertices = append(vertices, int32(x.Graph.Vertices+1+v))
	}
	p, cost := &Patch{Opened: map[int32]int32{}}, small.Roads.Weight
	if !byWeight {
		cost = small.Roads.Travel().Cost
	}
	for _, edge := range replaced {
		x.takeOut(p, edge)
	}
	for _, ends := range small.Roads.Ends {
		p.open([2]int32{vertices[ends[0]], vertices[ends[1]]}, +1)
	}
	for _, part := range small.Graph.Parts {
		p.Parts = append(p.Parts, PatchPart{[2]int32{vertices[part.U], vertices[part.V]}, cost[part.Edge] * part.Share()})
	}
	for _, s := range small.Stops {
		p.Moves = append(p.Moves, Move{int32(sites[s.Site]), vertices[s.Vertex], small.Reaches[s.Site].Distance})
	}
	x.addOrigins(p, small, sites, vertices)
	return p
}

// renumber gives the ends of some edges the numbers from 0, and returns what each is in a patch.
func (x *Patcher) renumber(c *snapshot.Columns) (vertices []int32, ok bool) {
	numbers := map[int32]int32{}
	for edge := range c.Ends {
		if x.removedIDs[c.Lines[edge].Source.ID] && int(c.Lines[edge].Rank) >= c.BuiltLines {
			return nil, false
		}
		for end, v := range c.Ends[edge] {
			number, known := numbers[v]
			if !known {
				number = int32(len(vertices))
				numbers[v], vertices = number, append(vertices, v)
			}
			c.Ends[edge][end] = number
			if int(v) < len(x.OpenEnds) && x.OpenEnds[v] > 0 {
				if x.locator.largest > 0 && int(x.Roads.Components()[v]) != x.locator.largest {
					return nil, false
				}
				continue
			}
			if len(x.removedEnds) > 0 && (c.Rules.ByNodes() || x.removedEnds[c.Frame.Metric.Canonical(c.Junctions.At(v))]) {
				return nil, false
			}
			vertices[number] = int32(x.Graph.Vertices+1) + number
		}
	}
	return vertices, true
}

func (x *Patcher) takeOut(p *Patch, edge int32) {
	p.open(x.Roads.Ends[edge], -1)
	for part, end := x.partsOf(edge); part < end; part++ {
		p.LostParts = append(p.LostParts, part)
	}
	for _, i := range x.originsOn[edge] {
		if site := x.Supplies[x.Origins[i].Supply].Site; site == None || x.Reaches[site].Site.Node == "" {
			p.LostOrigins = append(p.LostOrigins, i)
		}
	}
}

func (x *Patcher) addOrigins(p *Patch, small *Placed, sites []int, vertices []int32) {
	supplies := make([]int32, len(small.Supplies))
	for i, s := range small.Supplies {
		var known bool
		if s.Site != None {
			supplies[i] = x.supplyOfSite[sites[s.Site]]
		} else if supplies[i], known = x.supplyOfRoad[small.Roads.Line(s.Edge).Source.ID]; !known {
			supplies[i] = None
			p.NewSupplies++
		}
	}
	for _, o := range small.Origins {
		p.Origins = append(p.Origins, Origin{Vertex: vertices[o.Vertex], Supply: supplies[o.Supply]})
	}
}
