package nearplanar

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/planemsf/planemsf/internal/graph/kruskal"
)

// Check verifies every invariant, in O(m log m), and that the forest is the one
// that Kruskal's algorithm finds.
func (g *Graph) Check() error {
	if err := g.core.Check(); err != nil {
		return err
	}
	// Each of these relies on what the earlier ones have verified.
	for _, check := range []func() error{
		g.checkCore, g.checkTwigs, g.checkChains, g.checkNodes, g.checkPlaces, g.overlay.check, g.checkMinimum,
	} {
		if err := check(); err != nil {
			return fmt.Errorf("nearplanar: %w", err)
		}
	}
	return nil
}

func (g *Graph) checkCore() error {
	for inCore := range g.core.All() {
		e := g.edgeAt(g.ofCore(inCore))
		u, v := g.core.Ends(inCore)
		record := g.record(e)
		if record.weight != g.core.EdgeWeight(inCore) || record.rank != g.core.Rank(inCore) ||
			record.ends != [2]int32{int32(u), int32(v)} || record.core != inCore {
			return fmt.Errorf("edge %d differs from its copy in the core", e.Index())
		}
	}
	return nil
}

// checkPlaces verifies that the twigs and chains hold the edges of H and no others.
func (g *Graph) checkPlaces() error {
	unplaced := 0
	for e := range g.All() {
		record := g.record(e)
		if record.inH() != (record.offPlane() || g.core.InForest(record.core)) {
			return fmt.Errorf("edge %d is wrongly in or out of H", e.Index())
		}
		if record.inH() {
			unplaced++
		}
	}
	for v := range g.vertices {
		if g.vertices[v].hangs() {
			unplaced--
		}
	}
	for _, ch := range g.chains.Items {
		unplaced -= int(ch.length)
	}
	if unplaced != 0 {
		return fmt.Errorf("%d edges of H are in no twig or chain", unplaced)
	}
	return nil
}

// checkTwigs verifies the parents and sizes. Since sizes grow upward, no parents
// form a cycle.
func (s *skeleton) checkTwigs() error {
	below := make([]int32, len(s.vertices))
	for v, x := range s.vertices {
		if !x.hangs() {
			continue
		}
		record := &s.edges[x.out>>1]
		if int(s.edges.origin(x.out)) != v || s.edges.target(x.out) != x.next ||
			record.chain != none || !record.inForest || record.offPlane() {
			return fmt.Errorf("vertex %d hangs by a wrong edge", v)
		}
		below[x.next] += x.size
	}
	for v, x := range s.vertices {
		if x.size != below[v]+1 || !x.onSkeleton() && x.size > s.twigSize {
			return fmt.Errorf("vertex %d has a wrong size", v)
		}
	}
	return nil
}

// checkChains verifies each chain against its edges, its vertices and its link.
func (s *skeleton) checkChains() error {
	for i, ch := range s.chains.Items {
		c, l := int32(i), &s.overlay.links[i]
		if ch.changed || ch.removed() != (l.role == absent) {
			return fmt.Errorf("chain %d has not reached the overlay", c)
		}
		if ch.removed() {
			continue
		}
		path := s.appendDarts(nil, 2*c)
		for j, dart := range path {
			if s.edges[dart>>1].chain != c || j > 0 && s.vertices[s.edges.origin(dart)].place != c {
				return fmt.Errorf("chain %d does not own edge %d and its origin", c, dart>>1)
			}
		}
		switch {
		case len(path) > s.chainLength || ch.heaviest != s.heaviestOf(path):
			return fmt.Errorf("chain %d has a wrong length or heaviest edge", c)
		case s.nodes.Items[ch.ends[0]].vertex != s.edges.origin(path[0]) ||
			s.nodes.Items[ch.ends[1]].vertex != s.edges.target(path[len(path)-1]):
			return fmt.Errorf("chain %d does not end at its nodes", c)
		case l.weighed() != s.weighed(ch.heaviest) || (l.role == forestLink) != s.edges[ch.heaviest].inForest ||
			!sameEnds(l.ends, ch.ends):
			return fmt.Errorf("chain %d differs from its link", c)
		case !ch.uncounted && ch.counted != s.countChain(c):
			return fmt.Errorf("chain %d is miscounted", c)
		}
	}
	return nil
}

