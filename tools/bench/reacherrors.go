package main

import (
	"math"

	"github.com/planemsf/planemsf/internal/testkit/digraphgen"
	"github.com/planemsf/planemsf/reach"
)

// reachErrors counts wrong answers where they are likeliest: on a one-way ring
// paths are long and have no alternative.
func (b *bench) reachErrors() error {
	phases, queries := max(10/b.shrink, 2), b.scaled(25_000)
	columns := []string{"vertices", "C", "bound"}
	for _, v := range reachVariants {
		columns = append(columns, v.name)
	}
	b.table(sentence("Counts: wrong answers on a one-way ring with three arcs closed, among ", phases*checkpoints*queries,
		" queries in ", phases, " phases, and in brackets the mean number of pivots."), columns...)
	for _, size := range []int{200, 800} {
		n := b.scaled(size)
		for _, c := range []float64{0.1, 0.5, 1, 2} {
			cells := []any{n, c, show(100*min(1, 2*math.Pow(float64(n), -c))) + "%"}
			for _, v := range reachVariants {
				v.opts.C = c
				errs, pivots, err := countMistakes(digraphgen.Ring(n), v.opts, phases, queries)
				if err != nil {
					return err
				}
				cells = append(cells, sentence(errs.wrong, " (", pivots, ")"))
			}
			b.row(cells...)
		}
	}
	return nil
}

func countMistakes(start digraphgen.Graph, opts reach.Options, phases, queries int) (errs mistakes, meanPivots int, err error) {
	works, matrix, r := newRoadworks(start, 3, 2), newDistanceMatrix(start.Vertices), seeded()
	g, err := reach.New(works.Vertices, works.Arcs, opts)
	pivots := 0
	for phase := 0; phase < phases && err == nil; phase++ {
		_, err = works.playPhase(g, func(int) error {
			pivots += g.Stats().Pivots
			matrix.recompute(works.Graph)
			pairs := randomPairs(works.Graph, queries, r)
			want, _ := ask(matrix, pairs)
			got, _ := ask(g, pairs)
			return errs.compare(got, want)
		})
	}
	return errs, pivots / (phases * checkpoints), err
}
