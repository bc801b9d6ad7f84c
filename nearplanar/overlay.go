package nearplanar

import (
	"math"

	"github.com/planemsf/planemsf/ett"
	"github.com/planemsf/planemsf/internal/ds/slab"
	"github.com/planemsf/planemsf/internal/ds/treap"
	"github.com/planemsf/planemsf/internal/invariant"
	"github.com/planemsf/planemsf/linkcut"
)

// The overlay is a multigraph of nodes and links, with a spanning forest that its
// caller chooses. It finds the heaviest link on a path of the forest, and the
// lightest spare across a cut.
//
// Calls of set and remove form a batch, which commit ends. Within a batch the
// forest links need not be a forest.
type overlay struct {
	links []link
	older func(a, b int32) bool // breaks ties between the edges that links stand for

	paths      linkcut.Forest    // the forest, with the weight of each link at its midpoint
	tours      *ett.Forest[mark] // the forest again
	spareLists treap.Forest      // the darts of the spares at each node, lightest first
	spares     int               // without loops

	entering, leaving []int32 // of the forest, in this batch
	opened            int32   // a forest link that is out of the tours until commit, or none

	sparesTried int // by all searches, so that a test can see that they prune
}

// A weighedEdge is an edge of the graph with a copy of its weight.
type weighedEdge struct {
	weight float64
	edge   int32
}

// noEdge is heavier than every edge.
var noEdge = weighedEdge{math.Inf(1), none}

// A link stands for a chain. Link l has the darts 2l and 2l+1, like an edge.
type link struct {
	weight float64
	edge   int32 // the chain's heaviest, which has that weight
	role   role
	ends   [2]int32
	tour   ett.Edge // zero unless the link is in the tours
}

type role uint8

const (
	absent role = iota
	spareLink
	forestLink
)

func (l *link) weighed() weighedEdge { return weighedEdge{l.weight, l.edge} }

func (o *overlay) init(older func(a, b int32) bool) {
	o.older, o.opened = older, none
	o.entering, o.leaving = make([]int32, 0, batchRoom), make([]int32, 0, batchRoom)
	o.tours = ett.New(0, o.combine)
	o.paths = *linkcut.NewSparse(0, 2) // only midpoints have weights
	o.paths.BreakTies(func(a, b int) bool { return o.lighter(linkAt(b), linkAt(a)) })
}

// The link-cut trees have a point for each node and for the middle of each link.
// The two kinds alternate, since both sets grow.
func nodePoint(n int32) int  { return 2*int(n) + 1 }
func midpoint(l int32) int   { return 2 * int(l) }
func linkAt(point int) int32 { return int32(point / 2) }

// A link's midpoint always hangs from its tail, and is joined to its head while
// the link is in the forest. So an exchange of two links is one local Swap.
func (o *overlay) tailHalf(l int32) (int, int) { return midpoint(l), nodePoint(o.links[l].ends[0]) }
func (o *overlay) headHalf(l int32) (int, int) { return midpoint(l), nodePoint(o.links[l].ends[1]) }

// coverNode makes room for the nodes up to n.
func (o *overlay) coverNode(n int32) {
	for o.tours.Vertices() <= int(n) {
		o.tours.AddVertex()
	}
	o.paths.AddNodes(max(nodePoint(n)+1-o.paths.Nodes(), 0))
}

// coverLink makes room for the links up to l.
func (o *overlay) coverLink(l int32) {
	if more := int(l) + 1 - len(o.links); more > 0 {
		o.links = slab.Extend(o.links, more, link{})
		o.spareLists.Extend(2 * more)
		o.paths.AddNodes(max(midpoint(l)+1-o.paths.Nodes(), 0))
	}
}

