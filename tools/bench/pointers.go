package main

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"time"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/ds/slab"
	"github.com/planemsf/planemsf/internal/testkit/graphgen"
	"github.com/planemsf/planemsf/nearplanar"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/planar"
)

// A reweighter keeps a minimum spanning forest under changes of weight.
type reweighter interface {
	reweight(e int, w float64)
	weight() float64
}

// A workload draws the edge and the new weight of each reweight.
type workload func(r *rand.Rand) (e int, w float64)

// A pace is the mean time of a reweight and its 99.9th percentile.
type pace struct{ mean, tail time.Duration }

// race gives every runner the same rounds of reweights, by turns. The first round
// warms up. The last times each reweight alone, for the tail, and the means come from
// the rounds between, in which the clock is read only twice.
func race(count int, draw workload, runners ...reweighter) []pace {
	r, paces := seeded(), make([]pace, len(runners))
	edges, weights := make([]int, count), make([]float64, count)
	liveHeap()
	for round := range repeats + 2 {
		for i := range edges {
			edges[i], weights[i] = draw(r)
		}
		for i, runner := range runners {
			if round > repeats {
				times := make(latencies, 0, count)
				for j, e := range edges {
					times.time(func() { runner.reweight(e, weights[j]) })
				}
				paces[i].mean, paces[i].tail = paces[i].mean/time.Duration(repeats*count), times.quantile(0.999)
				continue
			}
			took := timed(func() {
				for j, e := range edges {
					runner.reweight(e, weights[j])
				}
			})
			if round > 0 {
				paces[i].mean += took
			}
		}
	}
	return paces
}

// racePointers prints the row of one workload, and checks that both agree.
func (b *bench) racePointers(name string, count int, draw workload, ours, rival reweighter) error {
	paces := race(b.scaled(count), draw, ours, rival)
	if a, b := ours.weight(), rival.weight(); math.Abs(a-b) > 1e-9*a {
		return fmt.Errorf("%s: our forest weighs %v, but that of the pointers %v", name, a, b)
	}
	b.row(name, paces[0].mean, paces[1].mean, ratio(paces[1].mean, paces[0].mean), paces[0].tail, paces[1].tail)
	return nil
}

// pointersSection compares reweights with parent pointers: planar on generated
// graphs, and network on real ones.
func pointersSection(b *bench) error {
	b.table("A reweight, beside parent pointers.",
		"graph", "ours", "pointers", "pointers ÷ ours", "ours, 99.9th percentile", "pointers, 99.9th percentile")
	for _, vertices := range []int{100_000, 1_000_000} {
		side := sideOf(b.scaled(vertices))
		grid := graphgen.Grid(side).Weigh(rand.New(rand.NewPCG(1, 1)).Float64)
		draw := func(r *rand.Rand) (int, float64) { return r.IntN(len(grid.Edges)), r.Float64() }
		err := b.racePointers(sentence(side, " × ", side, " grid"), 100_000, draw, newPlanarEditor(grid), newPlanePointers(grid))
		if err != nil {
			return err
		}
	}
	ladder, draw := ladderWorkload(b.scaled(200_000))
	err := b.racePointers(sentence("ladder of ", ladder.Vertices()/2, " rungs"), 2000, draw, newPlanarEditor(ladder), newPlanePointers(ladder))
	if err != nil {
		return err
	}
	return b.eachRoadGraph(func(roads *roadGraph) error {
		return b.racePointers(roads.name, 50_000, roads.draw, roads, newGeneralPointers(roads.graph))
	})
}

// ladderWorkload keeps every rung dearer than every piece of a rail, so that all
// cycles are long.
func ladderWorkload(rungs int) (*graphgen.Graph, workload) {
	ladder := graphgen.Ladder(rungs)
	weigh := func(e int, r *rand.Rand) float64 {
		if ladder.Edges[e].V-ladder.Edges[e].U == rungs {
			return 1 + r.Float64()
		}
		return r.Float64()
	}
	r := rand.New(rand.NewPCG(1, 1))
	for e := range ladder.Edges {
		ladder.Edges[e].Weight = weigh(e, r)
	}
	return ladder, func(r *rand.Rand) (int, float64) {
		e := r.IntN(len(ladder.Edges))
		return e, weigh(e, r)
	}
}

