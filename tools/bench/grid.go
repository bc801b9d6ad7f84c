package main

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"time"

	"github.com/planemsf/planemsf/internal/graph/kruskal"
	"github.com/planemsf/planemsf/internal/testkit/graphgen"
)

const (
	overpassShare = 0.01
	gridTurns     = 5 * repeats
)

func sideOf(vertices int) int { return max(int(math.Round(math.Sqrt(float64(vertices)))), 8) }

// A trial is a graph under edits, and the times of each kind so far.
type trial struct {
	graph  *graphgen.Graph
	build  func(*graphgen.Graph) editor
	random *rand.Rand
	editor editor

	reweights, deletes, inserts latencies
}

func newTrial[E editor](g *graphgen.Graph, build func(*graphgen.Graph) E) *trial {
	r := seeded()
	return &trial{graph: g.Weigh(r.Float64), build: func(g *graphgen.Graph) editor { return build(g) }, random: r}
}

func (t *trial) reweight(count int) {
	t.reweights = append(t.reweights, timeReweights(t.editor, t.graph.Edges, count, t.random)...)
}

func (t *trial) churn(count, batch int) {
	deletes, inserts := timeChurn(t.editor, t.graph.Edges, count, batch, t.random)
	t.deletes, t.inserts = append(t.deletes, deletes...), append(t.inserts, inserts...)
}

// fromFreshBuild runs a workload so that the first edits after a build count,
// and checks the forests that it leaves.
func fromFreshBuild(workload func(), trials ...*trial) (err error) {
	for _, t := range trials {
		t.editor = t.build(t.graph)
	}
	liveHeap()
	workload()
	for _, t := range trials {
		err, t.editor = errors.Join(err, agreeWithKruskal(t.graph, t.editor.weight())), nil
	}
	return err
}

func (t *trial) rows(b *bench, name string) {
	b.row(t.reweights.row(name + " reweight")...)
	b.row(t.deletes.row(name + " delete")...)
	b.row(t.inserts.row(name + " insert")...)
}

// gridSection compares edits on a grid of a million vertices with recomputing.
func gridSection(b *bench) error {
	side, count := sideOf(b.scaled(1_000_000)), b.scaled(1_000_000)
	plane := newTrial(graphgen.Grid(side), newPlanarEditor)
	near := newTrial(graphgen.Overpasses(side, overpassShare, seeded()), newNearplanarEditor)
	batch := len(plane.graph.Edges) / 100

	var gonumRuns, plainRuns latencies
	reweights := func() {
		forGonum := toGonum(plane.graph)
		for turn := range gridTurns {
			if turn%(gridTurns/repeats) == 0 {
				gonumRuns.timeAlone(func() { gonumKruskal(forGonum) })
				plainRuns.timeAlone(func() { kruskal.Forest(plane.graph.Vertices(), plane.graph.Edges, nil) })
				liveHeap()
			}
			plane.reweight(count / gridTurns)
			near.reweight(count / gridTurns)
		}
	}
	churn := func() {
		for range gridTurns {
			plane.churn(count/2/gridTurns, batch)
			near.churn(count/2/gridTurns, batch)
		}
	}
	if err := errors.Join(fromFreshBuild(reweights, plane, near), fromFreshBuild(churn, plane, near)); err != nil {
		return err
	}
	gonum, plain := gonumRuns.median(), plainRuns.median()
	ours, searched, err := timeForestDeletes(near.graph, batch)
	if err != nil {
		return err
	}

	b.table(sentence("A ", side, " × ", side, " grid. One run of gonum's Kruskal takes ", gonum, ", of a plain one ", plain, "."), latencyColumns...)
	plane.rows(b, "`planar`")
	near.rows(b, "`nearplanar`, 1% overpasses,")
	b.row(ours.row("`nearplanar` delete of a forest edge")...)
	b.row(searched.row("the same by a search of the smaller side")...)
	b.targets()
	b.atLeast("gonum's Kruskal ÷ `planar` reweight", 1e6, ratio(gonum, plane.reweights.mean()))
	b.atLeast("plain Kruskal ÷ `planar` reweight", 5e4, ratio(plain, plane.reweights.mean()))
	b.atLeast("plain Kruskal ÷ `planar` delete", 2e4, ratio(plain, plane.deletes.mean()))
	b.atLeast("plain Kruskal ÷ `planar` insert", 2e4, ratio(plain, plane.inserts.mean()))
	b.atMost("`nearplanar` ÷ `planar`, reweight", 2.5, ratio(near.reweights.mean(), plane.reweights.mean()))
	b.atMost("`nearplanar` ÷ `planar`, delete", 2.5, ratio(near.deletes.mean(), plane.deletes.mean()))
	b.atMost("`nearplanar` ÷ `planar`, insert", 2.5, ratio(near.inserts.mean(), plane.inserts.mean()))
	b.atLeast("search ÷ forest delete, mean", 5, ratio(searched.mean(), ours.mean()))
	b.atLeast("search ÷ forest delete, 99th percentile", 15, ratio(searched.quantile(0.99), ours.quantile(0.99)))
	return nil
}

// timeForestDeletes deletes the same random forest edges with generalPointers and
// with nearplanar, each with the cache to itself, and compares their answers.
func timeForestDeletes(g *graphgen.Graph, count int) (ours, searched latencies, err error) {
	r := seeded()
	search := newGeneralPointers(g.Weigh(r.Float64))
	var trace [][2]int // each deleted edge and its replacement, which for a bridge is itself
	for len(trace) < count {
		if e := r.IntN(len(g.Edges)); search.inForest[e] && search.weights[e] < math.Inf(1) {
			var replacement int32
			search.weights[e] = math.Inf(1) // the rival's way to delete
			searched.time(func() { replacement = search.replace(int32(e)) })
			trace = append(trace, [2]int{e, int(replacement)})
		}
	}
	ed := newNearplanarEditor(g)
	liveHeap()
	for _, step := range trace {
		ours.time(func() { ed.remove(step[0]) })
		if step[1] != step[0] && !ed.graph.InForest(ed.edges[step[1]]) {
			return nil, nil, fmt.Errorf("the search replaces edge %d by %d, but nearplanar does not", step[0], step[1])
		}
	}
	return ours, searched, nil
}

// sparesSection makes the search as long as it can be: a bridge between two
// paths, each with half of the off-plane edges, none of which crosses it.
func sparesSection(b *bench) error {
	n := b.scaled(200_000) &^ 1
	b.table(sentence("Deleting a bridge with k/2 spares on each side, among ", n, " vertices."), "k", "mean", "for each spare")
	for _, k := range []int{n / 2000, n / 200, n / 20, n / 2} {
		r := seeded()
		g := graphgen.Cycle(n)
		for i := range k {
			half := i % 2 * n / 2
			g.AddOffPlane(half+r.IntN(n/2), half+r.IntN(n/2))
		}
		ed := newNearplanarEditor(g.Weigh(r.Float64))
		ed.remove(n - 1)
		var times latencies
		for range 20 {
			times.time(func() { ed.remove(n/2 - 1) })
			ed.restore(n/2-1, r.Float64())
		}
		b.row(k, times.mean(), times.mean()/time.Duration(max(1, k)))
	}
	return nil
}
