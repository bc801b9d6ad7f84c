package netfile

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/props"
)

// A Closure is the edit that closes one area of a layer.
type Closure struct {
	network.Edit
	Line int    // as that of an [Area]
	Name string // likewise
}

// ReadClosures reads a hazard layer as [ReadAreas] does, and returns an edit for
// each feature, which closes the edges of n that touch it and match where. A
// feature narrows that further if its property "where" is a JSON array of conditions.
// The notes warn of a condition on a property that no edge has, which takes O(m).
func ReadClosures(r io.Reader, n *network.Network, where network.Filter) ([]Closure, Notes, error) {
	areas, notes, err := ReadAreas(r, n)
	if err != nil {
		return nil, notes, err
	}
	closures, tested := make([]Closure, len(areas)), where.Properties()
	for i, area := range areas {
		c := &closures[i]
		*c = Closure{network.Edit{Op: network.OpClose, Feature: network.Feature{ID: area.ID}, Area: area.Polygons, Where: where}, area.Line, area.Name}
		if c.Where, err = narrowed(where, area.Properties); err != nil {
			return nil, notes, at(area.Line, fmt.Errorf("area %s: %w", wording.Named(area.Name, strconv.Quote(area.ID)), err))
		}
		if c.Where != where {
			tested = append(tested, c.Where.Properties()...)
		}
	}
	passed := map[string]bool{}
	for _, c := range closures {
		if err := checkEdgesUnambiguous(n, c.Where, passed); err != nil {
			return nil, notes, err
		}
	}
	for _, name := range unknownProperties(n, tested) {
		sentence := fmt.Sprintf("a condition tests the property %q, which no road has", name)
		if slices.ContainsFunc(areas, func(a Area) bool { return props.Tag(a.Properties, name) != nil }) {
			sentence += fmt.Sprintf("; the areas have it, and %v picks among those", remedy.FileWhere.To("COND"))
		} else if notes.ofRaster && strings.EqualFold(name, "value") {
			sentence += fmt.Sprintf("; the cells have it, and %v picks among those", remedy.FileWhere.To("COND"))
		}
		notes.remark(sentence)
	}
	if doubt := dryZones(areas); doubt != "" && sourceOf(r).Where == (network.Filter{}) {
		notes.remark(doubt)
	}
	return closures, notes, nil
}

// readRaster returns the cells that close roads as one area, which is named after the file.
func (in *input) readRaster(n *network.Network) ([]Area, Notes, error) {
	in.notes.ofRaster = true
	polygons, err := in.format.ReadCells(&in.Input, n, in.crsOf)
	if err != nil || polygons == nil {
		return nil, in.notes, err
	}
	return []Area{{ID: filepath.Base(cmp.Or(in.Name, "raster")), Polygons: polygons}}, in.notes, nil
}

// unknownProperties returns the names that no edge has, and spoils its argument.
func unknownProperties(n *network.Network, names []string) []string {
	if len(names) == 0 {
		return nil
	}
	slices.Sort(names)
	names = slices.Compact(names)
	for e := range n.Edges() {
		if names = slices.DeleteFunc(names, func(name string) bool { return props.Tag(e.Properties, name) != nil }); len(names) == 0 {
			break
		}
	}
	return names
}