// set adds the link l, or changes it if it is there. Its ends never change.
func (o *overlay) set(l int32, ends [2]int32, heaviest weighedEdge, inForest bool) {
	o.coverLink(l)
	record := &o.links[l]
	switch {
	case record.role == absent:
		record.ends = ends
		invariant.Must(o.paths.Link(o.tailHalf(l)))
	case record.role == spareLink:
		o.removeSpare(l)
	case !inForest:
		o.leaving = append(o.leaving, l)
	}
	if record.role == absent || record.weighed() != heaviest {
		record.weight, record.edge = heaviest.weight, heaviest.edge
		invariant.Must(o.paths.SetWeight(midpoint(l), record.weight))
	}
	switch {
	case !inForest:
		record.role = spareLink
		o.addSpare(l)
	case record.role != forestLink:
		record.role, o.entering = forestLink, append(o.entering, l)
	}
}

// remove takes the link l away, if it is there.
func (o *overlay) remove(l int32) {
	o.coverLink(l)
	switch o.links[l].role {
	case spareLink:
		o.removeSpare(l)
		invariant.Must(o.paths.Cut(o.tailHalf(l)))
	case forestLink:
		o.leaving = append(o.leaving, l)
	}
	o.links[l].role = absent
}

// commit ends a batch, or a search.
func (o *overlay) commit() {
	for _, l := range o.leaving {
		if l == o.opened {
			o.opened = none
		} else {
			o.takeFromTours(l)
		}
	}
	if o.opened != none {
		o.addToTours(o.opened)
		o.opened = none
	}
	for _, l := range o.entering {
		o.addToTours(l)
	}
	if !o.swapPaths() {
		for _, l := range o.leaving {
			invariant.Must(o.paths.Cut(o.headHalf(l)))
		}
		for _, l := range o.entering {
			invariant.Must(o.paths.Link(o.headHalf(l)))
		}
	}
	for _, l := range o.leaving {
		if o.links[l].role == absent {
			invariant.Must(o.paths.Cut(o.tailHalf(l)))
		}
	}
	o.entering, o.leaving = o.entering[:0], o.leaving[:0]
}

// swapPaths updates the link-cut trees if the batch exchanges one forest link
// for another across the same cut, and reports whether it does.
func (o *overlay) swapPaths() bool {
	if len(o.entering) != 1 || len(o.leaving) != 1 {
		return false
	}
	u, v := o.headHalf(o.entering[0])
	a, b := o.headHalf(o.leaving[0])
	return o.paths.Swap(u, v, a, b) == nil
}

func (o *overlay) addToTours(l int32) {
	record := &o.links[l]
	var err error
	record.tour, err = o.tours.Link(int(record.ends[0]), int(record.ends[1]))
	invariant.Must(err)
}

func (o *overlay) takeFromTours(l int32) {
	invariant.Must(o.tours.Cut(o.links[l].tour))
	o.links[l].tour = ett.Edge{}
}

func (o *overlay) connected(a, b int32) bool { return o.tours.Connected(int(a), int(b)) }

// heaviestBetween returns the heaviest edge between two different nodes of one tree.
func (o *overlay) heaviestBetween(a, b int32) int32 {
	point, _ := o.paths.PathMax(nodePoint(a), nodePoint(b))
	return o.links[linkAt(point)].edge
}

// setSize says how many vertices the node n counts for.
func (o *overlay) setSize(n, size int32) { invariant.Must(o.tours.SetCount(int(n), int(size))) }

// treeSize returns the sum of the sizes in n's tree.
func (o *overlay) treeSize(n int32) int32 { return int32(o.tours.Size(int(n))) }

// sideSize returns the sum of the sizes on n's side of the forest link l.
func (o *overlay) sideSize(l, n int32) int32 {
	o.takeFromTours(l)
	defer o.addToTours(l)
	return o.treeSize(n)
}

// lighter orders the links. Within a batch two may stand for one edge.
func (o *overlay) lighter(a, b int32) bool {
	if o.links[a].weighed() == o.links[b].weighed() {
		return a < b
	}
	return o.before(o.links[a].weighed(), o.links[b].weighed())
}

func (o *overlay) before(a, b weighedEdge) bool {
	return a.weight < b.weight || a.weight == b.weight && o.older(a.edge, b.edge)
}
