package planar_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/graph/oracle"
	"github.com/planemsf/planemsf/internal/testkit/graphgen"
	"github.com/planemsf/planemsf/internal/testkit/msftest"
	"github.com/planemsf/planemsf/planar"
)

// embedding is a rotation system as plain lists.
type embedding [][]planar.Dart

func (em embedding) find(d planar.Dart) (v, i int) {
	for v, darts := range em {
		if i := slices.Index(darts, d); i >= 0 {
			return v, i
		}
	}
	panic("dart is in no rotation")
}

func (em embedding) face(first planar.Dart) (darts []planar.Dart) {
	for d := first; len(darts) == 0 || d != first; {
		darts = append(darts, d)
		v, i := em.find(d.Twin())
		d = em[v][(i+len(em[v])-1)%len(em[v])]
	}
	return darts
}

func (em embedding) insert(v int, after, d planar.Dart) {
	em[v] = slices.Insert(em[v], slices.Index(em[v], after)+1, d)
}

type walk struct {
	t         *testing.T
	r         *rand.Rand
	g         *planar.Graph
	model     *msftest.Model[planar.Edge]
	rotations embedding
	nextRank  int64
}

func (w *walk) corner() (int, planar.Dart) {
	v := w.r.IntN(len(w.rotations))
	if len(w.rotations[v]) == 0 {
		return v, planar.Dart{}
	}
	return v, w.rotations[v][w.r.IntN(len(w.rotations[v]))]
}

func (w *walk) insert(weight float64) planar.Change {
	u, afterU := w.corner()
	v, afterV := w.corner()
	fits := true
	if afterU != (planar.Dart{}) {
		face := w.rotations.face(afterU)
		if w.r.IntN(2) == 0 {
			afterV = face[w.r.IntN(len(face))]
			v, _ = w.rotations.find(afterV)
		}
		require.Equal(w.t, slices.Contains(face, afterV), w.g.SameFace(afterU, afterV))
		fits = slices.Contains(face, afterV) || !w.model.Graph(planar.Edge{}).Connected(u, v)
	}
	e, change, err := w.g.Insert(u, afterU, v, afterV, weight)
	if !fits {
		require.ErrorIs(w.t, err, planar.ErrNotPlanar)
		return change
	}
	require.NoError(w.t, err)
	w.rotations.insert(v, afterV, e.Head())
	w.rotations.insert(u, afterU, e.Tail())
	w.model.Add(msftest.Edge[planar.Edge]{Edge: oracle.Edge{U: u, V: v, Weight: weight}, Handle: e, Rank: w.nextRank})
	w.nextRank++
	return change
}

func (w *walk) delete() planar.Change {
	e := w.model.Pick().Handle
	components, bridge := w.g.Components(), w.g.IsBridge(e)
	change, err := w.g.Delete(e)
	require.NoError(w.t, err)
	require.Equal(w.t, bridge, w.g.Components() > components)
	w.model.Remove(e)
	for _, d := range []planar.Dart{e.Tail(), e.Head()} {
		v, i := w.rotations.find(d)
		w.rotations[v] = slices.Delete(w.rotations[v], i, i+1)
	}
	return change
}

func (w *walk) reweight(weight float64) planar.Change {
	e := w.model.Pick()
	e.Weight = weight
	change, err := w.g.Reweight(e.Handle, weight)
	require.NoError(w.t, err)
	return change
}

func (w *walk) verifyEmbedding() {
	faces, seen := 0, map[planar.Dart]bool{}
	for v, darts := range w.rotations {
		require.Len(w.t, slices.Collect(w.g.Rotation(v)), len(darts))
		if len(darts) == 0 {
			faces++
		}
		for i, d := range darts {
			next := darts[(i+1)%len(darts)]
			require.True(w.t, w.g.Next(d) == next && w.g.Prev(next) == d)
			if seen[d] {
				continue
			}
			face := w.rotations.face(d)
			require.True(w.t, slices.Equal(face, slices.Collect(w.g.Face(d))))
			for _, other := range face {
				seen[other] = true
			}
			faces++
		}
	}
	require.Equal(w.t, faces, w.g.Faces())
}

func TestRandomEdits(t *testing.T) {
	msftest.Each(t, msftest.Shapes, func(t *testing.T, r *rand.Rand, start *graphgen.Graph, draw func() float64) {
		g, edges, err := planar.Build(start.Edges, start.Rotations)
		require.NoError(t, err)
		w := &walk{t, r, g, msftest.New(t, r, g, start, edges), make(embedding, start.Vertices()), int64(len(edges))}
		for v, darts := range start.Rotations {
			for _, d := range darts {
				w.rotations[v] = append(w.rotations[v], [...]planar.Dart{edges[d/2].Tail(), edges[d/2].Head()}[d%2])
			}
		}
		for step := range 300 {
			var change planar.Change
			deletes := 2 + 4*(step/75%2) // by turns the graph grows and falls apart
			switch choice := r.IntN(10); {
			case step%100 == 99:
				require.Equal(t, len(w.rotations), g.AddVertex())
				w.rotations = append(w.rotations, nil)
			case g.Edges() > 0 && choice < deletes:
				change = w.delete()
			case g.Edges() > 0 && choice >= 7:
				change = w.reweight(draw())
			default:
				change = w.insert(draw())
			}
			w.model.Verify(change.Entered, change.Left)
			w.verifyEmbedding()
		}
	})
}
