package nearplanar_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/graph/oracle"
	"github.com/planemsf/planemsf/internal/testkit/graphgen"
	"github.com/planemsf/planemsf/internal/testkit/msftest"
	"github.com/planemsf/planemsf/nearplanar"
)

func shapes(r *rand.Rand) map[string]*graphgen.Graph {
	all := msftest.Shapes(r)
	all["K5"] = graphgen.Complete(5)
	all["K3,3"] = graphgen.Bipartite(3)
	all["dense"] = graphgen.Random(10, 70, r)
	all["sparse"] = graphgen.Random(30, 36, r)
	all["overpasses"] = graphgen.Overpasses(6, 0.25, r)
	return all
}

type edge = msftest.Edge[nearplanar.Edge]

type walk struct {
	t       *testing.T
	r       *rand.Rand
	g       *nearplanar.Graph
	model   *msftest.Model[nearplanar.Edge]
	deleted []edge
}

func (w *walk) corner(v int) nearplanar.Dart {
	darts := slices.Collect(w.g.Rotation(v))
	if len(darts) == 0 || w.r.IntN(10) == 0 {
		return nearplanar.Dart{}
	}
	d := darts[w.r.IntN(len(darts))]
	require.Equal(w.t, d, w.g.Prev(w.g.Next(d)))
	return d
}

// insert adds a new edge, or brings a deleted one back with its rank.
func (w *walk) insert(weight float64) (change nearplanar.Change) {
	n := w.g.Vertices()
	e := edge{Edge: oracle.Edge{U: w.r.IntN(n), V: w.r.IntN(n), Weight: weight}, Rank: w.g.NextRank()}
	var err error
	switch choice := w.r.IntN(6); {
	case choice == 0:
		e.Handle, change, err = w.g.InsertOffPlane(e.U, e.V, weight, e.Rank)
		require.True(w.t, w.g.OffPlane(e.Handle))
	case choice < 4 && len(w.deleted) > 0:
		e, w.deleted = w.deleted[0], w.deleted[1:]
		e.Handle, change, err = w.g.InsertRanked(e.U, w.corner(e.U), e.V, w.corner(e.V), e.Weight, e.Rank)
	default:
		e.Handle, change, err = w.g.Insert(e.U, w.corner(e.U), e.V, w.corner(e.V), weight)
	}
	require.NoError(w.t, err)
	w.model.Add(e)
	return change
}

func (w *walk) delete() nearplanar.Change {
	e := *w.model.Pick()
	require.Equal(w.t, len(w.model.Graph(nearplanar.Edge{}).Component(e.U)), w.g.ComponentSize(e.U))
	var want [2]int
	if w.g.InForest(e.Handle) {
		sides := w.model.Graph(e.Handle)
		want = [2]int{len(sides.Component(e.U)), len(sides.Component(e.V))}
	}
	tailSide, headSide := w.g.CutSizes(e.Handle)
	require.Equal(w.t, want, [2]int{tailSide, headSide})

	change, err := w.g.Delete(e.Handle)
	require.NoError(w.t, err)
	w.model.Remove(e.Handle)
	w.deleted = append(w.deleted, e)
	return change
}

func TestRandomEdits(t *testing.T) {
	msftest.Each(t, shapes, func(t *testing.T, r *rand.Rand, start *graphgen.Graph, draw func() float64) {
		// Low limits give even a small graph many chains, twigs and nodes.
		g, edges, err := nearplanar.BuildWithLimits(start.Edges, start.Rotations, 1+r.IntN(8), 1+r.IntN(6))
		require.NoError(t, err)
		w := &walk{t: t, r: r, g: g, model: msftest.New(t, r, g, start, edges)}
		for step := range 300 {
			var change nearplanar.Change
			deletes := 1 + 4*(step/75%2) // by turns the graph grows and falls apart
			switch choice := r.IntN(10); {
			case step%100 == 99:
				require.Equal(t, start.Vertices()+step/100, g.AddVertex())
			case g.Edges() > 0 && choice < deletes:
				change = w.delete()
			case g.Edges() > 0 && choice >= 6:
				e := w.model.Pick()
				e.Weight = draw()
				change, err = g.Reweight(e.Handle, e.Weight)
				require.NoError(t, err)
			default:
				change = w.insert(draw())
			}
			w.model.Verify(change.Entered, change.Left)
		}
	})
}
