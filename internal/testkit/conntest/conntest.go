// Package conntest is the conformance suite of the connectivity structures. It
// edits a structure and a naive graph alike, and compares the structure's
// answers with breadth-first search and with gonum's components.
package conntest

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

// Graph is what every structure answers.
type Graph interface {
	Connected(u, v int) bool
	ComponentSize(v int) int
	Components() int
	Vertices() int
	Check() error
}

type inserter interface{ Insert(u, v int) error }

type deleter interface{ Delete(u, v int) error }

// Subject describes a structure. What it leaves nil, the suite leaves out.
type Subject[G Graph] struct {
	New       func(vertices int) G // G must then have Insert
	Build     func(vertices int, edges [][2]int) (G, error)
	ErrVertex error
	ErrEdge   error // G must then have Delete
	// ForestsOnly gives the structure a spanning forest in place of each graph.
	ForestsOnly bool
}

// Run runs the whole suite.
func Run[G Graph](t *testing.T, s Subject[G]) {
	require.True(t, s.New != nil || s.Build != nil, "the subject has no constructor")
	for i, shape := range shapes(rand.New(rand.NewPCG(1981, 0))) {
		if s.ForestsOnly {
			shape = shape.spanningForest()
		}
		r := rand.New(rand.NewPCG(2001, uint64(i)))
		if s.New != nil {
			t.Run(shape.name+"/inserted", func(t *testing.T) { s.exercise(s.inserted(t, shape, r), shape, r) })
		}
		if s.Build != nil {
			t.Run(shape.name+"/built", func(t *testing.T) { s.exercise(s.built(t, shape), shape, r) })
		}
	}
	t.Run("refusals", s.refusals)
}

// inserted returns the shape, made edge by edge in random order.
func (s Subject[G]) inserted(t *testing.T, shape shape, r *rand.Rand) *trial {
	trial := newTrial(t, s.New(shape.vertices), shape.vertices, nil)
	for _, i := range r.Perm(len(shape.edges)) {
		trial.insert(shape.edges[i])
	}
	return trial
}

func (s Subject[G]) built(t *testing.T, shape shape) *trial {
	g, err := s.Build(shape.vertices, shape.edges)
	require.NoError(t, err)
	return newTrial(t, g, shape.vertices, shape.edges)
}

// exercise takes a trial that holds the whole shape through every kind of
// update that the subject has.
func (s Subject[G]) exercise(trial *trial, shape shape, r *rand.Rand) {
	if s.ErrEdge == nil {
		return
	}
	if s.New != nil {
		for _, e := range shape.edges { // every bridge, with all else in place
			trial.delete(e)
			trial.insert(e)
		}
		for range 3 * len(shape.edges) {
			trial.toggle(shape.edges[r.IntN(len(shape.edges))])
		}
	}
	for len(trial.edges) > 0 {
		e := trial.edges[r.IntN(len(trial.edges))]
		trial.delete(e)
		if !trial.model.Has(e[0], e[1]) {
			require.ErrorIs(trial.t, trial.graph.(deleter).Delete(e[0], e[1]), s.ErrEdge)
		}
	}
	trial.compare()
}

// refusals checks that a bad update is an error and changes nothing, and that a
// bad query panics.
func (s Subject[G]) refusals(t *testing.T) {
	r := rand.New(rand.NewPCG(2013, 0))
	shape := shape{vertices: 5, edges: [][2]int{{0, 1}, {1, 2}}}
	var trial *trial
	if s.Build != nil {
		trial = s.built(t, shape)
	} else {
		trial = s.inserted(t, shape, r)
	}
	// MinInt and MinInt+1 would name real vertices if they were cut to 32 bits.
	for _, bad := range []int{-1, shape.vertices, math.MaxInt, math.MinInt, math.MinInt + 1} {
		for _, e := range [][2]int{{bad, 1}, {0, bad}, {bad, bad}} {
			s.refuseVertex(trial, e)
		}
		require.Panics(t, func() { trial.graph.ComponentSize(bad) })
	}
	if s.ErrEdge != nil {
		for _, e := range [][2]int{{0, 2}, {0, 3}, {3, 4}, {1, 1}, {4, 4}} {
			require.ErrorIs(t, trial.graph.(deleter).Delete(e[0], e[1]), s.ErrEdge)
			trial.compare()
		}
	}
	s.exercise(trial, shape, r)
}

// refuseVertex tries everything with an edge that has an end out of range.
func (s Subject[G]) refuseVertex(trial *trial, e [2]int) {
	t, g := trial.t, trial.graph
	if s.Build != nil {
		_, err := s.Build(g.Vertices(), [][2]int{{2, 3}, e})
		require.ErrorIs(t, err, s.ErrVertex)
	}
	if s.New != nil {
		require.ErrorIs(t, g.(inserter).Insert(e[0], e[1]), s.ErrVertex)
	}
	if s.ErrEdge != nil {
		require.ErrorIs(t, g.(deleter).Delete(e[0], e[1]), s.ErrVertex)
	}
	require.Panics(t, func() { g.Connected(e[0], e[1]) })
	trial.compare()
}
