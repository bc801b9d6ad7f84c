package plan

import (
	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/ds/exactsum"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

// fill lists the chosen parts, and tells each site its component and status.
func (l *Layout) fill(g *divided, chosen []int32, stops []stop) {
	joined := unionfind.New(g.vertices)
	for _, i := range chosen {
		joined.Union(int(g.parts[i].u), int(g.parts[i].v))
	}
	numbers := map[int]int{}
	componentOf := func(v int32) int {
		root := joined.Find(int(v))
		if numbers[root] == 0 {
			numbers[root] = len(numbers) + 1
		}
		return numbers[root]
	}
	for _, p := range g.merge(chosen) {
		piece := g.piece(p)
		piece.Component = componentOf(p.u)
		l.Pieces = append(l.Pieces, piece)
	}
	for _, s := range stops {
		l.Sites[s.site].Component = componentOf(s.vertex)
	}
	l.Summary = Summary{Sites: len(stops), Components: len(numbers), Edges: len(l.Pieces)}
	l.setStatuses()
}

func (l *Layout) setStatuses() {
	sizes, largest := make([]int, l.Summary.Components+1), 0
	for _, s := range l.Sites {
		sizes[s.Component]++
	}
	sizes[0] = 0
	for _, s := range l.Sites {
		if sizes[s.Component] > sizes[largest] {
			largest = s.Component
		}
	}
	for i := range l.Sites {
		switch s := &l.Sites[i]; s.Component {
		case 0:
			s.Status = TooFar
		case largest:
			s.Status = Joined
		default:
			s.Status = CutOff
		}
	}
}

func (l *Layout) total(whole network.Summary) {
	var weight exactsum.Sum
	var existing, unbuilt network.Tally
	for _, p := range l.Pieces {
		tally := &unbuilt
		if p.Existing {
			tally = &existing
		}
		tally.Edges++
		tally.Length += p.Length
		weight.Add(p.Weight)
	}
	l.Summary.Weight, l.Summary.Unit, l.Summary.Length = weight.Value(), whole.Unit, existing.Length+unbuilt.Length
	if whole.Existing != nil {
		l.Summary.Existing, l.Summary.New = &existing, &unbuilt
	}
}

// Layer returns the pieces as [netfile.EdgeRow] writes an edge, with msf_partial
// too. Ranging over it takes O(1) a piece.
func (l *Layout) Layer() netfile.Layer {
	return layerOf(l.crs, l.Pieces, func(p *Piece) netfile.Row {
		row := netfile.EdgeRow(p.Edge)
		addField(&row, "msf_partial", p.Partial)
		return row
	})
}

// SiteLayer returns the sites as points, with their properties, msf_site (the id),
// msf_status and, unless TooFar, msf_nearest_edge, msf_distance and msf_component.
// Ranging over it takes O(1) a site.
func (l *Layout) SiteLayer() netfile.Layer {
	return layerOf(l.crs, l.Sites, func(a *Attachment) netfile.Row {
		row := netfile.Row{Span: network.Span{Before: []orb.Point{a.Site.Point}}, Properties: a.Site.Properties}
		addField(&row, "msf_site", a.Site.ID)
		addField(&row, "msf_status", string(a.Status))
		if a.Status != TooFar {
			addField(&row, "msf_nearest_edge", a.Edge.String())
			addField(&row, "msf_distance", a.Distance)
			addField(&row, "msf_component", a.Component)
		}
		return row
	})
}

// MapLayer returns the rows of [Layout.Layer] and then those of [Layout.SiteLayer].
// It suits a map; a GIS wants one kind of geometry in a file.
func (l *Layout) MapLayer() netfile.Layer {
	return netfile.Layer{CRS: l.crs, Rows: func(yield func(netfile.Row) bool) {
		for _, layer := range []netfile.Layer{l.Layer(), l.SiteLayer()} {
			for row := range layer.Rows {
				if !yield(row) {
					return
				}
			}
		}
	}}
}
