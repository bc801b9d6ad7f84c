package netfile

// Between semicolons, 1.200 may be a thousand and two hundred, and in every format that is
// written here it is a little over one. It may also be no number at all, but the code of a
// road, so the text has to stay as it is. The doubt therefore goes along in a property of its own.

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/netfile/internal/csvtable"
)

// ambiguousProperty lists the properties of a feature that are in doubt, with semicolons between.
const ambiguousProperty = "msf_ambiguous"

// ambiguousCut is what a Shapefile leaves of that name.
var ambiguousCut = ambiguousProperty[:10]

// ambiguousIn returns that list for a row, once its known numbers have been read.
func (t *table) ambiguousIn(row csvtable.Row) string {
	list := csvtable.Unguard(row.Cell(t.ambiguousColumn))
	for i, cell := range row.Cells {
		inDoubt := t.MayHaveThousands(cell) && t.names[i] != nil && !slices.Contains(t.numberColumns, i) && !slices.Contains(t.place.coordinates, i)
		if inDoubt && !slices.Contains(strings.Split(list, ";"), t.Header()[i]) {
			list = strings.TrimPrefix(list+";"+t.Header()[i], ";")
		}
	}
	return list
}

// checkUnambiguous refuses a feature if one of the properties that are to be read as
// numbers is in doubt, and has not been rewritten since.
func checkUnambiguous(properties []byte, numbers []string) error {
	if len(numbers) == 0 || !bytes.Contains(properties, []byte(ambiguousCut)) {
		return nil
	}
	list := ";" + strings.ToLower(cmp.Or(idIn(properties, ambiguousProperty), idIn(properties, ambiguousCut))) + ";"
	for _, name := range numbers {
		value := props.Find(properties, name)
		text, _ := props.ID(value)
		if strings.Contains(list, ";"+strings.ToLower(name)+";") && csvtable.PointOrThousands(text) && value[0] == '"' {
			return fmt.Errorf("property %q: %s is ambiguous, since it comes from a table with semicolons; write %s or %s0",
				name, text, strings.Replace(text, ".", "", 1), text)
		}
	}
	return nil
}

// checkEdgesUnambiguous does so for the edges of n, and the numbers that a filter compares.
// It passes over those that have passed before, and notes the others if they do.
func checkEdgesUnambiguous(n *network.Network, where network.Filter, passed map[string]bool) error {
	numbers := slices.DeleteFunc(where.Numbers(), func(name string) bool { return passed[name] })
	if len(numbers) == 0 {
		return nil
	}
	for e := range n.Edges() {
		if err := checkUnambiguous(e.Properties, numbers); err != nil {
			return fmt.Errorf("the network's road %q: %w", e.ID.Feature, err)
		}
	}
	for _, name := range numbers {
		passed[name] = true
	}
	return nil
}

// numberNames returns the properties that are read as numbers.
func (in *input) numberNames() []string {
	names := slices.Concat(in.table.costs, in.table.numbers, in.source.Numbers)
	if in.Points && !in.table.inDegrees {
		names = append(names, strings.Split(in.source.XY, ",")...)
	}
	return slices.DeleteFunc(names, func(name string) bool { return name == "" })
}
