package plan

import "github.com/planemsf/planemsf/network/plan/internal/sites"

func (f *Flow) add(other Flow) {
	f.Sites += other.Sites
	f.Load += other.Load
}

// route gives the pieces their flows and the sites their routes, in one pass down
// the tree from the source and one back up. The parts are those of the pieces.
func (d *design) route(parts []sites.Part) {
	touching := make(map[int32][]int, len(parts))
	for i, p := range parts {
		touching[p.U], touching[p.V] = append(touching[p.U], i), append(touching[p.V], i)
	}
	type visit struct {
		vertex        int32
		piece, parent int // the piece that leads here, from that earlier visit
		length        float64
		flow          Flow // of the sites here and beyond
	}
	serviceLength := func(site int) float64 {
		if d.opts.ServiceRate == nil {
			return 0
		}
		return d.Sites[site].Distance
	}
	visits, visitOf := []visit{{vertex: d.root, piece: none, length: serviceLength(d.Source)}}, map[int32]int{}
	for at := 0; at < len(visits); at++ {
		v := visits[at]
		visitOf[v.vertex] = at
		for _, i := range touching[v.vertex] {
			if i != v.piece {
				visits = append(visits, visit{vertex: parts[i].U ^ parts[i].V ^ v.vertex, piece: i, parent: at, length: v.length + d.Pieces[i].Length})
			}
		}
	}
	for _, s := range d.served {
		if a := &d.Sites[s.Site]; a.Status == Joined && s.Site != d.Source {
			v := &visits[visitOf[s.Vertex]]
			a.Flow, a.RouteLength = Flow{1, d.Demands.Of(s.Site)}, v.length+serviceLength(s.Site)
			v.flow.add(a.Flow)
		}
	}
	for at := len(visits) - 1; at > 0; at-- {
		v := &visits[at]
		d.Pieces[v.piece].Flow = v.flow
		visits[v.parent].flow.add(v.flow)
	}
	d.Sites[d.Source].Flow = visits[0].flow
}
