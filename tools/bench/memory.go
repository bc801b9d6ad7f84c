package main

import (
	"runtime"

	"github.com/planemsf/planemsf/internal/testkit/graphgen"
	"github.com/planemsf/planemsf/nearplanar"
	"github.com/planemsf/planemsf/planar"
)

// memorySection weighs the structures, and watches the heap under churn.
func memorySection(b *bench) error {
	side, edits := sideOf(b.scaled(1_000_000)), b.scaled(10_000_000)
	grid := graphgen.Grid(side).Weigh(seeded().Float64)
	crossed := graphgen.Overpasses(side, overpassShare, seeded()).Weigh(seeded().Float64)
	plane, near := bytesPerEdge(grid, planar.Build), bytesPerEdge(crossed, nearplanar.Build)

	b.table(sentence("Memory on that grid, and over ", edits, " mixed edits."), "structure", "bytes an edge", "allocations", "growth in bytes")
	planeAllocations, planeGrowth := churn(newPlanarEditor(grid), len(grid.Edges), edits)
	b.row("`planar`", plane, planeAllocations, planeGrowth)
	nearAllocations, nearGrowth := churn(newNearplanarEditor(crossed), len(crossed.Edges), edits)
	b.row("`nearplanar`", near, nearAllocations, nearGrowth)
	b.targets()
	b.atMost("`planar`, bytes an edge", 320, plane)
	return nil
}

// bytesPerEdge counts all that the graph keeps alive, spare capacity included.
func bytesPerEdge[G, E any](g *graphgen.Graph, build func([]planar.EdgeSpec, [][]int) (G, []E, error)) float64 {
	before := liveHeap()
	graph, _, err := build(g.Edges, g.Rotations)
	succeed(graph, err)
	after := liveHeap()
	runtime.KeepAlive(graph)
	runtime.KeepAlive(g)
	return ratio(after-before, len(g.Edges))
}

// churn deletes, inserts and reweights by turns, after a tenth as much to warm up.
func churn(ed editor, edges, edits int) (allocated, growth int) {
	r := seeded()
	run := func(edits int) {
		for range edits / 3 {
			e := r.IntN(edges)
			ed.remove(e)
			ed.restore(e, r.Float64())
			ed.reweight(r.IntN(edges), r.Float64())
		}
	}
	run(edits / 10)
	before := liveHeap()
	allocated = allocations(func() { run(edits) })
	growth = liveHeap() - before
	runtime.KeepAlive(ed)
	return allocated, growth
}
