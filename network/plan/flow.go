package plan

func (f *Flow) add(other Flow) {
	f.Sites += other.Sites
	f.Load += other.Load
}

// route gives the pieces their flows and the sites their routes, in one pass down
// the tree from the source and one back up. The parts are those of the pieces.
func (d *design) route(parts []part) {
	touching := make(map[int32][]int, len(parts))
	for i, p := range parts {
		touching[p.u], touching[p.v] = append(touching[p.u], i), append(touching[p.v], i)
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
	visits, visitOf := []visit{{vertex: d.root, piece: none, length: serviceLength(d.source)}}, map[int32]int{}
	for at := 0; at < len(visits); at++ {
		v := visits[at]
		visitOf[v.vertex] = at
		for _, i := range touching[v.vertex] {
			if i != v.piece {
				visits = append(visits, visit{vertex: parts[i].u ^ parts[i].v ^ v.vertex, piece: i, parent: at, length: v.length + d.Pieces[i].Length})
			}
		}
	}
	for _, s := range d.served {
		if a := &d.Sites[s.site]; a.Status == Joined && s.site != d.source {
			v := &visits[visitOf[s.vertex]]
			a.Flow, a.RouteLength = Flow{1, amountOr0(d.demands, s.site)}, v.length+serviceLength(s.site)
			v.flow.add(a.Flow)
		}
	}
	for at := len(visits) - 1; at > 0; at-- {
		v := &visits[at]
		d.Pieces[v.piece].Flow = v.flow
		visits[v.parent].flow.add(v.flow)
	}
	d.Sites[d.source].IsSource, d.Sites[d.source].Flow = true, visits[0].flow
}
