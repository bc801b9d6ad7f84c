package mapview

import (
	"encoding/json"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

// patched does to shapes what a page does with a patch.
func patched(shapes []shape, p Patch) []shape {
	shapes = slices.DeleteFunc(shapes, func(s shape) bool {
		return slices.ContainsFunc(p.Drop, func(id network.EdgeID) bool {
			return id.Feature == s.Feature && (s.Gone || id.Number == s.Number)
		})
	})
	return append(shapes, p.Shapes...)
}

func described(shapes []shape) (lines []string) {
	for _, s := range shapes {
		s.Record = 0               // each drawing has records of its own
		text, _ := json.Marshal(s) // its numbers are finite
		lines = append(lines, string(text))
	}
	slices.Sort(lines)
	return lines
}

func randomEdit(random *rand.Rand, n *network.Network) network.Edit {
	edges := slices.Collect(n.Edges())
	pick := func() network.Edge { return edges[random.IntN(len(edges))] }
	position := func() orb.Point {
		points := pick().Span.LineString()
		return points[random.IntN(len(points))]
	}
	target := pick().ID
	named := road([]string{target.Feature, target.String()}[random.IntN(2)])
	corner, gone := position(), append(n.Snapshot().Removed(), pick())
	back := gone[random.IntN(len(gone))].ID
	return []network.Edit{
		{Op: network.OpClose, Area: orb.MultiPolygon{orb.Bound{Min: corner, Max: corner}.Pad(1e-4).ToPolygon()}},
		{Op: network.OpReopen, Feature: road([]string{back.Feature, back.String()}[random.IntN(2)])},
		{Op: network.OpDelete, Feature: named},
		{Op: network.OpReweight, Feature: named, Weight: new(float64(random.IntN(300)))},
		{Op: network.OpInsert, Feature: road([]string{"west-road", "x", "y", ""}[random.IntN(4)], position(), position())},
		{Op: network.OpUndo},
	}[random.IntN(6)]
}

func TestPatchesLeadToTheWholeScene(t *testing.T) {
	for seed, opts := range []network.Options{{}, {Junctions: network.Ends}, {Junctions: network.Crossings, Snap: 20}} {
		n, _, err := netfile.ReadFile("../../../../testdata/town.geojson", opts)
		require.NoError(t, err)
		live, random := NewLive(n), rand.New(rand.NewPCG(uint64(seed), 1))
		page, revision := live.Scene().Shapes, 0
		for step := range 150 {
			if result, err := n.Apply(randomEdit(random, n)); err == nil {
				live.Record(result)
			}
			if random.IntN(3) == 0 {
				patch := live.Since(revision)
				page, revision = patched(page, patch), patch.Revision
				require.Equal(t, described(live.Scene().Shapes), described(page), "seed %d, step %d", seed, step)
			}
		}
		require.Greater(t, revision, 80)
	}
}
