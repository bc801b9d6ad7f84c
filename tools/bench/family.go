package main

import (
	"errors"
	"fmt"
	"runtime"
	"slices"

	"github.com/planemsf/planemsf/connectivity/cutset"
	"github.com/planemsf/planemsf/connectivity/evenshiloach"
	"github.com/planemsf/planemsf/connectivity/floodfill"
	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/hdt"
	"github.com/planemsf/planemsf/internal/invariant"
	"github.com/planemsf/planemsf/internal/testkit/graphgen"
)

// A member is a connectivity structure, with the updates that it has.
type member struct {
	name           string
	insert, delete func(u, v int) error
	connected      func(u, v int) bool
	components     func() int
}

func hdtMember(t toggleTrace) member {
	g := succeed(hdt.Build(t.vertices, t.start))
	return member{"hdt", g.Insert, g.Delete, g.Connected, g.Components}
}

// unionfindMember is for traces that start without edges.
func unionfindMember(t toggleTrace) member {
	g := unionfind.New(t.vertices)
	return member{"unionfind", g.Insert, nil, g.Connected, g.Components}
}

func floodfillMember(t toggleTrace) member {
	g := succeed(floodfill.Build(t.vertices, t.start))
	return member{"floodfill", nil, g.Delete, g.Connected, g.Components}
}

func evenshiloachMember(t toggleTrace) member {
	g := succeed(evenshiloach.Build(t.vertices, t.start))
	return member{"evenshiloach", nil, g.Delete, g.Connected, g.Components}
}

const cutsetDefaultBound = 1e-6

// cutsetMember also returns the times of inserting the first edges, during which
// its arrays grow.
func cutsetMember(t toggleTrace, errorBound float64) (m member, loading latencies) {
	g := succeed(cutset.NewSeeded(t.vertices, seeded().Uint64(), errorBound))
	for _, e := range t.start {
		loading.time(func() { invariant.Must(g.Insert(e[0], e[1])) })
	}
	return member{"cutset", g.Insert, g.Delete, g.Connected, g.Components}, loading
}

func (m member) update(s toggleStep) {
	if s.op == insertEdge {
		invariant.Must(m.insert(int(s.u), int(s.v)))
	} else {
		invariant.Must(m.delete(int(s.u), int(s.v)))
	}
}

// play times each step of a trace, and hands over the answers outside the timing.
func (m member) play(t toggleTrace, updates, queries *latencies, answer func(step int, connected bool)) {
	for i, s := range t.steps {
		if s.op != askConnected {
			updates.time(func() { m.update(s) })
			continue
		}
		var connected bool
		queries.time(func() { connected = m.connected(int(s.u), int(s.v)) })
		answer(i, connected)
	}
}

// memberRow plays a trace, and returns the answers and the final number of components.
func memberRow(b *bench, work string, t toggleTrace, build func(toggleTrace) member) (answers []bool, components int) {
	updates, queries := make(latencies, 0, len(t.steps)), make(latencies, 0, len(t.steps))
	answers = make([]bool, len(t.steps))
	before := liveHeap()
	m := build(t)
	liveHeap()
	m.play(t, &updates, &queries, func(step int, yes bool) { answers[step] = yes })
	bytes := ratio(liveHeap()-before, t.vertices)
	runtime.KeepAlive(t)
	b.row(work, "`"+m.name+"`", updates.mean(), updates.quantile(0.99), updates.quantile(1), queries.mean(), bytes)
	return answers, m.components()
}

// besideHDT plays a trace on a structure and on hdt, and compares their answers.
func besideHDT(b *bench, work string, t toggleTrace, build func(toggleTrace) member) error {
	answers, components := memberRow(b, work, t, build)
	wantAnswers, wantComponents := memberRow(b, "", t, hdtMember)
	if !slices.Equal(answers, wantAnswers) || components != wantComponents {
		return fmt.Errorf("%s: the answers differ from those of hdt", work)
	}
	return nil
}

func familySection(b *bench) error {
	r := seeded()
	large, medium, n := sideOf(b.scaled(1_000_000)), sideOf(b.scaled(100_000)), b.scaled(100_000)
	grid := graphgen.Grid(large)
	b.table("Each structure beside `hdt`. Every update is followed by a query on a random pair.",
		"work", "structure", "mean update", "99th percentile", "worst", "mean query", "bytes a vertex")
	err := errors.Join(
		besideHDT(b, sentence("insert all of a ", large, " × ", large, " grid"), sweep(grid, insertEdge), unionfindMember),
		besideHDT(b, "delete all of a spanning tree of that grid", sweep(spanningTree(grid), deleteEdge), floodfillMember),
		besideHDT(b, sentence("delete all of a ", medium, " × ", medium, " grid"), sweep(graphgen.Grid(medium), deleteEdge), evenshiloachMember),
		besideHDT(b, sentence("delete all ", 4*n, " random edges among ", n, " vertices"), sweep(graphgen.Random(n, 4*n, r), deleteEdge), evenshiloachMember),
	)

	var loading latencies
	buildCutset := func(t toggleTrace) member {
		m, times := cutsetMember(t, cutsetDefaultBound)
		loading = append(loading, times.quantile(1))
		return m
	}
	side, steps := sideOf(b.scaled(10_000)), b.scaled(100_000)
	halves := bridgedHalves(side*side/2, b.scaled(100_000), b.scaled(2000))
	err = errors.Join(err,
		besideHDT(b, sentence("toggle edges of a ", side, " × ", side, " grid, p = 0.5"), percolation(side, 0.5, steps), buildCutset),
		besideHDT(b, sentence("toggle a bridge amid ", len(halves.start), " edges and ", halves.vertices, " vertices"), halves, buildCutset),
	)
	b.say("While the first edges went in and its arrays grew, the worst insert of `cutset` took ", loading.quantile(1), ".")
	return errors.Join(err, cutsetErrors(b))
}

// cutsetErrors counts wrong answers, with hdt as the truth.
func cutsetErrors(b *bench) error {
	side, updates := sideOf(b.scaled(2500)), b.scaled(100_000)
	t := percolation(side, 0.5, 2*updates)
	b.table(sentence("Errors of `cutset` on a ", side, " × ", side, " grid, p = 0.5. After each update it is asked about that edge's ends, ",
		randomQueries, " random pairs, and the number of components, which shows any fault at all."),
		"error bound", "queries", "wrong answers", "updates", "wrong counts")
	for _, bound := range []float64{cutsetDefaultBound, 0.5} {
		m, _ := cutsetMember(t, bound)
		wrongAnswers, wrongCounts, err := countErrors(t, m, hdtMember(t))
		if err != nil {
			return err
		}
		b.row(bound, updates*(1+randomQueries), wrongAnswers, updates, wrongCounts)
	}
	return nil
}

const randomQueries = 9

// countErrors plays the updates of a trace, with queries of its own.
func countErrors(t toggleTrace, m, truth member) (wrongAnswers, wrongCounts int, err error) {
	r := seeded()
	for _, s := range t.steps {
		if s.op == askConnected {
			continue
		}
		m.update(s)
		truth.update(s)
		if m.components() != truth.components() {
			wrongCounts++
		}
		u, v := int(s.u), int(s.v)
		for range 1 + randomQueries {
			if got, want := m.connected(u, v), truth.connected(u, v); got && !want {
				return 0, 0, fmt.Errorf("%s says that %d and %d are connected, but they are not", m.name, u, v)
			} else if got != want {
				wrongAnswers++
			}
			u, v = r.IntN(t.vertices), r.IntN(t.vertices)
		}
	}
	return wrongAnswers, wrongCounts, nil
}
