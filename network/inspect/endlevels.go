package inspect

import (
	"cmp"
	"math"
	"slices"

	"github.com/planemsf/planemsf/network/internal/levels"
	"github.com/planemsf/planemsf/network/internal/props"
)

// maxStorey bounds a level that counts storeys. Any other number is a measured
// height, and those differ a little at true junctions too.
const maxStorey = 30

// unusedLevels returns the value for Options.Levels if the file tells levels in a way
// that the network was not built with, and the junctions that those would part.
func (s *survey) unusedLevels(met *meetings) (flag string, conflicts []Conflict) {
	if s.options.Levels != "" || s.options.Nodes != "" {
		return "", nil
	}
	columns := s.columns()
	if from, to, ok := props.LevelColumns(columns); ok {
		if conflicts, usable := s.partedByEnds(from + "," + to); usable {
			return from + "," + to, conflicts
		}
	}
	// GDAL gives each entity of a drawing the name of its CAD layer.
	if slices.Contains(columns, "Layer") && slices.Contains(columns, "EntityHandle") && met.overpasses > 0 {
		return "none", nil
	}
	if slices.ContainsFunc(s.edges, func(e edge) bool { return e.searched() && levels.HasHeights(e.line.Text) }) {
		if conflicts, usable := s.partedByEnds("z"); usable && conflicts != nil {
			return "z", conflicts
		}
	}
	// Where most overpasses have no junction, one that has is meant, as in OpenStreetMap.
	if flag, conflicts = s.splitOverpasses(); len(conflicts) > met.overpasses {
		return flag, conflicts
	}
	for i := 0; i < len(met.crossings) && met.overpasses == 0; i++ {
		a, b := &s.edges[met.crossingEdges[i][0]], &s.edges[met.crossingEdges[i][1]]
		if name := s.unreadDifference(a, b, met.crossings[i].At); name != "" && name != "z" {
			return name, nil
		}
	}
	return "", nil
}

// partedByEnds returns the junctions whose ends differ by a rule, and whether all of them are credible.
func (s *survey) partedByEnds(rule string) (conflicts []Conflict, usable bool) {
	h := s.heightsBy(rule)
	for junction, tips := range s.lineEnds() {
		level := func(t tip) float64 { return h.levelAtEnd(&s.edges[t/2], t%2) }
		slices.SortStableFunc(tips, func(a, b tip) int { return cmp.Compare(level(a), level(b)) })
		low, high := tips[0], tips[len(tips)-1]
		if rule == "z" && int(s.degrees[junction]) > len(tips) {
			return nil, false // that rule would part a sloping line from those that join it midway
		}
		if level(low) == level(high) {
			continue
		}
		isStorey := func(t tip) bool {
			return rule != "z" && level(t) == math.Round(level(t)) && math.Abs(level(t)) <= maxStorey
		}
		passesOver := len(tips) >= 4 && level(tips[1]) == level(low) && level(tips[len(tips)-2]) == level(high) && level(high)-level(low) >= clearance
		if !passesOver && (!isStorey(low) || !isStorey(high)) {
			return nil, false
		}
		conflicts = append(conflicts, s.newConflict(low, high, OtherLevels))
	}
	return conflicts, !h.unfit
}

// splitOverpasses returns the property that parts the most junctions at which a
// road goes on along each of two levels, and those junctions.
func (s *survey) splitOverpasses() (best string, conflicts []Conflict) {
	byName := map[string][]Conflict{}
	for _, tips := range s.lineEnds() {
		if len(tips) < 4 || len(tips) > maxNeighbours {
			continue
		}
		for _, name := range s.namesThatDiffer(tips) {
			h := s.heightsBy(name)
			var goOn []tip // one on each level that has two
			ends := map[float64]int{}
			for _, t := range tips {
				level := h.levelAtEnd(&s.edges[t/2], t%2)
				if ends[level]++; ends[level] == 2 {
					goOn = append(goOn, t)
				}
			}
			if len(goOn) > 1 && !h.unfit {
				byName[name] = append(byName[name], s.newConflict(goOn[0], goOn[1], OtherLevels))
				if len(byName[name]) > len(conflicts) {
					best, conflicts = name, byName[name]
				}
			}
		}
	}
	return best, conflicts
}

// namesThatDiffer returns the properties that may put some ends on different levels.
func (s *survey) namesThatDiffer(tips []tip) (names []string) {
	first := &s.edges[tips[0]/2]
	for _, t := range tips[1:] {
		e := &s.edges[t/2]
		if s.levelAtEnd(e, t%2) != s.levelAtEnd(first, tips[0]%2) {
			return []string{"layer", "bridge", "tunnel"}
		}
		if name := s.unreadDifference(first, e, s.positionOf(t)); name != "" && name != "z" {
			return []string{name}
		}
	}
	return nil
}
