package forest

import (
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network/internal/embedding"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/topology"
)

func TestBothFormsAgree(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		var paths [][]orb.Point
		for range 1 + random.IntN(20) {
			x, y := float64(random.IntN(4)), float64(random.IntN(4))
			paths = append(paths, []orb.Point{{x, y}, {x + 1, y + float64(random.IntN(3)-1)}})
		}
		layout := topology.OnTheGround(geodesy.Planar, paths).Join(paths, false, nil)
		seed := Seed{Embedding: embedding.Of(geodesy.Planar, paths, layout), Ends: func(i int) (u, v int) {
			return int(layout.Pieces[i].Ends[0]), int(layout.Pieces[i].Ends[1])
		}}
		for range layout.Pieces {
			seed.Weights = append(seed.Weights, float64(random.IntN(4))/10)
		}
		still := NewStill(len(layout.Junctions), seed)
		dynamic, handles := NewDynamic(seed)
		answers := func(f Forest) []any {
			all := []any{f.Weight(), f.Edges(), f.ForestEdges(), f.OffPlaneEdges()}
			for i, handle := range handles {
				all = append(all, f.WeightOf(Key{handle, int64(i)}), f.Holds(Key{handle, int64(i)}))
			}
			return all
		}
		require.Equal(t, answers(still), answers(dynamic))
	}
}