// checkNodes verifies what each node knows of its vertex and its chains.
func (s *skeleton) checkNodes() error {
	want := make([]node, len(s.nodes.Items))
	for _, ch := range s.chains.Items {
		for side, n := range ch.ends {
			want[n].inChains += ch.counted[side]
			switch {
			case ch.removed():
			case s.edges[ch.heaviest].offPlane():
				want[n].offPlane++
			default:
				want[n].degree++
			}
		}
	}
	for n, nd := range s.nodes.Items {
		listed := int32(0)
		for tip := nd.firstTip; tip != none && listed <= nd.degree; tip = *s.nextTip(tip) {
			listed++
		}
		switch {
		case nd.degree != want[n].degree || nd.offPlane != want[n].offPlane || listed != nd.degree:
			return fmt.Errorf("node %d does not list its chains", n)
		case nd.vertex == none:
		case !s.vertices[nd.vertex].isNode() || int(s.vertices[nd.vertex].place) != n:
			return fmt.Errorf("node %d is not at its vertex", n)
		case nd.inChains != want[n].inChains ||
			!nd.uncounted && s.overlay.tours.Count(n) != int(s.vertices[nd.vertex].size+nd.inChains):
			return fmt.Errorf("node %d is miscounted", n)
		}
	}
	return nil
}

func (o *overlay) check() error {
	return errors.Join(o.paths.Check(), o.tours.Check(), o.spareLists.Check(), o.checkTrees(), o.checkSpares())
}

// checkTrees verifies that the link-cut trees and the tours both hold the forest.
func (o *overlay) checkTrees() error {
	parents := maps.Collect(o.paths.All())
	hangs := func(a, b int) bool { above, ok := parents[a]; return ok && above == b }
	halves := 0
	for a, b := range o.halves {
		if w, _ := o.paths.Weight(a); !hangs(a, b) && !hangs(b, a) || w != o.links[linkAt(a)].weight {
			return fmt.Errorf("link %d is wrong in the link-cut trees", linkAt(a))
		}
		if ends := o.links[linkAt(a)].ends; !o.connected(ends[0], ends[1]) {
			return fmt.Errorf("the ends of link %d are in different tours", linkAt(a))
		}
		halves++
	}
	if len(parents) != halves {
		return fmt.Errorf("the link-cut trees join %d pairs, not %d", len(parents), halves)
	}
	return nil
}

// checkSpares verifies that each node lists exactly its spares, in order.
func (o *overlay) checkSpares() error {
	spares, darts := 0, 0
	for l := range int32(len(o.links)) {
		if o.links[l].role == spareLink && !o.isLoop(l) {
			spares++
		}
	}
	for n := range o.tours.Vertices() {
		listed, root, first := int32(0), o.spareList(n), int32(none)
		if root != none {
			first = o.spareLists.First(root)
		}
		for dart, previous := first, int32(none); dart != none; dart, previous = o.spareLists.Next(dart), dart {
			if o.links[dart>>1].role != spareLink || o.origin(dart) != n {
				return fmt.Errorf("node %d lists link %d, which is no spare of it", n, dart>>1)
			}
			if previous != none && !o.lighter(previous>>1, dart>>1) {
				return fmt.Errorf("the spares of node %d are out of order", n)
			}
			listed++
		}
		if m := o.tours.Mark(n); m.darts != listed || m.lightest != o.lightestIn(root) {
			return fmt.Errorf("node %d has a wrong mark", n)
		}
		darts += int(listed)
	}
	if darts != 2*spares || o.spares != spares {
		return fmt.Errorf("%d spares, but %d are counted and %d darts listed", spares, o.spares, darts)
	}
	return nil
}

func (g *Graph) checkMinimum() error {
	edges := slices.SortedFunc(g.All(), func(a, b Edge) int {
		return g.edges.placeAmongEqualRanks(a.id.Index) - g.edges.placeAmongEqualRanks(b.id.Index)
	})
	claims := make([]kruskal.Claim, len(edges))
	for i, e := range edges {
		u, v := g.Ends(e)
		claims[i] = kruskal.Claim{
			Edge: kruskal.Edge{U: u, V: v, Weight: g.EdgeWeight(e)}, Rank: g.Rank(e), InForest: g.InForest(e),
		}
	}
	return kruskal.Audit(g.Vertices(), claims, g.ForestEdges(), g.Weight())
}
