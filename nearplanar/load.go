package nearplanar

import (
	"github.com/planemsf/planemsf/internal/ds/slab"
	"github.com/planemsf/planemsf/internal/graph/kruskal"
	"github.com/planemsf/planemsf/internal/invariant"
)

// load builds the skeleton of H in bulk, and marks the edges of F. It is given
// the records with inForest set for the edges of the core's forest.
func (s *skeleton) load() {
	stubs := s.findStubs()
	s.loadTwigs(stubs)
	s.loadChains(stubs)
	s.chooseForest()
	s.loadOverlay()
}

// A stub is what the core's forest has left at a vertex while twigs come off it.
// One or two darts can be told from their XOR, so no adjacency lists are needed.
type stub struct {
	degree   int32
	darts    int32 // their XOR
	offPlane bool  // the vertex has an off-plane edge
}

func (s *skeleton) findStubs() []stub {
	stubs := make([]stub, len(s.vertices))
	for dart := range int32(2 * len(s.edges)) {
		record, at := &s.edges[dart>>1], &stubs[s.edges.origin(dart)]
		if record.inForest {
			at.degree++
			at.darts ^= dart
		}
		at.offPlane = at.offPlane || record.offPlane()
	}
	return stubs
}

// loadTwigs hangs leaves from their neighbours for as long as they are small.
func (s *skeleton) loadTwigs(stubs []stub) {
	for start := range int32(len(stubs)) {
		for v := start; stubs[v].degree == 1 && !stubs[v].offPlane && s.vertices[v].size <= s.twigSize; {
			x := &s.vertices[v]
			x.out, x.next = stubs[v].darts, s.edges.target(stubs[v].darts)
			stubs[v].degree = 0
			v = x.next
			stubs[v].degree--
			stubs[v].darts ^= x.out ^ 1
			s.vertices[v].size += x.size
		}
	}
}

// loadChains makes nodes and chains of what is not in a twig.
func (s *skeleton) loadChains(stubs []stub) {
	var nodes []int32
	for v, at := range stubs {
		if at.offPlane || at.degree != 2 && (at.degree > 0 || s.vertices[v].size > s.twigSize) {
			nodes = append(nodes, int32(v))
		}
	}
	s.reserveFor(nodes, stubs)
	for _, v := range nodes {
		s.addNode(v)
	}
	var path []int32
	for dart := range int32(2 * len(s.edges)) {
		record := &s.edges[dart>>1]
		if record.chain != none || !record.inForest && !record.offPlane() ||
			!s.vertices[s.edges.origin(dart)].isNode() || s.vertices[s.edges.target(dart)].hangs() {
			continue
		}
		path = append(path[:0], dart)
		for last := dart; !s.vertices[s.edges.target(last)].isNode(); path = append(path, last) {
			last = stubs[s.edges.target(last)].darts ^ last ^ 1
		}
		s.addChains(path)
	}
	s.untidy, s.changed = make([]int32, 0, batchRoom), make([]int32, 0, batchRoom)
}

// reserveFor makes room for the given nodes and the chains between them at once.
// Tables that grew step by step would have up to a quarter to spare.
func (s *skeleton) reserveFor(nodes []int32, stubs []stub) {
	tips := 0
	for _, v := range nodes {
		tips += int(stubs[v].degree)
	}
	for e := range s.edges {
		if s.edges[e].offPlane() {
			tips += 2
		}
	}
	s.nodes.Reserve(len(nodes))
	s.chains.Reserve(tips / 2)
	s.overlay.coverLink(int32(tips / 2))
	s.overlay.coverNode(int32(len(nodes)))
}

// chooseForest runs Kruskal's algorithm on the chains. They are listed in the
// order of their heaviest edges, whose ranks break the ties.
func (s *skeleton) chooseForest() {
	heaviest, links := make([]int32, 0, s.chains.Len()), make([]kruskal.Edge, 0, s.chains.Len())
	for e := range int32(len(s.edges)) {
		if c := s.edges[e].chain; c != none && s.chains.Items[c].heaviest == e {
			ends := s.chains.Items[c].ends
			heaviest = append(heaviest, e)
			links = append(links, kruskal.Edge{U: int(ends[0]), V: int(ends[1]), Weight: s.edges[e].weight})
		}
	}
	for i, chosen := range kruskal.Forest(s.nodes.Len(), links, nil) {
		s.edges[heaviest[i]].inForest = chosen
	}
}

func (s *skeleton) loadOverlay() {
	// The numbers of nodes and chains waver under edits, which should not allocate.
	s.nodes.Reserve(batchRoom)
	s.chains.Reserve(batchRoom)
	s.overlay.coverNode(int32(s.nodes.Len() + batchRoom))
	s.overlay.coverLink(int32(s.chains.Len() + batchRoom))
	s.uncountedNodes = slab.Reserve(s.uncountedNodes, batchRoom)
	s.uncountedChains = slab.Reserve(s.uncountedChains, batchRoom)
	for c := range s.chains.Items {
		ch := &s.chains.Items[c]
		ch.changed = false
		l := link{weight: s.edges[ch.heaviest].weight, edge: ch.heaviest, role: spareLink, ends: ch.ends}
		if s.edges[ch.heaviest].inForest {
			l.role = forestLink
		}
		s.overlay.links[c] = l
	}
	s.overlay.load()
}

// load builds the trees and lists for links that were written in place.
func (o *overlay) load() {
	forest, ends := make([]int32, 0, o.tours.Vertices()), make([][2]int, 0, o.tours.Vertices())
	for l := range int32(len(o.links)) {
		switch o.links[l].role {
		case absent:
			continue
		case forestLink:
			forest, ends = append(forest, l), append(ends, [2]int{o.origin(2 * l), o.origin(2*l + 1)})
		case spareLink:
			o.addSpare(l)
		}
		invariant.Must(o.paths.SetWeight(midpoint(l), o.links[l].weight))
	}
	tours, err := o.tours.Load(ends)
	invariant.Must(err)
	for i, l := range forest {
		o.links[l].tour = tours[i]
	}
	invariant.Must(o.paths.Load(o.halves))
}

// halves yields every pair of points that the link-cut trees should join.
func (o *overlay) halves(yield func(int, int) bool) {
	for l := range int32(len(o.links)) {
		role := o.links[l].role
		if role != absent && !yield(o.tailHalf(l)) || role == forestLink && !yield(o.headHalf(l)) {
			return
		}
	}
}
