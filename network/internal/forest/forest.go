// Package forest gives a network its minimum spanning forest in one of two forms.
//
// A [Dynamic] forest is the trees of package nearplanar, and can be edited. A [Still]
// one is the result of Kruskal's algorithm, which takes half the memory and serves
// until an edit needs the trees. Both choose the same edges, and add them up to the same bits.
package forest

import (
	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/ds/exactsum"
	"github.com/planemsf/planemsf/internal/graph/kruskal"
	"github.com/planemsf/planemsf/internal/invariant"
	"github.com/planemsf/planemsf/nearplanar"
	"github.com/planemsf/planemsf/network/internal/embedding"
)

// A Forest answers each question in O(1).
type Forest interface {
	// Weight is the correctly rounded sum of the weights in the forest.
	Weight() float64
	WeightOf(Key) float64
	Holds(Key) bool
	// Edges counts those of the whole graph.
	Edges() int
	ForestEdges() int
	OffPlaneEdges() int
}

// A Key names an edge in either form.
type Key struct {
	Handle nearplanar.Edge // zero in a still forest
	Rank   int64           // the order in which edges were made, which in a build is their index
}

// A Seed is a graph as a build leaves it. Either form grows from it.
type Seed struct {
	Ends      func(edge int) (u, v int)
	Weights   []float64
	Embedding embedding.Embedding
}

// Still is a forest that does not follow edits. After a change of its Weights, only a new one has the right edges.
type Still struct {
	Seed
	chosen []bool
	count  int
	weight float64
}

// NewStill runs Kruskal's algorithm, in O(n log n). It reads nothing of the seed's embedding, which may be set later.
func NewStill(vertices int, seed Seed) *Still {
	f, parts := &Still{Seed: seed, chosen: make([]bool, len(seed.Weights))}, unionfind.New(vertices)
	for _, i := range kruskal.Order(len(f.Weights), func(i int) float64 { return f.Weights[i] }) {
		f.chosen[i] = parts.Union(f.Ends(int(i)))
	}
	var total exactsum.Sum
	for i, weight := range f.Weights {
		if f.chosen[i] {
			f.count++
			total.Add(weight)
		}
	}
	f.weight = total.Value()
	return f
}

// Weight implements [Forest].
func (f *Still) Weight() float64 { return f.weight }

// WeightOf implements [Forest].
func (f *Still) WeightOf(e Key) float64 { return f.Weights[e.Rank] }

// Holds implements [Forest].
func (f *Still) Holds(e Key) bool { return f.chosen[e.Rank] }

// Edges implements [Forest].
func (f *Still) Edges() int { return len(f.Weights) }

// ForestEdges implements [Forest].
func (f *Still) ForestEdges() int { return f.count }

// OffPlaneEdges implements [Forest].
func (f *Still) OffPlaneEdges() int { return len(f.Weights) - f.Embedding.Pieces() }

// Dynamic is a forest that can be edited, through its graph.
type Dynamic struct{ *nearplanar.Graph }

// NewDynamic builds the trees, in O(n log n), and returns the handle of each edge.
func NewDynamic(seed Seed) (Dynamic, []nearplanar.Edge) {
	specs := make([]nearplanar.EdgeSpec, len(seed.Weights))
	for i := range specs {
		u, v := seed.Ends(i)
		specs[i] = nearplanar.EdgeSpec{U: u, V: v, Weight: seed.Weights[i]}
	}
	graph, handles, err := nearplanar.Build(specs, seed.Embedding.Rotations())
	invariant.Must(err)
	return Dynamic{graph}, handles
}

// WeightOf implements [Forest].
func (f Dynamic) WeightOf(e Key) float64 { return f.EdgeWeight(e.Handle) }

// Holds implements [Forest].
func (f Dynamic) Holds(e Key) bool { return f.InForest(e.Handle) }
