package plan

import (
	"slices"

	"github.com/planemsf/planemsf/network/plan/internal/sites"
)

func (f *Flow) add(other Flow) {
	f.Sites += other.Sites
	f.Load += other.Load
}

// A visit is a vertex of the trees that hang from the sources.
type visit struct {
	vertex         int32
	piece, parent  int   // the piece that leads here, from that earlier visit; none at a source
	origin         int32 // the supply
	length, travel float64
	flow           Flow // of the sites here and beyond
}

// route gives the pieces their flows and the sites their routes, in one pass down
// the trees from the sources and one back up. The parts are those of the pieces.
func (d *design) route(parts []sites.Part) {
	l, travel := d.layout, d.costs()
	if l.Supplies = d.listSupplies(); d.Roads.Rules.BySpeed() || d.Roads.Rules.ByWeight {
		l.travelUnit = travel.Unit
	}
	touching := make(map[int32][]int, len(parts))
	for i, p := range parts {
		if !l.Pieces[i].Backup {
			touching[p.U], touching[p.V] = append(touching[p.U], i), append(touching[p.V], i)
		}
	}
	serviceLength := func(site int) float64 {
		if d.opts.ServiceRate == nil || site == none {
			return 0
		}
		return d.attachments[site].Distance
	}
	var visits []visit
	visitOf := map[int32]int{}
	arrive := func(v visit) {
		if _, seen := visitOf[v.vertex]; !seen {
			visitOf[v.vertex], visits = len(visits), append(visits, v)
		}
	}
	for _, o := range d.taps {
		arrive(visit{vertex: o.Vertex, piece: none, parent: none, origin: o.Supply, length: serviceLength(d.Supplies[o.Supply].Site)})
	}
	for at := 0; at != len(visits); at++ { // which grows
		v := visits[at]
		for _, i := range touching[v.vertex] {
			p := parts[i]
			arrive(visit{p.U ^ p.V ^ v.vertex, i, at, v.origin, v.length + l.Pieces[i].Length, v.travel + travel.Cost[p.Edge]*p.Share(), Flow{}})
		}
	}
	for _, s := range d.served {
		if a := &d.attachments[s.Site]; a.Status == Joined && !a.IsSource {
			v := &visits[visitOf[s.Vertex]]
			a.Flow, a.RouteLength = Flow{1, d.Demands.Of(s.Site)}, v.length+serviceLength(s.Site)
			a.Supply, a.Travel = &l.Supplies[v.origin], v.travel+a.Distance*travel.PerLength
			v.flow.add(a.Flow)
		}
	}
	for _, v := range slices.Backward(visits) {
		if v.piece == none {
			l.Supplies[v.origin].Flow.add(v.flow)
			continue
		}
		p := &l.Pieces[v.piece]
		p.Flow, p.supply, p.after = v.flow, &l.Supplies[v.origin], visits[v.parent].piece+1
		visits[v.parent].flow.add(v.flow)
	}
	for i, s := range d.Supplies {
		if s.Site != none {
			d.attachments[s.Site].Supply, d.attachments[s.Site].Flow = &l.Supplies[i], l.Supplies[i].Flow
		}
	}
	if d.opts.Budget != nil {
		d.schedule(visits, visitOf)
	}
}
