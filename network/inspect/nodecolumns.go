package inspect

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/props"
)

// Node ids are known by their values, whatever their columns are called: where one
// line ends and the next starts, the one has in a column what the next has in another.

const (
	sampleFeatures = 2000
	mostAtANode    = 16 // a value that more features have is a class
	pairsToTry     = 3
)

// A cell is a value's place in the sample.
type cell struct {
	column string
	tips   [2]tip
}

// likelyNodeColumns returns the pairs of columns, for the start and the end of a line, that the first features suggest most.
func (s *survey) likelyNodeColumns() [][2]string {
	cells, unfit := s.sampleCells()
	votes := map[[2]string]int{}
	for _, same := range cells {
		for i := 0; i < len(same) && len(same) <= mostAtANode; i++ {
			for _, b := range same[:i] {
				a := same[i]
				if a.column == b.column || a.tips == b.tips || unfit[a.column] || unfit[b.column] {
					continue
				}
				if end, _, near := s.nearestEnds(a.tips, b.tips); near && end == a.tips[0] {
					votes[[2]string{a.column, b.column}]++
				} else if near {
					votes[[2]string{b.column, a.column}]++
				}
			}
		}
	}
	pairs := slices.SortedFunc(maps.Keys(votes), func(a, b [2]string) int { return cmp.Or(votes[b]-votes[a], slices.Compare(a[:], b[:])) })
	return pairs[:min(len(pairs), pairsToTry)]
}

// sampleCells groups those of the first features by value. It also tells which columns cannot hold node ids.
func (s *survey) sampleCells() (cells map[string][]cell, unfit map[string]bool) {
	cells, unfit = map[string][]cell{}, map[string]bool{}
	isCoordinate, sampled := map[string]int{}, 0
	for properties, tips := range s.features {
		ends := [2]orb.Point{s.positionOf(tips[0]), s.positionOf(tips[1])}
		for name, value := range props.Members(properties) {
			column := string(name)
			id, ok := props.Node(value)
			x, isNumber := props.Number(value)
			// Heights and mileposts agree at a junction too, and so do its coordinates.
			unfit[column] = unfit[column] || !ok || isNumber && x != math.Trunc(x) || strings.Contains(column, ",")
			if isNumber && slices.ContainsFunc(slices.Concat(ends[0][:], ends[1][:]), func(exact float64) bool { return math.Abs(exact-x) < 1 }) {
				isCoordinate[column]++
			}
			cells[id] = append(cells[id], cell{column, tips})
		}
		if sampled++; sampled == sampleFeatures {
			break
		}
	}
	for column, count := range isCoordinate {
		unfit[column] = unfit[column] || count == sampled
	}
	return cells, unfit
}
