package network_test

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/nettest"
	"github.com/planemsf/planemsf/network"
)

// A reader is what a network and its snapshot have in common.
type reader interface {
	Summary() network.Summary
	Edges() iter.Seq[network.Edge]
	Edge(network.EdgeID) (network.Edge, bool)
	ConnectedAt(from, to orb.Point) (network.Connection, error)
	Route(from, to orb.Point) (network.Route, error)
}

// answers asks r everything, also about ids that it does not have.
func answers(r reader, places []orb.Point) []any {
	all := []any{r.Summary(), slices.Collect(r.Edges())}
	for feature := range 20 {
		for number := range 4 {
			e, ok := r.Edge(network.EdgeID{Feature: fmt.Sprint("f", feature), Number: number})
			all = append(all, e, ok)
		}
	}
	for pair := range slices.Chunk(places, 2) {
		connection, err := r.ConnectedAt(pair[0], pair[1])
		route, routeErr := r.Route(pair[0], pair[1])
		all = append(all, connection, fmt.Sprint(err), route, fmt.Sprint(routeErr))
	}
	return all
}

func TestASnapshotAnswersAsItsNetworkDid(t *testing.T) {
	for seed := range uint64(6 * len(joinings)) {
		s := &scenario{Rand: rand.New(rand.NewPCG(seed, 3)), t: t, streets: seed%2 == 0}
		s.side = 4 + s.IntN(6)
		opts := joinings[int(seed)%len(joinings)]
		opts.CRS, opts.Existing = network.Planar, "built"
		var features []network.Feature
		var places []orb.Point
		for range 8 {
			features = append(features, s.randomFeature(s.featureID()))
			places = append(places, s.point(), orb.Point{s.Float64() * 9, float64(s.IntN(18)) / 2})
		}
		n := build(t, opts, features...)
		want := map[*network.Snapshot][]any{}
		for range 16 {
			want[n.Snapshot()] = answers(n, places)
			if s.IntN(4) == 0 {
				_, _ = n.Undo()
			} else {
				_, _ = n.Apply(s.randomEdit(n))
			}
		}
		for snapshot, wanted := range want {
			require.Equal(t, wanted, answers(snapshot, places), "seed %d", seed)
		}
	}
}

func TestASnapshotKeepsTheIDsOfMergedTwins(t *testing.T) {
	twin := func(id string) network.Feature { return nettest.Road(id, "", 0, 0, 5, 0) }
	n := nettest.Build(t, network.Options{CRS: network.Planar, MergeTwins: true}, twin("a"), twin("b"), twin("c"))
	insert(t, n, twin("d"))
	before := n.Snapshot()
	edit(t, n, network.OpUndo, "")
	insert(t, n, twin("e"))
	for id, want := range map[string]bool{"a": true, "b": true, "d": true, "e": false} {
		_, found := before.Edge(network.EdgeID{Feature: id, Number: 1})
		assert.Equal(t, want, found, id)
	}
}

func TestManyReadASnapshotWhileItsNetworkIsEdited(t *testing.T) {
	s := &scenario{Rand: rand.New(rand.NewPCG(1, 4)), t: t, side: 8}
	var features []network.Feature
	for range 30 {
		features = append(features, s.randomFeature(s.featureID()))
	}
	places := []orb.Point{{0.5, 0.5}, {7, 6.5}, {3, 3}, {1.2, 6}}
	for _, opts := range joinings {
		opts.CRS, opts.Lazy = network.Planar, true
		n := build(t, opts, features...)
		snapshot := n.Snapshot()
		want := answers(n, places)
		var readers sync.WaitGroup
		for range 4 {
			readers.Go(func() { assert.Equal(t, want, answers(snapshot, places)) })
		}
		for range 20 {
			_, _ = n.Apply(s.randomEdit(n))
		}
		readers.Wait()
	}
}

func TestASnapshotIsSharedUntilAnEdit(t *testing.T) {
	n := nettest.Build(t, network.Options{CRS: network.Planar, Existing: "built"}, nettest.Road("a", `{"built":1}`, 0, 0, 5, 0))
	first := n.Snapshot()
	first.Summary().Existing.Edges++
	assert.Same(t, first, n.Snapshot())
	assert.Equal(t, n.Summary(), first.Summary())
	edit(t, n, network.OpReweight, "a", 7)
	assert.Equal(t, [2]float64{0, 7}, [2]float64{first.EdgeAt(0).Weight, n.Snapshot().EdgeAt(0).Weight})
}

func TestNoRouteGoesByANegativeWeight(t *testing.T) {
	n := nettest.Build(t, network.Options{CRS: network.Planar, Nodes: "u,v", Weight: "w", AllowNegative: true},
		nettest.Road("a", `{"u":1,"v":2,"w":1}`, 0, 0, 5, 0), nettest.Road("b", `{"u":2,"v":3,"w":-1}`))
	for _, r := range []reader{n, n.Snapshot()} {
		_, err := r.Route(orb.Point{0, 0}, orb.Point{5, 0})
		require.ErrorIs(t, err, network.ErrNegativeWeight)
		assert.ErrorContains(t, err, `"b#1"`)
	}
}

func ExampleNetwork_Snapshot() {
	n, err := network.FromGeometries([]orb.Geometry{
		orb.LineString{{0, 0}, {30, 0}}, orb.LineString{{30, 0}, {30, 40}}, orb.LineString{{30, 40}, {0, 0}},
	}, network.Options{CRS: network.Planar})
	if err != nil {
		panic(err)
	}
	before := n.Snapshot()
	if _, err := n.Delete("row-3"); err != nil {
		panic(err)
	}
	for _, roads := range []*network.Snapshot{before, n.Snapshot()} {
		route, _ := roads.Route(orb.Point{0, 0}, orb.Point{30, 40})
		fmt.Println(route.Length, route.Edges)
	}
	// Output:
	// 50 [row-3#1]
	// 70 [row-1#1 row-2#1]
}
