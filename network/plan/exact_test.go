package plan_test

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/nettest"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan"
)

// A model is a graph with a vertex at every junction and at every site. It
// shares no code with the package, and needs planar coordinates.
type model struct {
	vertices map[orb.Point]int
	arcs     [][]modelArc
}

type modelArc struct {
	to     int
	weight float64
}

func (m *model) addVertex() int {
	m.arcs = append(m.arcs, nil)
	return len(m.arcs) - 1
}

func (m *model) junction(p orb.Point) int {
	if _, known := m.vertices[p]; !known {
		m.vertices[p] = m.addVertex()
	}
	return m.vertices[p]
}

func (m *model) join(u, v int, weight float64) {
	m.arcs[u], m.arcs[v] = append(m.arcs[u], modelArc{v, weight}), append(m.arcs[v], modelArc{u, weight})
}

// lengthTo returns how far along line the first point nearest to p lies.
func lengthTo(line orb.LineString, p orb.Point) float64 {
	for i := range len(line) - 1 {
		if planar.DistanceFromSegment(line[i], line[i+1], p) <= planar.DistanceFrom(line, p)+1e-9 {
			return planar.Length(line[:i+1]) + planar.Distance(line[i], p)
		}
	}
	panic("no segment is the nearest")
}

// newModel returns the graph, and the vertices of the sites.
func newModel(n *network.Network, sites []plan.Attachment) (m *model, terminals []int) {
	m = &model{vertices: map[orb.Point]int{}}
	for e := range n.Edges() {
		line := e.Span.LineString()
		var stops []float64
		for _, s := range sites {
			if s.Edge == e.ID {
				stops = append(stops, lengthTo(line, s.At))
			}
		}
		at, walked := m.junction(line[0]), 0.0
		for _, stop := range slices.Sorted(slices.Values(stops)) {
			next := m.addVertex()
			m.join(at, next, e.Weight*(stop-walked)/e.Length)
			at, walked, terminals = next, stop, append(terminals, next)
		}
		m.join(at, m.junction(line[len(line)-1]), e.Weight*max(e.Length-walked, 0)/e.Length)
	}
	return m, terminals
}

// optimum is the algorithm of Dreyfus and Wagner: cost[set][v] is the weight of
// the lightest tree that holds v and that set of the other terminals.
func (m *model) optimum(terminals []int) float64 {
	root, others := terminals[0], terminals[1:]
	cost := make([][]float64, 1<<len(others))
	cost[0] = make([]float64, len(m.arcs))
	for set := 1; set < len(cost); set++ {
		best := slices.Repeat([]float64{math.Inf(1)}, len(m.arcs))
		for i, t := range others {
			if set == 1<<i {
				best[t] = 0
			}
		}
		for part := (set - 1) & set; part > set^part; part = (part - 1) & set {
			for v, first := range cost[part] {
				if sum := first + cost[set^part][v]; sum < best[v] {
					best[v] = sum
				}
			}
		}
		cost[set] = m.relax(best)
	}
	return cost[len(cost)-1][root]
}

// relax is Bellman and Ford's algorithm.
func (m *model) relax(cost []float64) []float64 {
	changed := slices.Repeat([]bool{true}, len(cost))
	for slices.Contains(changed, true) {
		for v := range changed {
			if !changed[v] {
				continue
			}
			changed[v] = false
			for _, a := range m.arcs[v] {
				if cost[v]+a.weight < cost[a.to] {
					cost[a.to], changed[a.to] = cost[v]+a.weight, true
				}
			}
		}
	}
	return cost
}

// district returns the edges nearest to a random one, with their weights, as a
// planar network, and the edges of its largest component.
func district(t *testing.T, edges []network.Edge, size int, r *rand.Rand) (*network.Network, []network.Edge) {
	start := func(e *network.Edge) orb.Point { return e.Span.Line.Points[e.Span.First] }
	centre := start(&edges[r.IntN(len(edges))])
	distances := make([]float64, len(edges))
	for i := range edges {
		distances[i] = planar.Distance(centre, start(&edges[i]))
	}
	radius := slices.Sorted(slices.Values(distances))[min(size, len(edges))-1]
	b := network.NewBuilder(network.Options{CRS: network.Planar, Junctions: network.Ends, Weight: "cost"})
	for i := range edges {
		if distances[i] <= radius {
			b.Add(road("", edges[i].Weight, edges[i].Span.LineString()...))
		}
	}
	n, err := b.Build()
	require.NoError(t, err)
	components := make([][]network.Edge, n.Summary().Components)
	for e := range n.Edges() {
		components[e.Component-1] = append(components[e.Component-1], e)
	}
	return n, slices.MaxFunc(components, func(a, b []network.Edge) int { return cmp.Compare(len(a), len(b)) })
}

func sitesOn(edges []network.Edge, count int, r *rand.Rand) (sites []netfile.Site) {
	for range count {
		line := edges[r.IntN(len(edges))].Span.LineString()
		i, t := r.IntN(len(line)-1), r.Float64()
		a, b := line[i], line[i+1]
		sites = append(sites, netfile.Site{Point: orb.Point{a[0] + t*(b[0]-a[0]), a[1] + t*(b[1]-a[1])}})
	}
	return sites
}

// Run with -v for the figures of docs/performance.md.
func TestConnectIsNearTheOptimumOnRealRoads(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(6, 6))
	var cases, optimal int
	var total, worst float64
	for _, name := range []string{"porto", "monaco", "cambridge_streets", "hacettepe", "ky4_pipes"} {
		edges := slices.Collect(nettest.Real(t, name, network.Options{}).Edges())
		for range 5 {
			n, mainland := district(t, edges, 2000, r)
			for _, count := range []int{4, 6, 8, 10} {
				layout := connect(t, n, sitesOn(mainland, count, r))
				require.Equal(t, 1, layout.Summary.Components)
				m, terminals := newModel(n, layout.Sites)
				excess := layout.Summary.Weight/m.optimum(terminals) - 1
				require.GreaterOrEqual(t, excess, -1e-6, "lighter than the optimum")
				cases, total, worst = cases+1, total+excess, max(worst, excess)
				if excess < 1e-6 {
					optimal++
				}
			}
		}
	}
	t.Logf("%d cases, %d optimal; above the optimum by %.3f%% on average, %.2f%% at worst", cases, optimal, 100*total/float64(cases), 100*worst)
	assert.Less(t, total/float64(cases), 0.01)
	assert.Less(t, worst, 0.05)
}
