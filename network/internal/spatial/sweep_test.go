package spatial

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network/internal/geodesy"
)

func listPairs(found [][2]int32, i, j int32) ([][2]int32, int) {
	return append(found, [2]int32{min(i, j), max(i, j)}), 0
}

func TestSweepFindsEachOverlapOnce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	grid := GridOver(orb.Bound{Max: orb.Point{200, 200}})
	for round := range 60 {
		boxes, rounded := make([]orb.Bound, random.IntN(400)), []GridBox{}
		for i := range boxes {
			p, size := orb.Point{float64(random.IntN(100)), float64(random.IntN(1 + round*round%100))}, 1<<random.IntN(1+round%7)
			boxes[i] = Around(p, orb.Point{p[0] + float64(random.IntN(size)), p[1] + float64(random.IntN(size))})
			rounded = append(rounded, grid.Box(boxes[i]))
		}
		var want [][2]int32
		for i := range int32(len(boxes)) {
			for j := i + 1; int(j) < len(boxes); j++ {
				if Overlap(&boxes[i], &boxes[j]) {
					want = append(want, [2]int32{i, j})
				}
			}
		}
		got, complete := Sweep(rounded, listPairs)
		slices.SortFunc(got, func(a, b [2]int32) int { return slices.Compare(a[:], b[:]) })
		require.True(t, complete)
		require.True(t, slices.Equal(want, got), round)
	}
}

func TestSweepGivesUpOnAHeap(t *testing.T) {
	const n = 3 * SweepAllowance
	visits := 0
	_, complete := Sweep(make([]GridBox, n), func(found []int, _, _ int32) ([]int, int) {
		visits++
		return found, 9
	})
	require.False(t, complete)
	require.Less(t, visits, (n*SweepAllowance+baseAllowance)/9)
}

func TestContactsMissNone(t *testing.T) {
	random, spared := rand.New(rand.NewPCG(2, 2)), 0
	for round := range 300 {
		metric, innerToo := []geodesy.Metric{geodesy.Planar, geodesy.LonLat}[round%2], round%4 < 2
		paths := randomWalks(random)
		got, complete := Contacts(metric, paths, innerToo)
		require.True(t, complete)
		var all []Segment
		for i, path := range paths {
			for k := range len(path) - 1 {
				all = append(all, Segment{int32(i), int32(k)})
			}
		}
		isEnd := func(s Segment, p orb.Point, ofPath bool) bool {
			if path := paths[s.Path]; ofPath {
				return p == path[0] && s.Index == 0 || p == path[len(path)-1] && int(s.Index) == len(path)-2
			}
			return slices.Contains(paths[s.Path][s.Index:s.Index+2], p)
		}
		for _, s := range all {
			for _, other := range all {
				a, b := paths[s.Path][s.Index:], paths[other.Path][other.Index:]
				at, count := metric.Intersect(a[0], a[1], b[0], b[1])
				ofPath := innerToo && (s.Path != other.Path || max(s.Index-other.Index, other.Index-s.Index) > 1)
				if s != other && (count == 2 || count == 1 && (!isEnd(s, at[0], ofPath) || !isEnd(other, at[0], ofPath))) {
					require.Contains(t, got, s, round)
				}
			}
		}
		spared += len(all) - len(got)
	}
	require.Greater(t, spared, 3000)
}

func randomWalks(random *rand.Rand) [][]orb.Point {
	paths := make([][]orb.Point, 6)
	for i := range paths {
		p := orb.Point{float64(random.IntN(30)) / 10, float64(random.IntN(30)) / 10}
		for range 2 + random.IntN(11) {
			paths[i] = append(paths[i], p)
			p = orb.Point{p[0] + float64(1+random.IntN(3))*float64(random.IntN(2)*2-1)/10, p[1] + float64(random.IntN(5)-2)/10}
		}
	}
	return paths
}
