package main

import (
	"errors"
	"fmt"
	"runtime"
	"time"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/testkit/graphgen"
)

// A toggleTrace is a graph and a sequence of updates and queries on it.
type toggleTrace struct {
	vertices     int
	start, final [][2]int
	steps        []toggleStep
}

type toggleStep struct {
	u, v int32
	op   toggleOp
}

type toggleOp int32

const (
	askConnected toggleOp = iota
	insertEdge
	deleteEdge
)

// percolation starts from a grid with each edge present with probability p.
// Half its steps toggle a random edge, and half ask about a random pair.
func percolation(side int, p float64, steps int) toggleTrace {
	r, all := seeded(), graphgen.Grid(side).Edges
	present := make([]bool, len(all))
	for i := range present {
		present[i] = r.Float64() < p
	}
	snapshot := func() (edges [][2]int) {
		for _, i := range r.Perm(len(all)) {
			if present[i] {
				edges = append(edges, [2]int{all[i].U, all[i].V})
			}
		}
		return edges
	}
	t := toggleTrace{vertices: side * side, start: snapshot()}
	for range steps / 2 {
		i, op := r.IntN(len(all)), deleteEdge
		if present[i] = !present[i]; present[i] {
			op = insertEdge
		}
		t.steps = append(t.steps,
			toggleStep{int32(all[i].U), int32(all[i].V), op},
			toggleStep{int32(r.IntN(t.vertices)), int32(r.IntN(t.vertices)), askConnected})
	}
	t.final = snapshot()
	return t
}

// chainedGrids is built to defeat the free tries: full grids in a chain of
// bridges, which are toggled. Every search tries a great many edges in vain.
func chainedGrids(side, grids, steps int) toggleTrace {
	r, size := seeded(), side*side
	t := toggleTrace{vertices: grids * size, start: graphgen.Chain(graphgen.Grid(side), grids)}
	for range steps / 2 {
		first := int32((1 + r.IntN(grids-1)) * size)
		t.steps = append(t.steps, toggleStep{first - 1, first, deleteEdge}, toggleStep{first - 1, first, insertEdge})
	}
	t.final = t.start
	return t
}

// hdtRow plays one trace. It returns the bytes a vertex at the end, and how many
// steps take as long as finding the components afresh.
func hdtRow(b *bench, name string, t toggleTrace) (bytes, speedup float64, err error) {
	var components int
	var rebuilds latencies
	for range repeats {
		rebuilds.timeAlone(func() {
			sets := unionfind.New(t.vertices)
			for _, e := range t.final {
				sets.Union(e[0], e[1])
			}
			components = sets.Components()
		})
	}
	rebuild := rebuilds.median()
	before := liveHeap()
	m := hdtMember(t)
	liveHeap()
	times := make(latencies, 0, len(t.steps))
	m.play(t, &times, &times, func(int, bool) {})
	row, mean := times.row(name), max(times.mean(), time.Nanosecond)
	bytes = ratio(liveHeap()-before, t.vertices)
	runtime.KeepAlive(t)
	if m.components() != components {
		return 0, 0, fmt.Errorf("%s: %d components, but union-find finds %d", name, m.components(), components)
	}
	b.row(append(row, bytes, rebuild, ratio(rebuild, mean))...)
	return bytes, ratio(rebuild, mean), nil
}

func hdtSection(b *bench) error {
	side, steps := sideOf(b.scaled(1_000_000)), b.scaled(1_000_000)
	b.table(sentence("`hdt`, over ", steps, " operations from a bulk build."),
		"graph", "mean", "99th percentile", "worst", "bytes a vertex", "union-find rebuild", "rebuild ÷ mean")
	grid := func(side int, p float64) (float64, float64, error) {
		return hdtRow(b, sentence(side, " × ", side, " grid, p = ", p), percolation(side, p, steps))
	}
	_, _, smallErr := grid(sideOf(b.scaled(100_000)), 0.5)
	critical, speedup, criticalErr := grid(side, 0.5)
	dense, _, denseErr := grid(side, 0.7)
	const grids = 64
	small := sideOf(b.scaled(1_000_000) / grids)
	_, _, chainErr := hdtRow(b, sentence(grids, " full grids of ", small, " × ", small, " in a chain"), chainedGrids(small, grids, steps))
	b.targets()
	b.atLeast("p = 0.5: union-find rebuild ÷ operation", 2500, speedup)
	b.atMost("p = 0.5: bytes a vertex", 400, critical)
	b.atMost("p = 0.7: bytes a vertex", 400, dense)
	return errors.Join(smallErr, criticalErr, denseErr, chainErr)
}
