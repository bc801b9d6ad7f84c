package format

import (
	"fmt"
	"slices"
	"strings"

	"github.com/planemsf/planemsf/internal/remedy"
)

// Content is a set of the things that a layer holds.
type Content uint8

// What a layer may hold.
const (
	HasLines Content = 1 << iota
	HasPoints
	HasPolygons
	HasEdits // a column that [IsEditColumn] accepts
)

// IsEditColumn reports whether a column of this name makes a table one of edits.
func IsEditColumn(name string) bool {
	return strings.EqualFold(name, "op") || strings.EqualFold(name, "weight")
}

// A Layer is one of several in a file.
type Layer struct {
	Name    string
	Content Content
}

// wanted lists what serves each use, the best first.
var wanted = map[Want][]Content{
	Lines: {HasLines}, Sites: {HasPoints, HasPolygons}, Nodes: {HasPoints}, Areas: {HasPolygons}, Edits: {HasEdits},
}

var contentNames = []string{"lines", "points", "polygons", `a column "op" or "weight"`}

func (c Content) String() string {
	var names []string
	for bit, name := range contentNames {
		if c&(1<<bit) != 0 {
			names = append(names, name)
		}
	}
	if names == nil {
		return "no geometry"
	}
	return strings.Join(names, " and ")
}

// Pick returns the index of the layer that the user named, or else of the only
// one that suits the file's use. There must be at least one layer.
func (in *Input) Pick(layers []Layer) (int, error) {
	i, err := in.pick(layers)
	if err == nil && len(layers) > 1 {
		in.Picked = layers[i].Name
	}
	return i, err
}

func (in *Input) pick(layers []Layer) (int, error) {
	if in.Layer != "" {
		i := slices.IndexFunc(layers, func(l Layer) bool { return l.Name == in.Layer })
		if i < 0 {
			i = slices.IndexFunc(layers, func(l Layer) bool { return strings.EqualFold(l.Name, in.Layer) })
		}
		if i < 0 {
			return 0, fmt.Errorf("there is no layer %q; there are %s", in.Layer, list(layers))
		}
		return i, nil
	}
	if len(layers) == 1 {
		return 0, nil
	}
	choices := wanted[in.Want]
	if in.OrShapes {
		choices = []Content{HasEdits, HasPolygons, HasLines}
	}
	for rank, content := range choices {
		suitable := holding(layers, content)
		if len(suitable) > 1 {
			return 0, remedy.Errorf("several layers have %s: %s; pick one with %s", content, list(suitable), in.LayerHint)
		}
		if len(suitable) == 0 {
			continue
		}
		for _, other := range choices[rank+1:] {
			if passed := slices.DeleteFunc(holding(layers, other), func(l Layer) bool { return l == suitable[0] }); len(passed) > 0 {
				in.Warn(fmt.Sprintf("the layer %q was read, and not %s; %s picks another", suitable[0].Name, list(passed), in.LayerHint))
			}
		}
		return slices.Index(layers, suitable[0]), nil
	}
	return 0, remedy.Errorf("no layer has %s; there are %s; pick one with %s", choices[0], list(layers), in.LayerHint)
}

func holding(layers []Layer, content Content) []Layer {
	return slices.DeleteFunc(slices.Clone(layers), func(l Layer) bool { return l.Content&content == 0 })
}

func list(layers []Layer) string {
	const most = 50
	var items []string
	for _, l := range layers[:min(len(layers), most)] {
		items = append(items, fmt.Sprintf("%q (%s)", l.Name, l.Content&^HasEdits))
	}
	if len(layers) > most {
		items = append(items, fmt.Sprint("and ", len(layers)-most, " more"))
	}
	return strings.Join(items, ", ")
}
