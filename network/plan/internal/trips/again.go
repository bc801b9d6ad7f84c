package trips

import (
	"slices"

	"github.com/planemsf/planemsf/internal/ds/slab"
	"github.com/planemsf/planemsf/network/internal/shortest"
	"github.com/planemsf/planemsf/network/plan/internal/sites"
)

// Again finds the trips after one patch at a time.
type Again struct {
	*Trips
	patcher *sites.Patcher
	mender  *shortest.Mender
	root    int32
	// firstAt and nextAt list the sites at each vertex, but for the sources.
	firstAt, nextAt []int32
	needy           int // those sites

	patch    *sites.Patch
	moved    []bool // by site
	arrived  map[int32]bool
	findings []*finding // by vertex
	searched []int32
}

// A finding is what a component has been found to hold.
type finding struct{ road, site bool }

// NewAgain takes O(m + k) for m edges and k sites.
func (t *Trips) NewAgain(patcher *sites.Patcher) *Again {
	p := t.placed
	a := &Again{
		Trips: t, patcher: patcher, mender: shortest.NewMender(t.graph, t.steps, len(t.ends)), root: int32(p.Graph.Vertices), patch: new(sites.Patch),
		firstAt: slices.Repeat([]int32{sites.None}, p.Graph.Vertices), nextAt: make([]int32, len(p.Reaches)), moved: make([]bool, len(p.Reaches)), arrived: map[int32]bool{},
	}
	for _, s := range p.Stops {
		if !p.IsSource[s.Site] {
			a.firstAt[s.Vertex], a.nextAt[s.Site] = int32(s.Site), a.firstAt[s.Vertex]
			a.needy++
		}
	}
	return a
}

// Change visits, once each, the sites other than sources whose trips may differ, with their new travel
// on the roads, or +Inf, and the length of their service line. Its cost is that of [shortest.Mender.Change].
func (a *Again) Change(p *sites.Patch, visit func(site int, travel, distance float64)) {
	for _, m := range a.patch.Moves {
		a.moved[m.Site] = false
	}
	a.patch = p
	clear(a.arrived)
	lost, links := p.LostParts, make([]shortest.Link, 0, len(p.Parts)+len(p.Origins))
	for _, origin := range p.LostOrigins {
		lost = append(lost, a.linkOf(int(origin)))
	}
	for _, part := range p.Parts {
		links = append(links, part)
	}
	for _, o := range p.Origins {
		links = append(links, shortest.Link{Ends: [2]int32{a.root, o.Vertex}})
	}
	touched := a.mender.Change(a.ends, lost, links)
	for _, m := range p.Moves {
		a.moved[m.Site] = true
		if !a.placed.IsSource[m.Site] {
			a.arrived[m.Vertex] = true
			visit(int(m.Site), a.mender.Distance(m.Vertex), m.Distance)
		}
	}
	for _, v := range touched {
		for site := a.stayerAt(v); site != sites.None; site = a.stayerFrom(a.nextAt[site]) {
			visit(int(site), a.mender.Distance(v), a.placed.Reaches[site].Distance)
		}
	}
}

func (a *Again) linkOf(origin int) int32 { return int32(len(a.placed.Graph.Parts) + origin) }

// stayerAt returns the first site that the patch leaves at a vertex, or None.
func (a *Again) stayerAt(v int32) int32 {
	if v >= a.root {
		return sites.None
	}
	return a.stayerFrom(a.firstAt[v])
}

func (a *Again) stayerFrom(site int32) int32 {
	for site != sites.None && a.moved[site] {
		site = a.nextAt[site]
	}
	return site
}

// Idle reports, for each supply, whether its plight after the last change is other than Useful. From each
// origin it searches as far as the nearest open road and the nearest site, in O(m) for all at worst.
func (a *Again) Idle() []bool {
	idle := slices.Repeat([]bool{true}, len(a.placed.Supplies))
	try := func(o sites.Origin) {
		if o.Supply == sites.None || !idle[o.Supply] {
			return
		}
		isRoad := a.placed.Supplies[o.Supply].Site == sites.None
		if idle[o.Supply] = !isRoad || !a.isOpen(o.Vertex); idle[o.Supply] {
			found := a.search(o.Vertex)
			idle[o.Supply] = !found.road || !found.site && !isRoad
		}
	}
	for i, o := range a.placed.Origins {
		if !a.mender.IsLost(a.linkOf(i)) {
			try(o)
		}
	}
	for _, o := range a.patch.Origins {
		try(o)
	}
	for _, v := range a.searched {
		a.findings[v] = nil
	}
	a.searched = a.searched[:0]
	return idle
}

func (a *Again) isOpen(v int32) bool {
	ends := a.patch.Opened[v]
	if int(v) < len(a.patcher.OpenEnds) {
		ends += a.patcher.OpenEnds[v]
	}
	return ends > 0
}

// search stops when it has found both, or meets an earlier search, which must have.
func (a *Again) search(start int32) finding {
	found := &finding{site: a.needy+len(a.arrived) == 0}
	enter := func(arc shortest.Arc) {
		a.findings = slab.Cover(a.findings, int(arc.To), nil)
		switch {
		case arc.To == a.root:
		case a.findings[arc.To] == nil:
			a.findings[arc.To], a.searched = found, append(a.searched, arc.To)
		default:
			*found = *a.findings[arc.To]
		}
	}
	next := len(a.searched)
	for enter(shortest.Arc{To: start}); next < len(a.searched) && *found != (finding{true, true}); next++ {
		v := a.searched[next]
		found.road, found.site = found.road || a.isOpen(v), found.site || a.stayerAt(v) != sites.None || a.arrived[v]
		a.mender.EachArc(v, enter)
	}
	return *found
}
