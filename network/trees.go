package network

// The forest of a lazy network is still until something needs the trees. A reweight does
// not, in a run of edits whose results are unread: it only stores its weights, in O(1) each,
// and leaves the forest stale. One Kruskal settles that, as the run ends or the trees are built.

import (
	"weak"

	"github.com/planemsf/planemsf/internal/unread"
	"github.com/planemsf/planemsf/network/internal/embedding"
	"github.com/planemsf/planemsf/network/internal/forest"
	"github.com/planemsf/planemsf/network/internal/lines"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// findForest ends a build. The embedding is made meanwhile.
func (n *Network) findForest(weights []float64, embedded <-chan embedding.Embedding) {
	seed := forest.Seed{Ends: func(i int) (u, v int) { return n.vertices(&n.edges[i]) }, Weights: weights}
	if n.opts.Lazy {
		still := forest.NewStill(n.junctions.Limit(), seed)
		still.Embedding, n.forest = <-embedded, still
	} else {
		seed.Embedding = <-embedded
		n.growTrees(seed)
	}
	n.tallyForest()
}

func (n *Network) tallyForest() {
	n.built, n.toBuild, n.stale = runningTally{}, runningTally{}, false
	for i := 0; i < len(n.edges) && n.rules.Existing != ""; i++ {
		if n.inForest(&n.edges[i]) {
			n.tally(&n.edges[i], +1)
		}
	}
}

// needTrees builds the dynamic trees if that has been put off. It must come before any use of n.graph or n.positions.
func (n *Network) needTrees() {
	if n.graph == nil {
		n.growTrees(n.forest.(*forest.Still).Seed)
		n.tallyForest()
	}
}

type heldUnread = unread.Holder

func (n *Network) noteUnread(unread bool) {
	if n.unread = unread; n.stale {
		n.forest = forest.NewStill(n.junctions.Limit(), n.forest.(*forest.Still).Seed)
		n.tallyForest()
	}
}

func (n *Network) growTrees(seed forest.Seed) {
	n.forest = nil                            // the memory of a still one serves the trees
	n.lastSnapshot = weak.Pointer[Snapshot]{} // the trees may set other edges aside
	if n.positions == nil {
		n.indexPositions()
	}
	trees, handles := forest.NewDynamic(seed)
	for i, handle := range handles {
		n.edges[i].handle = handle
	}
	n.forest, n.graph = trees, trees.Graph
}

// indexPositions makes the index that the build had, before any edit.
func (n *Network) indexPositions() {
	inner := max(lines.CountSegments(n.lines.Items)-len(n.edges), 0)
	n.positions = topology.NewIndex(n.geometry, len(n.lines.Items), n.junctions.Limit()+inner)
	if n.rules.JoinsInner() {
		n.lines.EnterInner(n.positions)
	}
	n.junctions.Enter(n.positions)
}

// Weight returns the correctly rounded sum of the forest's weights, in O(1).
func (n *Network) Weight() float64 { return n.forest.Weight() }

func (e *edge) key() forest.Key { return forest.Key{Handle: e.handle, Rank: e.rank} }

func (n *Network) weightOf(e *edge) float64 { return n.forest.WeightOf(e.key()) }
func (n *Network) inForest(e *edge) bool    { return n.forest.Holds(e.key()) }
