package plan

import (
	"strconv"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

// Layer returns the pieces as [netfile.Edges] writes an edge, with msf_partial too.
// With a source they have msf_sites, and with a demand msf_load. With a service rate
// all have msf_service, and the service lines follow, with their sites' properties
// and msf_site. [Layout.SiteLayer] is beside it, for a format that holds both.
// Ranging over it takes O(1) a piece or site.
func (l *Layout) Layer() netfile.Layer {
	return netfile.Layer{CRS: l.crs, Beside: []netfile.Layer{l.SiteLayer()}, Rows: func(yield func(netfile.Row) bool) {
		for i := range l.Pieces {
			if !yield(l.lineRow(&l.Pieces[i], false)) {
				return
			}
		}
		numbers := map[string]int{} // sites may share an id
		for i := range l.Sites {
			if a := &l.Sites[i]; l.opts.ServiceRate != nil && a.HasServiceLine() {
				if numbers[a.Site.ID]++; !yield(l.serviceRow(i, numbers[a.Site.ID])) {
					return
				}
			}
		}
	}}
}

func (l *Layout) lineRow(p *Piece, service bool) netfile.Row {
	rowOf := l.rowOf
	if rowOf == nil { // the caller has made the layout
		rowOf = netfile.EdgeRow
	}
	row := rowOf(p.Edge)
	addField(&row, "msf_partial", p.Partial)
	if l.opts.ServiceRate != nil {
		addField(&row, "msf_service", service)
	}
	if l.opts.Source != "" {
		addField(&row, "msf_sites", p.Flow.Sites)
	}
	if l.opts.Demand != "" {
		addField(&row, "msf_load", p.Flow.Load)
	}
	return row
}

// serviceRow writes a service line as an edge of its own, so that the output reads back as a network.
func (l *Layout) serviceRow(site, number int) netfile.Row {
	a := &l.Sites[site]
	e := network.Edge{
		ID:   network.EdgeID{Feature: "service-" + a.Site.ID, Number: number},
		Span: network.Span{Before: []orb.Point{a.From, a.At}}, Properties: a.Site.Properties,
		Weight: a.ServiceWeight, Length: a.Distance, InForest: true, Component: a.Component,
	}
	if a.node != "" {
		e.FromNode, e.ToNode = "site-"+strconv.Itoa(site+1), a.node
	}
	row := l.lineRow(&Piece{Edge: e, Flow: a.Flow}, true)
	addField(&row, "msf_site", a.Site.ID)
	return row
}

// SiteLayer returns the sites as points, with their properties, msf_site (the id),
// msf_status and, unless TooFar, msf_nearest_edge and msf_distance. One that is not
// Skipped either has msf_component, and one that is Joined to a source has
// msf_route_length. Ranging over it takes O(1) a site.
func (l *Layout) SiteLayer() netfile.Layer {
	layer := layerOf(l.crs, l.Sites, func(a *Attachment) netfile.Row {
		row := netfile.Row{Properties: a.Site.Properties, Unplaced: a.Site.Unplaced}
		if !row.Unplaced {
			row.Span.Before = []orb.Point{a.Site.Point}
		}
		addField(&row, "msf_site", a.Site.ID)
		addField(&row, "msf_status", string(a.Status))
		if a.Status != TooFar {
			addField(&row, "msf_nearest_edge", a.Edge.String())
			addField(&row, "msf_distance", a.Distance)
		}
		if a.Component > 0 {
			addField(&row, "msf_component", a.Component)
		}
		if a.Status == Joined && l.opts.Source != "" {
			addField(&row, "msf_route_length", a.RouteLength)
		}
		return row
	})
	layer.Name = "sites"
	return layer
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
