package gpkg

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
)

// maxColumns is what SQLite allows, less the key, the geometry and the column for the rest.
const maxColumns = 2000 - 3

// restColumn holds, as a JSON object, the properties for which there is no column left.
const restColumn = "other_properties"

// isAmount matches the fields of a result that are real numbers even where all are whole.
var isAmount = regexp.MustCompile(`^msf_.*(weight|length|cost|distance|detour|extra|gap)`)

// A survey is what must be known of all the rows before the table can be made.
type survey struct {
	names   []string // of the properties that get a column, as first seen
	kinds   []valueKind
	columns map[string]int // by name
	hasRest bool

	rows, placed int
	geometryType string // the one that all have, or else GEOMETRY
	strides      [5]int // how many geometries have each
	extent       orb.Bound
}

func surveyOf(table format.Table) (*survey, error) {
	s := &survey{columns: map[string]int{}, geometryType: "LINESTRING", extent: orb.Bound{Min: orb.Point{math.Inf(1), math.Inf(1)}, Max: orb.Point{math.Inf(-1), math.Inf(-1)}}}
	var uses []int
	for row, err := range table.Rows {
		if err != nil {
			return nil, err
		}
		s.addGeometry(row)
		for name, value := range props.Members(row.Properties) {
			i, known := s.columns[string(name)]
			if !known {
				i, s.columns[string(name)] = len(s.names), len(s.names)
				s.names, s.kinds, uses = append(s.names, string(name)), append(s.kinds, 0), append(uses, 0)
			}
			s.kinds[i] |= kindOf(value)
			uses[i]++
		}
	}
	for i, name := range s.names {
		if strings.HasPrefix(name, "msf_") {
			uses[i] = math.MaxInt // The fields of a result always get a column.
		}
		if s.kinds[i]&^(integerKind|longKind|realKind) == 0 && isAmount.MatchString(name) {
			s.kinds[i] = realKind
		}
	}
	if s.hasRest = len(s.names) > maxColumns; s.hasRest {
		s.keepCommonest(uses)
	}
	return s, nil
}

func (s *survey) keepCommonest(uses []int) {
	order := make([]int, len(uses))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return uses[b] - uses[a] })
	names, kinds := s.names, s.kinds
	s.names, s.kinds, s.columns = nil, nil, map[string]int{}
	for _, i := range slices.Sorted(slices.Values(order[:maxColumns])) {
		s.columns[names[i]] = len(s.names)
		s.names, s.kinds = append(s.names, names[i]), append(s.kinds, kinds[i])
	}
	s.names, s.kinds = append(s.names, restColumn), append(s.kinds, jsonKind)
}

func (s *survey) addGeometry(row format.Row) {
	s.rows++
	switch kind := row.Type(); {
	case kind == "":
		return
	case s.placed == 0:
		s.geometryType = kind
	case kind != s.geometryType:
		s.geometryType = "GEOMETRY"
	}
	s.placed++
	s.strides[row.Stride]++
	box := boundOf(row)
	for axis := range 2 {
		s.extent.Min[axis], s.extent.Max[axis] = min(s.extent.Min[axis], box.Min[axis]), max(s.extent.Max[axis], box.Max[axis])
	}
}

func boundOf(row format.Row) orb.Bound {
	if row.Geometry != nil {
		return row.Geometry.Bound()
	}
	box := orb.Point(row.Coordinates).Bound()
	for p := range slices.Chunk(row.Coordinates, row.Stride) {
		box = box.Extend(orb.Point(p))
	}
	return box
}

// isSpatial is false for links that have no positions, which make a plain table.
func (s *survey) isSpatial() bool { return s.rows == 0 || s.placed > 0 }

// presence says whether no geometry (0), every one (1) or some (2) have this many numbers in a position.
func (s *survey) presence(stride int) int {
	count := 0
	for _, n := range s.strides[stride:] {
		count += n
	}
	switch count {
	case 0:
		return 0
	case s.placed:
		return 1
	}
	return 2
}
