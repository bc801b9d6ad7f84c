package main

import (
	"errors"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/planemsf/planemsf/internal/testkit/digraphgen"
	"github.com/planemsf/planemsf/reach"
)

// A reachVariant is a choice among Martins's changes.
type reachVariant struct {
	name string
	opts reach.Options
}

var reachVariants = []reachVariant{
	{"none", reach.Options{}},
	{"spread", reach.Options{SpreadPivots: 2}},
	{"cover", reach.Options{CoverVertices: true}},
	{"centres", reach.Options{CentresAsPivots: true}},
	{"all three", reach.Options{SpreadPivots: 2, CoverVertices: true, CentresAsPivots: true}},
}

// A reachCase is one graph and one kind of query, and what was measured on them.
type reachCase struct {
	name     string
	graph    digraphgen.Graph
	pairs    func(digraphgen.Graph, int, *rand.Rand) [][2]int
	variants []reachVariant

	batches                     []reachBatch // one for each checkpoint
	searches, lookups, rebuilds latencies
	runs                        []reachRun
}

type reachBatch struct {
	pairs [][2]int
	want  []uint16
}

// A reachRun is one phase of one variant.
type reachRun struct {
	variant string
	updates updateCosts
	queries latencies
	errs    mistakes
	stats   reach.Stats // at the last checkpoint
}

// reachSection is the experiment that §7.1.1 of Martins's dissertation proposes.
func reachSection(b *bench) error {
	grid := func(vertices int) digraphgen.Graph {
		side := sideOf(b.scaled(vertices))
		return digraphgen.Streets(side, side)
	}
	n, plain := grid(5000).Vertices, reachVariants[:1]
	target := &reachCase{name: "grid", graph: grid(5000), pairs: randomPairs, variants: reachVariants}
	cases := []*reachCase{
		{name: "grid", graph: grid(400), pairs: randomPairs, variants: reachVariants},
		{name: "grid", graph: grid(1600), pairs: randomPairs, variants: reachVariants},
		target,
		{name: "grid", graph: grid(10_000), pairs: randomPairs, variants: reachVariants},
		{name: "grid, nearby pairs", graph: grid(5000), pairs: nearbyPairs, variants: plain},
		{name: "corridor", graph: digraphgen.Streets(10, n/10), pairs: randomPairs, variants: plain},
		{name: "random", graph: digraphgen.Random(n, 3*n, seeded()), pairs: randomPairs, variants: plain},
	}
	for _, c := range cases {
		for _, v := range c.variants {
			if err := c.measure(v, b.scaled(20_000)); err != nil {
				return err
			}
		}
	}
	b.reachTimes(cases)
	b.reachBreakEven(cases)
	b.targets()
	last := checkpoints - 1
	b.atLeast(sentence("query against bidirectional search, grid of ", n, " vertices, all T centres"),
		20, ratio(target.searches[last], target.runs[0].queries[last]))
	b.reachCounts(cases)
	return b.reachErrors()
}

func (c *reachCase) measure(v reachVariant, queries int) error {
	works := newRoadworks(c.graph, max(len(c.graph.Arcs)/100, 1), 1)
	g, err := reach.New(works.Vertices, works.Arcs, v.opts)
	if err != nil {
		return err
	}
	liveHeap()
	run := reachRun{variant: v.name}
	run.updates, err = works.playPhase(g, func(i int) error {
		if i == len(c.batches) {
			if err := c.measureBaselines(works.Graph, queries); err != nil {
				return err
			}
		}
		got, each := ask(g, c.batches[i].pairs)
		run.queries, run.stats = append(run.queries, each), g.Stats()
		return run.errs.compare(got, c.batches[i].want)
	})
	c.runs = append(c.runs, run)
	return err
}

// measureBaselines draws the batch of a checkpoint. Neither baseline is charged
// for allocating, nor the search for keeping its graph up to date.
func (c *reachCase) measureBaselines(g digraphgen.Graph, queries int) error {
	pairs := c.pairs(g, queries, rand.New(rand.NewPCG(uint64(len(c.batches)), 8)))
	matrix := newDistanceMatrix(g.Vertices)
	clear(matrix.hops) // takes the page faults
	c.rebuilds.time(func() { matrix.recompute(g) })
	want, lookup := ask(matrix, pairs)
	liveHeap()
	searched, search := ask(newTwoWaySearch(g), pairs)
	if !slices.Equal(want, searched) {
		return errors.New("the bidirectional search disagrees with the full recompute")
	}
	c.batches = append(c.batches, reachBatch{pairs, want})
	c.searches, c.lookups = append(c.searches, search), append(c.lookups, lookup)
	return nil
}

func (b *bench) reachTimes(cases []*reachCase) {
	b.table("Mean times of reach.Graph over one phase. The insertions include the rebuild that ends it, which is the worst update.",
		"graph", "vertices", "changes", "delete", "insert", "worst update", "query", "search ÷ query")
	for _, c := range cases {
		for _, r := range c.runs {
			b.row(c.name, c.graph.Vertices, r.variant, r.updates.deletes.mean(), r.updates.inserts.mean(),
				r.updates.all().quantile(1), r.queries.mean(), ratio(c.searches.mean(), r.queries.mean()))
		}
	}
}

func (b *bench) reachBreakEven(cases []*reachCase) {
	b.table("The baselines, and the queries per update at which the default options take less time in all.",
		"graph", "vertices", "search", "recompute", "its lookup", "wins over search", "wins over recompute")
	for _, c := range cases {
		update, query := c.runs[0].updates.all().mean(), c.runs[0].queries.mean()
		b.row(c.name, c.graph.Vertices, c.searches.mean(), c.rebuilds.mean(), c.lookups.mean(),
			breakEven(update, query-c.searches.mean()), breakEven(update-c.rebuilds.mean(), query-c.lookups.mean()))
	}
}

// breakEven says at how many queries per update a structure is the cheaper,
// given how much more than its rival it spends on each.
func breakEven(update, query time.Duration) string {
	switch {
	case update >= 0 && query >= 0:
		return "never"
	case update <= 0 && query <= 0:
		return "always"
	case query < 0:
		return "above " + show(ratio(update, -query))
	}
	return "below " + show(ratio(-update, query))
}

func (b *bench) reachCounts(cases []*reachCase) {
	b.table(sentence("Counts: pivots and memory with all T centres, and the answers to ", cases[0].runs[0].errs.asked, " queries."),
		"graph", "vertices", "changes", "T", "pivots", "MB", "R1", "R2", "R3", "no path", "wrong")
	for _, c := range cases {
		for _, r := range c.runs {
			s, all := r.stats, uint64(r.errs.asked)
			b.row(c.name, c.graph.Vertices, r.variant, s.Centres, s.Pivots, float64(s.Bytes)/1e6,
				percent(s.R1, all), percent(s.R2, all), percent(s.R3, all), percent(s.NoPath, all), r.errs.wrong)
		}
	}
}
