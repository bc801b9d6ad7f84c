package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/planemsf/planemsf/internal/graph/oracle"
	"github.com/planemsf/planemsf/internal/invariant"
	"github.com/planemsf/planemsf/internal/testkit/graphgen"
	"github.com/planemsf/planemsf/nearplanar"
)

// A soak edits one graph at random for a long time. Its own list of the edges,
// with their ranks, is all that the oracle sees.
type soak struct {
	editor *nearplanarEditor
	r      *rand.Rand
	heads  []int
	ranks  []int
	made   int
	counts map[string]int
}

// draw gives half the edges one of ten weights, so that ties are common.
func (s *soak) draw() float64 {
	if s.r.IntN(2) == 0 {
		return float64(s.r.IntN(10)) / 10
	}
	return s.r.Float64()
}

func (s *soak) step(deleteChance float64) {
	ed := s.editor
	switch e := s.r.IntN(len(ed.edges)); {
	case !ed.graph.Has(ed.edges[e]):
		s.insert(e)
		s.counts["inserts"]++
	case s.r.Float64() < deleteChance:
		ed.remove(e)
		s.counts["deletes"]++
	default:
		ed.specs[e].Weight = s.draw()
		ed.reweight(e, ed.specs[e].Weight)
		s.counts["reweights"]++
	}
}

// insert proposes any corners at all, so that the core's embedding drifts and
// many edges do not fit it. Now and then the edge moves to another vertex.
func (s *soak) insert(e int) {
	g, spec := s.editor.graph, &s.editor.specs[e]
	spec.Weight = s.draw()
	head := spec.V
	if s.r.IntN(100) == 0 {
		head = s.r.IntN(g.Vertices())
	}
	var err error
	s.editor.edges[e], _, err = g.Insert(spec.U, g.AnyDart(spec.U), head, g.AnyDart(head), spec.Weight)
	invariant.Must(err)
	s.heads[e] = head
	s.ranks[e] = s.made
	s.made++
}

// compare checks the forest against gonum's Kruskal, edge for edge.
func (s *soak) compare() error {
	ed := s.editor
	var live []int
	for e, handle := range ed.edges {
		if handle != (nearplanar.Edge{}) {
			live = append(live, e)
		}
	}
	slices.SortFunc(live, func(a, b int) int { return s.ranks[a] - s.ranks[b] })
	edges := make([]oracle.Edge, len(live))
	for i, e := range live {
		edges[i] = oracle.Edge{U: ed.specs[e].U, V: s.heads[e], Weight: ed.specs[e].Weight}
	}
	for i, chosen := range oracle.Forest(ed.graph.Vertices(), edges) {
		if chosen != ed.graph.InForest(ed.edges[live[i]]) {
			return fmt.Errorf("gonum disagrees on edge %v", edges[i])
		}
	}
	return nil
}

// soakSection makes ten million random edits, and checks the forest a thousand times.
func soakSection(b *bench) error {
	const waves = 20
	edits, every := b.scaled(10_000_000), b.scaled(10_000)
	s := &soak{r: seeded(), counts: map[string]int{}}
	start := graphgen.Overpasses(sideOf(b.scaled(10_000)), 0.05, s.r).Weigh(s.draw)
	s.editor = newNearplanarEditor(start)
	for _, e := range start.Edges {
		s.heads, s.ranks = append(s.heads, e.V), append(s.ranks, s.made)
		s.made++
	}
	g := s.editor.graph
	var components, offPlane []int
	for done := 1; done <= edits; done++ {
		s.step([]float64{0.1, 0.95}[done*waves/edits%2]) // by turns the graph fills up and falls apart
		if done%every != 0 {
			continue
		}
		if err := errors.Join(s.compare(), g.Check()); err != nil {
			return fmt.Errorf("after %d edits: %w", done, err)
		}
		components, offPlane = append(components, g.Components()), append(offPlane, g.OffPlaneEdges())
	}
	b.say("`nearplanar` made ", s.counts["inserts"], " inserts, ", s.counts["deletes"], " deletes and ", s.counts["reweights"],
		" reweights on ", g.Vertices(), " vertices. It had ", slices.Min(components), " to ", slices.Max(components), " components and ",
		slices.Min(offPlane), " to ", slices.Max(offPlane), " off-plane edges. All ", len(components),
		" comparisons with gonum's Kruskal agreed edge for edge, and `Check` passed each time.")
	return nil
}
