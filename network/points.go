package network

import (
	"cmp"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/ids"
	"github.com/planemsf/planemsf/network/internal/points"
)

// linkPoints returns a feature for each link between the points of these features,
// under Options.FromPoints. From there on a link is a line like any other.
func (n *Network) linkPoints(features []numberedFeature) ([]numberedFeature, error) {
	set := points.NewSet(n.metric, len(features))
	for i := range features {
		f := &features[i]
		name := cmp.Or(f.ownID(n.rules), ids.Row(f.row))
		for _, l := range f.Lines {
			switch {
			case len(l.Points) != 1:
				set.SkippedLines++
			case !n.metric.Valid(l.Points[0]):
				return nil, &FeatureError{Row: f.row, ID: name, Err: n.frame.BadPosition(l.Points[0])}
			default:
				set.Add(name, l.Points[0])
			}
		}
	}
	n.seen.points = set.Tally
	if err := checkSize(3 * set.Points); err != nil {
		return nil, err
	}
	links := set.Links()
	linked, drawn, ends := make([]numberedFeature, len(links)), make([]Line, len(links)), make([][2]orb.Point, len(links))
	for i, link := range links {
		ends[i], drawn[i].Points = link.Ends, ends[i][:]
		linked[i] = numberedFeature{Feature{ID: link.ID, Lines: drawn[i : i+1 : i+1], Properties: link.Properties}, i + 1}
	}
	return linked, nil
}
