package network

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/spatial"
)

// Connected reports whether two features or edges are in one component. A
// feature stands for the oldest of its edges. O(log n) amortized.
func (n *Network) Connected(a, b string) (bool, error) {
	var junctions [2]int
	for i, id := range [2]string{a, b} {
		edges := n.find(id)
		if edges == nil {
			return false, &FeatureError{ID: id, Err: ErrUnknownID}
		}
		oldest := edges[slices.IndexFunc(edges, func(e int32) bool { return e != gone })]
		junctions[i] = int(n.edges[oldest].Ends[0])
	}
	return n.graph.Connected(junctions[0], junctions[1]), nil
}

// ConnectedAt reports whether the junctions nearest to two points are in one
// component. Of junctions equally near, the one with the least x, then y, counts.
//
// The first call indexes the junctions in O(n log n). Later ones take O(log n)
// amortized on a typical map.
func (n *Network) ConnectedAt(from, to orb.Point) (Connection, error) {
	for _, p := range [2]orb.Point{from, to} {
		if !n.metric.Valid(p) {
			return Connection{}, n.badPosition(p)
		}
	}
	if n.junctions.Len() == 0 {
		return Connection{}, ErrEmpty
	}
	u, fromDistance := n.nearestJunction(from)
	v, toDistance := n.nearestJunction(to)
	return Connection{
		Connected: n.graph.Connected(int(u), int(v)),
		From:      n.junctions.Items[u].at, FromDistance: fromDistance,
		To: n.junctions.Items[v].at, ToDistance: toDistance,
	}, nil
}

func (n *Network) nearestJunction(p orb.Point) (nearest int32, distance float64) {
	if id, exact := n.places.Get(p).Junction(); exact {
		return id, 0
	}
	if n.nearby == nil {
		n.indexJunctions()
	}
	distance = math.Inf(1)
	n.nearby.Nearest(func(box orb.Bound) float64 { return n.metric.LowerBound(p, box) }, func(id int32) float64 {
		at, held := n.junctions.Items[id].at, n.junctions.Items[nearest].at
		if d := n.metric.Distance(p, at); cmp.Or(cmp.Compare(d, distance), slices.Compare(at[:], held[:])) < 0 {
			nearest, distance = id, d
		}
		return distance
	})
	return nearest, distance
}

func (n *Network) indexJunctions() {
	live := make([]int32, 0, n.junctions.Len())
	for id := range n.junctions.Items {
		if j := &n.junctions.Items[id]; j.degree > 0 {
			j.leaf = spatial.BuiltLeaf(len(live))
			live = append(live, int32(id))
		}
	}
	n.nearby = spatial.Build(len(live), func(i int) spatial.Entry {
		return spatial.Entry{Box: spatial.Around(n.junctions.Items[live[i]].at), Item: live[i]}
	})
}
