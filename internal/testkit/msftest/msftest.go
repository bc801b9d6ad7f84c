// Package msftest is the model that the property tests of planar and nearplanar
// compare with: a list of edges, and gonum's Kruskal after every step.
package msftest

import (
	"cmp"
	"iter"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/graph/oracle"
	"github.com/planemsf/planemsf/internal/testkit/graphgen"
	"github.com/planemsf/planemsf/internal/testkit/naive"
)

// Subject is a graph under test, with edge handles of type E.
type Subject[E comparable] interface {
	Vertices() int
	Edges() int
	Components() int
	ForestEdges() int
	Weight() float64
	Forest() iter.Seq[E]
	Ends(E) (u, v int)
	EdgeWeight(E) float64
	Rank(E) int64
	Connected(u, v int) bool
	Heaviest(u, v int) (E, bool)
	Replacement(E) (E, bool)
	Check() error
}

// Edge is what the model knows of an edge.
type Edge[E comparable] struct {
	oracle.Edge
	Handle E
	Rank   int64
}

// Model follows a Subject.
type Model[E comparable] struct {
	Edges   []Edge[E] // by rank
	t       *testing.T
	r       *rand.Rand
	subject Subject[E]
	forest  []E
}

// Weights are the distributions that tests draw from.
var Weights = map[string]func(*rand.Rand) float64{
	"distinct": (*rand.Rand).NormFloat64,
	"ties":     func(r *rand.Rand) float64 { return float64(r.IntN(3) - 1) },
	"equal":    func(*rand.Rand) float64 { return 1 },
	"extreme":  func(r *rand.Rand) float64 { return math.Ldexp(r.NormFloat64(), 200*r.IntN(9)-800) },
}

// New returns the model of a subject that was built from start.
func New[E comparable](t *testing.T, r *rand.Rand, subject Subject[E], start *graphgen.Graph, handles []E) *Model[E] {
	m := &Model[E]{t: t, r: r, subject: subject}
	for i, e := range start.Edges {
		m.Add(Edge[E]{oracle.Edge(e), handles[i], int64(i)})
	}
	m.forest = m.kruskal(m.Edges)
	var none E
	m.Verify(none, none)
	return m
}

// Add records an edge.
func (m *Model[E]) Add(e Edge[E]) {
	place, _ := slices.BinarySearchFunc(m.Edges, e, func(a, b Edge[E]) int { return cmp.Compare(a.Rank, b.Rank) })
	m.Edges = slices.Insert(m.Edges, place, e)
}

// Pick returns a random edge, to read or change.
func (m *Model[E]) Pick() *Edge[E] { return &m.Edges[m.r.IntN(len(m.Edges))] }

// Remove forgets an edge.
func (m *Model[E]) Remove(handle E) { m.Edges = without(m.Edges, handle) }

// Verify compares everything, given what the subject said of its last edit.
func (m *Model[E]) Verify(entered, left E) {
	t, g := m.t, m.subject
	require.NoError(t, g.Check())
	forest := m.kruskal(m.Edges)
	require.Equal(t, entered, gained(t, m.forest, forest), "entered")
	require.Equal(t, left, gained(t, forest, m.forest), "left")
	m.forest = forest

	actual := slices.Collect(g.Forest())
	require.Len(t, actual, len(forest))
	require.Zero(t, gained(t, actual, forest))
	require.Equal(t, len(m.Edges), g.Edges())
	require.Equal(t, len(forest), g.ForestEdges())
	require.Equal(t, g.Vertices()-len(forest), g.Components())
	total := new(big.Float).SetPrec(2200)
	for _, e := range m.Edges {
		u, v := g.Ends(e.Handle)
		require.True(t, e == Edge[E]{oracle.Edge{U: u, V: v, Weight: g.EdgeWeight(e.Handle)}, e.Handle, g.Rank(e.Handle)})
		if slices.Contains(forest, e.Handle) {
			total.Add(total, big.NewFloat(e.Weight))
		}
	}
	want, _ := total.Float64()
	require.Equal(t, want, g.Weight())
	m.verifyQueries()
}

// verifyQueries asks one random question of each kind, and answers it by
// making the edit that it is about.
func (m *Model[E]) verifyQueries() {
	t, g := m.t, m.subject
	var none E
	u, v := m.r.IntN(g.Vertices()), m.r.IntN(g.Vertices())
	require.Equal(t, m.Graph(none).Connected(u, v), g.Connected(u, v))

	free := Edge[E]{Edge: oracle.Edge{U: u, V: v, Weight: -math.MaxFloat64}}
	heaviest, ok := g.Heaviest(u, v)
	require.Equal(t, gained(t, m.kruskal(append(slices.Clip(m.Edges), free)), m.forest), heaviest)
	require.Equal(t, heaviest != none, ok)

	if len(m.Edges) > 0 {
		e := m.Pick().Handle
		replacement, ok := g.Replacement(e)
		require.Equal(t, gained(t, m.forest, m.kruskal(without(m.Edges, e))), replacement)
		require.Equal(t, replacement != none, ok)
	}
}

// Graph returns the forest without one edge, which may be none.
func (m *Model[E]) Graph(except E) naive.Graph {
	g := make(naive.Graph, m.subject.Vertices())
	for _, e := range without(m.Edges, except) {
		if slices.Contains(m.forest, e.Handle) {
			g.Add(e.U, e.V)
		}
	}
	return g
}

func (m *Model[E]) kruskal(edges []Edge[E]) (forest []E) {
	plain := make([]oracle.Edge, len(edges))
	for i, e := range edges {
		plain[i] = e.Edge
	}
	for i, chosen := range oracle.Forest(m.subject.Vertices(), plain) {
		if chosen {
			forest = append(forest, edges[i].Handle)
		}
	}
	return forest
}

func without[E comparable](edges []Edge[E], handle E) []Edge[E] {
	return slices.DeleteFunc(slices.Clone(edges), func(e Edge[E]) bool { return e.Handle == handle })
}

// gained returns the one edge that after has and before has not, if any.
func gained[E comparable](t *testing.T, before, after []E) (edge E) {
	for _, e := range after {
		if !slices.Contains(before, e) {
			require.Zero(t, edge, "two edges differ")
			edge = e
		}
	}
	return edge
}

// Shapes returns the plane graphs that tests start from.
func Shapes(r *rand.Rand) map[string]*graphgen.Graph {
	return map[string]*graphgen.Graph{
		"tree":          graphgen.Tree(20, r),
		"one vertex":    graphgen.Isolated(1),
		"two vertices":  graphgen.Isolated(2),
		"isolated":      graphgen.Isolated(14),
		"grid":          graphgen.Grid(5),
		"triangulation": graphgen.Triangulation(4),
		"star":          graphgen.Star(12),
		"wheel":         graphgen.Wheel(12),
		"cycle":         graphgen.Cycle(12),
	}
}

// Each runs test on every shape with every kind of weight, each with its own
// seeded source.
func Each(t *testing.T, shapes func(*rand.Rand) map[string]*graphgen.Graph,
	test func(t *testing.T, r *rand.Rand, start *graphgen.Graph, draw func() float64),
) {
	for shape := range shapes(rand.New(rand.NewPCG(0, 0))) {
		for kind, weight := range Weights {
			t.Run(shape+"/"+kind, func(t *testing.T) {
				var seed [32]byte
				copy(seed[:], shape+kind)
				r := rand.New(rand.NewChaCha8(seed))
				draw := func() float64 { return weight(r) }
				test(t, r, shapes(r)[shape].Weigh(draw), draw)
			})
		}
	}
}
