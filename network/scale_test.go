package network_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
)

// awkwardShapes give the i-th of n lines of maps on which simple methods are quadratic.
var awkwardShapes = map[string]func(i, n float64) []float64{
	"through one point": func(i, n float64) []float64 { return []float64{i, -n, 0, 0, -i, n} },
	"copies":            func(_, _ float64) []float64 { return []float64{0, 0, 1, 1, 2, 0, 3, 1} },
	"all cross":         func(i, n float64) []float64 { return []float64{i, 0, n - i*i/n, n} },
	"all cross, joined": func(i, n float64) []float64 { return []float64{0, -n, i, 0, n - i*i/n, n, 0, 2 * n} },
}

func TestAwkwardShapes(t *testing.T) {
	const count = 20_000
	for name, shape := range awkwardShapes {
		t.Run(name, func(t *testing.T) {
			features := make([]network.Feature, count)
			for i := range features {
				features[i] = road(fmt.Sprint(i), ``, shape(float64(i), count)...)
			}
			n := build(t, planarCRS, features...)
			if !strings.HasPrefix(name, "all cross") {
				assert.Zero(t, n.Summary().OffPlaneEdges)
			}
			built := n.Summary()
			for _, f := range features[:count/4] {
				_, err := n.Delete(f.ID)
				require.NoError(t, err)
				_, err = n.Insert(f)
				require.NoError(t, err)
			}
			assert.Equal(t, built.Weight, n.Weight())
			assert.Equal(t, built.Edges, n.Summary().Edges)
			assert.NoError(t, n.Verify())
		})
	}
}

func TestCuttingUpAHugeLine(t *testing.T) {
	line := make(orb.LineString, 300_000)
	for i := range line {
		line[i] = orb.Point{float64(i) * 1e-5, math.Sin(float64(i)) * 1e-5}
	}
	n, err := network.FromGeometries([]orb.Geometry{line}, network.Options{})
	require.NoError(t, err)
	whole := n.Weight()
	for _, p := range line[1:5000] {
		_, err := n.InsertWeighted(road("", ``, p[0], p[1], p[0], 1), 0)
		require.NoError(t, err)
	}
	assert.InEpsilon(t, whole, n.Weight(), 1e-12)
	assert.NoError(t, n.Check())
}

// streetGrid returns side streets each way, each through side junctions.
func streetGrid(side int) (features []network.Feature) {
	for i := range side {
		var across, along []float64
		for j := range side {
			across, along = append(across, float64(j), float64(i)), append(along, float64(i), float64(j))
		}
		features = append(features, road(fmt.Sprint("x", i), ``, across...), road(fmt.Sprint("y", i), ``, along...))
	}
	return features
}

func TestOverpassesAreSetAside(t *testing.T) {
	// Each overpass comes first in the file and crosses many streets.
	overpasses := []network.Feature{road("over", ``, 0, 0, 19, 18), road("under", ``, 0, 18, 19, 1)}
	weaver := road("crosses twice", ``, 2, 9, 2.3, 10.2, 2.6, 10.2, 3, 9)
	n := build(t, planarCRS, append(append(overpasses, weaver), streetGrid(20)...)...)
	assert.Equal(t, 2, n.Summary().OffPlaneEdges)
	assert.NoError(t, n.Check())
}

func TestMemoryIsFlatUnderChurn(t *testing.T) {
	n := build(t, network.Options{CRS: network.Planar, UndoLimit: 50}, streetGrid(10)...)
	_, err := n.Route(orb.Point{0.5, 0.5}, orb.Point{})
	require.NoError(t, err)
	random := rand.New(rand.NewPCG(1, 1))
	heapAfter := func(rounds int) int64 {
		for range rounds {
			x, y := random.Float64()*9, random.Float64()*9
			first, err := n.Insert(road("", ``, 0, 0, x, y, y, x, x+1, y))
			require.NoError(t, err)
			second, err := n.Insert(road("", ``, x, y, 5, 5))
			require.NoError(t, err)
			for _, id := range []string{first.ID, second.ID} {
				_, err = n.Delete(id)
				require.NoError(t, err)
			}
		}
		runtime.GC()
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	warm := heapAfter(1000)
	assert.Less(t, heapAfter(20_000)-warm, int64(40_000))
	assert.NoError(t, n.Check())
}

func TestReweightAllocatesOnlyItsResult(t *testing.T) {
	n := build(t, planarCRS, streetGrid(10)...)
	weight := 0.0
	allocations := testing.AllocsPerRun(100, func() {
		weight = 100 - weight
		result, err := n.Reweight("x3", weight)
		if err != nil || len(result.Entered) == 0 {
			t.Error("the reweight must change the forest", err)
		}
	})
	assert.LessOrEqual(t, allocations, 1.0)
}

func BenchmarkBuild(b *testing.B) {
	for name, shape := range awkwardShapes {
		for _, count := range []int{10_000, 100_000} {
			b.Run(fmt.Sprint(name, "/", count), func(b *testing.B) {
				features := make([]network.Feature, count)
				for i := range features {
					features[i] = road("", ``, shape(float64(i), float64(count))...)
				}
				for b.Loop() {
					build(b, planarCRS, features...)
				}
			})
		}
	}
}
