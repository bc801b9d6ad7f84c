package spatial

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network/internal/geodesy"
)

// The paths wander across the antimeridian, far north.
func TestPathsMatchAScan(t *testing.T) {
	const metric, within = geodesy.LonLat, 30
	random := rand.New(rand.NewPCG(1, 1))
	point := func() orb.Point {
		return metric.Unwrap(orb.Point{179.99 + 0.02*random.Float64(), 80 + 0.01*random.Float64()}, orb.Point{})
	}
	wander := func() (path []orb.Point) {
		for at := point(); random.IntN(12) > 0; at = metric.Interpolate(at, point(), 0.1) {
			path = append(path, at)
		}
		return path
	}
	paths := make([][]orb.Point, 30)
	for i := range paths[:20] {
		paths[i] = wander()
	}
	index := NewLivePaths(metric, 20, func(path int32) []orb.Point { return paths[path] })
	for range 300 {
		changed := random.IntN(len(paths))
		index.Remove(int32(changed))
		paths[changed] = wander()
		index.Add(int32(changed))

		a, b := point(), point()
		nearest := Hit{Distance: math.Inf(1)}
		var segments, near, gotNear []Segment
		for number, path := range paths {
			for i := range max(len(path)-1, 0) {
				hit := Hit{Segment: Segment{int32(number), int32(i)}}
				segments = append(segments, hit.Segment)
				hit.At, hit.Fraction, hit.Distance = metric.Nearest(a, path[i], path[i+1])
				if hit.Distance < nearest.Distance && number%2 == 0 {
					nearest = hit
				}
				if _, _, distance := metric.Nearest(path[i], a, b); distance <= within {
					near = append(near, hit.Segment)
				}
			}
		}
		got, found := index.Nearest(a, 5*within, func(path int32) bool { return path%2 == 0 })
		require.Equal(t, nearest.Distance <= 5*within, found)
		require.True(t, !found || got == nearest)
		index.Near(a, b, within, func(s Segment) bool { gotNear = append(gotNear, s); return true })
		require.Subset(t, gotNear, near)

		var all []Segment
		index.Within(func(orb.Bound) bool { return true }, func(s Segment) { all = append(all, s) })
		require.ElementsMatch(t, segments, all)
	}
}

func TestHiddenItemsAreNotFound(t *testing.T) {
	tree := Build(50, func(i int) Entry { return Entry{Around(orb.Point{float64(i), float64(i)}), int32(i)} })
	corridor := NewCorridor(geodesy.Planar, orb.Point{0, 0}, orb.Point{50, 50}, 0)
	left := slices.Sorted(tree.Items)
	for _, i := range rand.New(rand.NewPCG(1, 1)).Perm(50) {
		tree.Hide(BuiltLeaf(i))
		left = slices.DeleteFunc(left, func(item int32) bool { return int(item) == i })
		var found []int32
		tree.SearchAlong(&corridor, func(item int32) bool { found = append(found, item); return true })
		require.ElementsMatch(t, left, found)
	}
}
