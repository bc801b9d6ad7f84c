package main

import (
	"errors"
	"math"
	"os"
	"slices"
	"time"

	"github.com/planemsf/planemsf/internal/testkit/graphgen"
)

// A shape is a family of plane graphs. Its largest size has ten million edges.
type shape struct {
	name    string
	largest int
	make    func(vertices int) *graphgen.Graph
}

var shapes = []shape{
	{"grid", 5_000_000, func(n int) *graphgen.Graph { return graphgen.Grid(sideOf(n)) }},
	{"wheel", 5_000_000, graphgen.Wheel},
	{"cycle", 10_000_000, graphgen.Cycle},
}

// A curve is the cost of one kind of edit on one shape, by size.
type curve struct {
	shape, edit string
	vertices    []int
	costs       []time.Duration
}

// steepest returns the largest rise of cost for each tenfold size, from the
// second size on.
func (c curve) steepest() (factor float64) {
	for i := 2; i < len(c.costs); i++ {
		decades := math.Log10(ratio(c.vertices[i], c.vertices[i-1]))
		factor = max(factor, math.Pow(ratio(c.costs[i], c.costs[i-1]), 1/decades))
	}
	return factor
}

// growthSection shows the cost of an edit against size. A deleted edge comes
// back at once, so that the hub and the long faces stay whole.
func growthSection(b *bench) error {
	b.table("`planar` by size.", "shape", "vertices", "edges", "reweight", "delete or insert", "99th percentile", "worst")
	var curves []curve
	for _, s := range shapes {
		reweight, churn := curve{shape: s.name, edit: "reweight"}, curve{shape: s.name, edit: "delete or insert"}
		for _, n := range []int{10_000, 100_000, 1_000_000, s.largest} {
			g := s.make(b.scaled(n))
			costs, count := newTrial(g, newPlanarEditor), b.scaled(400_000)
			if err := errors.Join(
				fromFreshBuild(func() { costs.reweight(count) }, costs),
				fromFreshBuild(func() { costs.churn(count/2, 1) }, costs),
			); err != nil {
				return err
			}
			both := slices.Concat(costs.deletes, costs.inserts)
			all := slices.Concat(both, costs.reweights)
			b.row(s.name, g.Vertices(), len(g.Edges), costs.reweights.mean(), both.mean(), all.quantile(0.99), all.quantile(1))
			reweight.vertices = append(reweight.vertices, g.Vertices())
			reweight.costs, churn.costs = append(reweight.costs, costs.reweights.mean()), append(churn.costs, both.mean())
		}
		churn.vertices = reweight.vertices
		curves = append(curves, reweight, churn)
	}
	b.targets()
	for _, c := range curves {
		b.atMost(c.shape+", "+c.edit+": steepest rise for 10× the size", 2.5, c.steepest())
	}
	if b.plot == "" {
		return nil
	}
	return os.WriteFile(b.plot, plot(curves), 0o644)
}
