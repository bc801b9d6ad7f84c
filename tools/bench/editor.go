package main

import (
	"math/rand/v2"

	"github.com/planemsf/planemsf/internal/graph/rotation"
	"github.com/planemsf/planemsf/internal/invariant"
	"github.com/planemsf/planemsf/internal/testkit/graphgen"
	"github.com/planemsf/planemsf/nearplanar"
	"github.com/planemsf/planemsf/planar"
)

// An editor edits a generated graph by edge number. Each timed part includes
// the look-up of its handles.
type editor interface {
	reweight(e int, w float64)
	remove(e int)
	// restore puts a removed edge back where it was.
	restore(e int, w float64)
	weight() float64
}

// handles finds the corners of a removed edge without asking the graph, which
// would warm the cache for the insert.
type handles[E interface {
	comparable
	Tail() D
	Head() D
}, D any] struct {
	specs []planar.EdgeSpec
	prev  []int32
	edges []E // zero while removed
}

func previousDarts(start *graphgen.Graph) []int32 {
	next, err := rotation.Successors(start.Edges, start.Rotations)
	invariant.Must(err)
	prev := make([]int32, len(next))
	for d, after := range next {
		if after == rotation.Absent {
			prev[d] = rotation.Absent
		} else {
			prev[after] = int32(d)
		}
	}
	return prev
}

func (h *handles[E, D]) take(e int) (edge E) {
	edge, h.edges[e] = h.edges[e], edge
	return edge
}

func (h *handles[E, D]) corner(dart int) D {
	var none E
	for d := h.prev[dart]; d != rotation.Absent && int(d) != dart; d = h.prev[d] {
		switch e := h.edges[d/2]; {
		case e == none:
		case d%2 == 0:
			return e.Tail()
		default:
			return e.Head()
		}
	}
	return none.Tail()
}

type planarEditor struct {
	handles[planar.Edge, planar.Dart]
	graph *planar.Graph
}

func newPlanarEditor(start *graphgen.Graph) *planarEditor {
	graph, edges, err := planar.Build(start.Edges, start.Rotations)
	invariant.Must(err)
	return &planarEditor{handles[planar.Edge, planar.Dart]{start.Edges, previousDarts(start), edges}, graph}
}

func (p *planarEditor) reweight(e int, w float64) { succeed(p.graph.Reweight(p.edges[e], w)) }
func (p *planarEditor) remove(e int)              { succeed(p.graph.Delete(p.take(e))) }
func (p *planarEditor) weight() float64           { return p.graph.Weight() }

func (p *planarEditor) restore(e int, w float64) {
	var err error
	p.edges[e], _, err = p.graph.Insert(p.specs[e].U, p.corner(2*e), p.specs[e].V, p.corner(2*e+1), w)
	invariant.Must(err)
}

type nearplanarEditor struct {
	handles[nearplanar.Edge, nearplanar.Dart]
	graph *nearplanar.Graph
}

func newNearplanarEditor(start *graphgen.Graph) *nearplanarEditor {
	graph, edges, err := nearplanar.Build(start.Edges, start.Rotations)
	invariant.Must(err)
	return &nearplanarEditor{handles[nearplanar.Edge, nearplanar.Dart]{start.Edges, previousDarts(start), edges}, graph}
}

func (n *nearplanarEditor) reweight(e int, w float64) { succeed(n.graph.Reweight(n.edges[e], w)) }
func (n *nearplanarEditor) remove(e int)              { succeed(n.graph.Delete(n.take(e))) }
func (n *nearplanarEditor) weight() float64           { return n.graph.Weight() }

func (n *nearplanarEditor) restore(e int, w float64) {
	var err error
	if u, v := n.specs[e].U, n.specs[e].V; n.prev[2*e] == rotation.Absent {
		n.edges[e], _, err = n.graph.InsertOffPlane(u, v, w, n.graph.NextRank())
	} else {
		n.edges[e], _, err = n.graph.Insert(u, n.corner(2*e), v, n.corner(2*e+1), w)
	}
	invariant.Must(err)
}

// succeed returns the result of a call that no workload should make fail.
func succeed[T any](result T, err error) T {
	invariant.Must(err)
	return result
}

// timeReweights gives random edges random weights, and records them in specs.
func timeReweights(ed editor, specs []planar.EdgeSpec, count int, r *rand.Rand) latencies {
	times := make(latencies, 0, count)
	for range count {
		e, w := r.IntN(len(specs)), r.Float64()
		times.time(func() { ed.reweight(e, w) })
		specs[e].Weight = w
	}
	return times
}

// timeChurn deletes a batch of random edges and inserts them again in another
// order with new weights, until it has done about count of each.
func timeChurn(ed editor, specs []planar.EdgeSpec, count, batch int, r *rand.Rand) (deletes, inserts latencies) {
	deletes, inserts = make(latencies, 0, count), make(latencies, 0, count)
	order := r.Perm(len(specs))
	for done := 0; done < count; done += batch {
		edges := order[done%(len(order)-batch):][:batch]
		for _, e := range edges {
			deletes.time(func() { ed.remove(e) })
		}
		r.Shuffle(batch, func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
		for _, e := range edges {
			w := r.Float64()
			inserts.time(func() { ed.restore(e, w) })
			specs[e].Weight = w
		}
	}
	return deletes, inserts
}
