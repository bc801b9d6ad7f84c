package spatial

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/require"
)

// checkShape verifies parents, boxes, heights and balance, and returns the number of leaves.
func checkShape(t *testing.T, tree *Tree, at, parent int32) int {
	n := tree.nodes[at]
	if n.parent != parent {
		t.Fatalf("node %d has the wrong parent", at)
	}
	if n.height == 0 {
		return 1
	}
	l, r := tree.nodes[n.children[0]], tree.nodes[n.children[1]]
	if n.box != l.box.Union(r.box) || n.height != 1+max(l.height, r.height) || n.height > 2+min(l.height, r.height) {
		t.Fatalf("node %d is stale or out of balance", at)
	}
	return checkShape(t, tree, n.children[0], at) + checkShape(t, tree, n.children[1], at)
}

func TestTreeMatchesAScan(t *testing.T) {
	for seed := range uint64(12) {
		random := rand.New(rand.NewPCG(seed, 0))
		randomBox := func() orb.Bound {
			x, y := float64(random.IntN(40)), float64(random.IntN(40))
			return Around(orb.Point{x, y}, orb.Point{x + float64(random.IntN(6)), y + float64(random.IntN(6))})
		}
		boxes, leaves := map[int32]orb.Bound{}, map[int32]Leaf{}
		for i := range int32(seed * seed) {
			boxes[i], leaves[i] = randomBox(), BuiltLeaf(int(i))
		}
		tree := Build(len(boxes), func(i int) Entry { return Entry{boxes[int32(i)], int32(i)} })
		items := 2 + int32(seed*seed*2)
		for range 500 {
			item := random.Int32N(items)
			if _, present := boxes[item]; present {
				tree.Remove(leaves[item])
				delete(boxes, item)
			} else {
				boxes[item] = randomBox()
				leaves[item] = tree.Insert(boxes[item], item)
			}
			if len(boxes) > 0 {
				require.Equal(t, len(boxes), checkShape(t, tree, tree.root, none))
			}
			compareSearches(t, tree, boxes, randomBox())
		}
		require.LessOrEqual(t, len(tree.nodes), 2*int(items))
	}
}

func compareSearches(t *testing.T, tree *Tree, boxes map[int32]orb.Bound, query orb.Bound) {
	distance := func(b orb.Bound) float64 { return Size(b.Extend(query.Min)) - Size(b) }
	var want, got []int32
	wantNearest, gotNearest := math.Inf(1), math.Inf(1)
	for item, box := range boxes {
		if box.Intersects(query) {
			want = append(want, item)
		}
		wantNearest = min(wantNearest, distance(box))
	}
	tree.Search(query, func(item int32) bool {
		got = append(got, item)
		return true
	})
	require.ElementsMatch(t, want, got)
	tree.Nearest(distance, func(item int32) float64 {
		gotNearest = min(gotNearest, distance(boxes[item]))
		return gotNearest
	})
	require.Equal(t, wantNearest, gotNearest)
}

func TestHilbertCurveMovesToNeighbours(t *testing.T) {
	const side = 16
	var cells [side * side]orb.Point
	for i := range cells {
		p := orb.Point{float64(i%side) + 0.5, float64(i/side) + 0.5}
		cells[hilbert(p, orb.Bound{Max: orb.Point{side, side}})>>56] = p
	}
	for i := 1; i < len(cells); i++ {
		require.Equal(t, 1.0, Size(Around(cells[i-1], cells[i])))
	}
}
