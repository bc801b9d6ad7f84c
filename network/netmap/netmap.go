// Package netmap draws networks and results as maps, and serves a map on which
// a network can be edited.
//
// Make a [Map] with [Forest], [Changes], [OfReport], [OfAccessibility], [OfCriticality],
// [OfLayout] or [OfComparison], and write it as SVG or as a page that works offline. [NewEditor]
// returns the http.Handler of the live map. Names and properties always stay
// text. Links with no positions are left out.
//
// # Cost
//
// Writing a map takes O(n log n) for n edges, and time and memory linear in
// their positions and properties. A map of changes also compares each new edge
// with the old ones of its feature.
//
// # Concurrency
//
// Writing a map is a query of its network, so it may not run at the same time
// as any other use of that. An [Editor] is safe for concurrent use.
package netmap

import (
	"cmp"
	"errors"
	"io"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/inspect"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/netmap/internal/mapview"
	"github.com/planemsf/planemsf/network/plan"
)

const defaultTitle = "Network"

// ErrNoPositions means that no edge of a network has positions, so nothing can be drawn.
var ErrNoPositions = mapview.ErrNoPositions

// A Map shows a network as it is when the map is written. Make one with a
// function of this package.
type Map struct {
	// Title heads the map.
	Title string
	// Totals, if set, are labels and values to show in place of the network's own.
	Totals [][2]string

	network  *network.Network
	draw     func(*network.Snapshot, *report.Report) *mapview.Scene
	describe func() *report.Report
	briefing *report.Briefing // nil unless a command draws it
}

func init() {
	report.Brief = func(m any, b *report.Briefing) { m.(*Map).briefing = b }
}

// Forest returns a map of the forest over the unused roads.
func Forest(n *network.Network) Map {
	return plainMap(n, mapview.Forest)
}

// Changes returns a map of what enters the forest, leaves it or is closed from
// now until the map is written. It takes a snapshot.
func Changes(n *network.Network) Map {
	return plainMap(n, mapview.NewBaseline(n.Snapshot()).Changes)
}

// OfReport returns a map of where n is broken.
func OfReport(n *network.Network, found *inspect.Report) Map {
	return reportMap(n, mapview.Findings, func() *report.Report { return report.Of(found, n) })
}

// OfCriticality returns a map of what closing each road of n would do.
func OfCriticality(n *network.Network, found *plan.Criticality) Map {
	return reportMap(n, mapview.Closures, func() *report.Report { return report.Of(found, n) })
}

// OfLayout returns a map of some sites and the roads of n that join them. Under a budget it plots
// the demand served against the money spent, and several phases each have a colour.
func OfLayout(n *network.Network, layout *plan.Layout) Map {
	return reportMap(n, mapview.Sites, func() *report.Report { return report.Of(layout, n) })
}

// OfAccessibility returns a map of how far each site is from a source, and of the roads of n that lead there.
func OfAccessibility(n *network.Network, found *plan.Accessibility) Map {
	return reportMap(n, mapview.Access, func() *report.Report { return report.Of(found, n) })
}

// OfComparison returns a table of scenarios with a bar chart, and a map of the one that is picked. A
// picture has the first few bars and the map of the first. The maps need [plan.CompareOptions.KeepShapes].
func OfComparison(n *network.Network, found *plan.Comparison) Map {
	return reportMap(n, mapview.Scenarios, func() *report.Report { return report.Of(found, n) })
}

// Findings is like [OfReport] for the report's layer, whose fields it shows.
func Findings(n *network.Network, layer netfile.Layer) Map {
	return reportMap(n, mapview.Findings, func() *report.Report { return mapview.FindingsIn(layer, n.Summary()) })
}

// Closures is like [OfCriticality] for its layer, and colours by extra cost alone.
func Closures(n *network.Network, layer netfile.Layer) Map {
	return reportMap(n, mapview.Closures, func() *report.Report { return mapview.ClosuresIn(layer, n.Summary()) })
}

// Sites is like [OfLayout] for [plan.Layout.MapLayer], whose fields it shows.
func Sites(n *network.Network, layer netfile.Layer) Map {
	return reportMap(n, mapview.Sites, func() *report.Report { return mapview.SitesIn(layer, n.Summary()) })
}

func reportMap(n *network.Network, draw func(*network.Snapshot, *report.Report) *mapview.Scene, describe func() *report.Report) Map {
	return Map{network: n, draw: draw, describe: describe}
}

func plainMap(n *network.Network, draw func(*network.Snapshot) *mapview.Scene) Map {
	return reportMap(n, func(roads *network.Snapshot, _ *report.Report) *mapview.Scene { return draw(roads) }, func() *report.Report { return &report.Report{} })
}

// WriteSVG writes a picture with a legend, a scale bar, the totals, and the ranked lists and warnings of the result.
func (m Map) WriteSVG(w io.Writer) error { return m.write(w, (*mapview.Scene).WriteSVG) }

// WriteHTML writes the same as a page that pans, zooms and shows a road's
// properties and its detour on a click. It is one file, and loads nothing.
func (m Map) WriteHTML(w io.Writer) error { return m.write(w, (*mapview.Scene).WriteHTML) }

func (m Map) write(w io.Writer, format func(*mapview.Scene, io.Writer) error) error {
	if m.draw == nil {
		return errors.New("the map has no network; make it with a function of package netmap")
	}
	if !m.network.Placed() {
		return ErrNoPositions
	}
	roads, described := m.network.Snapshot(), m.describe()
	scene := m.draw(roads, described)
	scene.Explain(roads, described, m.briefing)
	scene.Title = cmp.Or(m.Title, defaultTitle)
	if m.Totals != nil {
		scene.Totals = m.Totals
	}
	return format(scene, w)
}
