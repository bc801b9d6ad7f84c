package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/planemsf/planemsf/internal/testkit/digraphgen"
	"github.com/planemsf/planemsf/reach"
)

// roadworks is a graph with some arcs closed. Each round reopens the arc that has
// been closed longest and closes another, so the graph keeps its character.
type roadworks struct {
	digraphgen.Graph
	closed [][2]int
	random *rand.Rand
}

func newRoadworks(g digraphgen.Graph, closed int, seed uint64) *roadworks {
	w := &roadworks{Graph: g, random: rand.New(rand.NewPCG(seed, 7))}
	w.Arcs = slices.Clone(g.Arcs)
	for range closed {
		w.closeOne()
	}
	return w
}

func (w *roadworks) closeOne() [2]int {
	i := w.random.IntN(len(w.Arcs))
	a := w.Arcs[i]
	w.Arcs, w.closed = slices.Delete(w.Arcs, i, i+1), append(w.closed, a)
	return a
}

// updateCosts are the times of the updates of a trace.
type updateCosts struct{ inserts, deletes latencies }

func (c updateCosts) all() latencies { return slices.Concat(c.inserts, c.deletes) }

func (w *roadworks) round(g *reach.Graph, costs *updateCosts) error {
	var insertErr, deleteErr error
	open := w.closed[0]
	w.Arcs, w.closed = append(w.Arcs, open), w.closed[1:]
	costs.inserts.time(func() { insertErr = g.Insert(open[0], open[1]) })
	shut := w.closeOne()
	costs.deletes.time(func() { deleteErr = g.Delete(shut[0], shut[1]) })
	return errors.Join(insertErr, deleteErr)
}

// checkpoints is how often a phase is stopped for queries. The last stop has all T centres.
const checkpoints = 4

// playPhase edits through one phase and the rebuild that ends it. The stops are
// the same for all options with one T.
func (w *roadworks) playPhase(g *reach.Graph, stop func(i int) error) (costs updateCosts, err error) {
	for next, phase := 0, g.Stats().Phases; err == nil && g.Stats().Phases == phase; {
		if next < checkpoints && g.Stats().Centres*checkpoints >= (next+1)*g.Options().T {
			err = stop(next)
			next++
		} else {
			err = w.round(g, &costs)
		}
	}
	return costs, err
}

type distancer interface {
	Distance(u, v int) (hops int, ok bool)
}

// ask answers a batch of queries, and returns the mean time of one.
func ask(d distancer, pairs [][2]int) (answers []uint16, each time.Duration) {
	answers = slices.Repeat([]uint16{noPath}, len(pairs))
	total := timed(func() {
		for i, p := range pairs {
			if hops, ok := d.Distance(p[0], p[1]); ok {
				answers[i] = uint16(min(hops, noPath-1))
			}
		}
	})
	return answers, max(total/time.Duration(len(pairs)), 1)
}

// mistakes counts the answers of package reach that its samples can excuse.
type mistakes struct{ asked, wrong int }

func (m *mistakes) compare(got, want []uint16) error {
	m.asked += len(want)
	for i := range want {
		if got[i] < want[i] {
			return fmt.Errorf("a distance of %d was answered with %d", want[i], got[i])
		}
		if got[i] > want[i] {
			m.wrong++
		}
	}
	return nil
}

func percent[T int | uint64](part, whole T) string {
	return show(100*float64(part)/float64(whole)) + "%"
}

func randomPairs(g digraphgen.Graph, count int, r *rand.Rand) [][2]int {
	return digraphgen.Random(g.Vertices, count, r).Arcs
}

// nearbyPairs returns the ends of random walks of ten arcs.
func nearbyPairs(g digraphgen.Graph, count int, r *rand.Rand) [][2]int {
	arcs, pairs := packArcs(g, 0), randomPairs(g, count, r)
	for i, p := range pairs {
		at := uint16(p[0])
		for range 10 {
			if next := arcs.at(at); len(next) > 0 {
				at = next[r.IntN(len(next))]
			}
		}
		pairs[i][1] = int(at)
	}
	return pairs
}