// overlaySection shows what each layer above the plane core adds to a reweight.
// The core alone skips the reweights of off-plane edges. Edges are taken as
// straight, which leaves a few more of them off-plane than in the network.
func overlaySection(b *bench) error {
	b.table("A reweight in each layer.",
		"network", "off-plane", "`planar`", "`nearplanar`", "`nearplanar` ÷ `planar`", "`network` ÷ `nearplanar`", "`nearplanar` with no core")
	return b.eachRoadGraph(func(roads *roadGraph) error {
		drawn := &graphgen.Graph{Edges: roads.graph.Edges, Rotations: nearplanar.Rotations(roads.points, roads.graph.Edges)}
		near, coreless := newNearplanarEditor(drawn), newNearplanarEditor(roads.graph)
		paces := race(b.scaled(50_000), roads.draw, coreAlone{newPlanarEditor(drawn)}, near, roads, coreless)
		if near.weight() != roads.weight() || coreless.weight() != roads.weight() {
			return fmt.Errorf("%s: the layers disagree on the forest's weight", roads.name)
		}
		b.row(roads.name, sentence(100*ratio(near.graph.OffPlaneEdges(), near.graph.Edges()), "%"),
			paces[0].mean, paces[1].mean, ratio(paces[1].mean, paces[0].mean), ratio(paces[2].mean, paces[1].mean), paces[3].mean)
		return nil
	})
}

// coreAlone ignores the edges that its graph left out.
type coreAlone struct{ *planarEditor }

func (c coreAlone) reweight(e int, w float64) {
	if c.edges[e] != (planar.Edge{}) {
		c.planarEditor.reweight(e, w)
	}
}

// A roadGraph is a real network, and the same as a bare graph.
type roadGraph struct {
	name    string
	network *network.Network
	ids     []string
	graph   *graphgen.Graph
	points  []orb.Point // of the vertices
}

func (g *roadGraph) reweight(e int, w float64) { succeed(g.network.Reweight(g.ids[e], w)) }
func (g *roadGraph) weight() float64           { return g.network.Weight() }

// draw multiplies the first weight of a random edge by a log-normal factor.
func (g *roadGraph) draw(r *rand.Rand) (int, float64) {
	e := r.IntN(len(g.ids))
	return e, g.graph.Edges[e].Weight * math.Exp(r.NormFloat64())
}

// eachRoadGraph reads, one at a time, the real networks whose folders are named.
func (b *bench) eachRoadGraph(use func(*roadGraph) error) error {
	for _, file := range []struct {
		folder, name string
		crs          network.CRS
	}{
		{b.networks, "usa_can_roads", network.Auto}, {b.networks, "porto", network.Auto}, {b.large, "moscow", network.Planar},
	} {
		if file.folder == "" {
			continue
		}
		roads, err := readRoadGraph(filepath.Join(file.folder, file.name+".geojson.gz"), file.crs)
		if err != nil {
			return err
		}
		roads.name = file.name
		if err := use(roads); err != nil {
			return err
		}
	}
	if b.networks == "" || b.large == "" {
		b.say("Some real networks were not measured: -networks or -large names no folder.")
	}
	return nil
}

func readRoadGraph(path string, crs network.CRS) (*roadGraph, error) {
	text, err := unzip(path)
	if err != nil {
		return nil, err
	}
	n, _, err := netfile.Read(bytes.NewReader(text), network.Options{UndoLimit: network.NoUndo, CRS: crs})
	if err != nil {
		return nil, err
	}
	g := &roadGraph{network: n, graph: new(graphgen.Graph)}
	for e := range n.Edges() {
		g.ids = append(g.ids, e.ID.String())
		g.graph.Edges = append(g.graph.Edges, planar.EdgeSpec{U: int(e.From), V: int(e.To), Weight: e.Weight})
		line := e.Span.LineString()
		g.points = slab.Cover(g.points, int(max(e.From, e.To)), orb.Point{})
		g.points[e.From], g.points[e.To] = line[0], line[len(line)-1]
	}
	g.graph.Rotations = make([][]int, len(g.points))
	return g, nil
}
