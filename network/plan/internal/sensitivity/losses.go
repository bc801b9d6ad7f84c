package sensitivity

// What does the forest weigh once k edges are lost? Call the edges outside it spares.
// The forest edges that are left stay in it, so the lost ones cut it into pieces, and
// the answer is Kruskal's algorithm on the pieces and the spares. Two facts save most of that.
//
// The rival of a lost forest edge is the lightest spare across its cut. Unless that is
// lost too, it is the lightest edge left across that cut, and so enters. If each lost edge
// has a rival to itself, or is a bridge, nothing else can enter, and we are done in O(k).
//
// Otherwise the rivals join most pieces into one large group, and any spare that could
// still enter has an end outside it. With the vertices in preorder, what hangs on an edge is a
// range, a piece is a few intervals, and the spares that end in an interval are a run of one array:
//
//	vertex   0 1 2 3 4 5 6 7 8 9      The edges above 2 and 4 are lost. 2 to 7 hang on
//	piece    a a b b c c b b a a      the first, and 4 and 5 on the second.
//
// A bit marks the start of each interval, so that counting bits finds a vertex's piece.
// Another marks each spare that leaves a small group, so that reading bits sorts them.
// The roots of all trees count as one piece, which is harmless since no spare joins two trees.
//
// Once the pieces are many, most spares leave one. It is then quicker to label every vertex, and try every spare.

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/ds/exactsum"
	"github.com/planemsf/planemsf/internal/graph/kruskal"
)

// Losses tell what becomes of a forest without some edges. They never change.
type Losses struct {
	total  exactsum.Sum
	degree []int32 // by vertex
	parent []int32 // in preorder; a root is its own
	edges  []lossEdge
	spares []spare // the lightest first, and no loops
	starts []int32 // of each vertex in ends, and then their end
	ends   []spareEnd
}

type lossEdge struct {
	weight   float64
	ends     [2]int32
	from, to int32 // the vertices that hang on it; none if it is not in the forest
	spare    int32 // itself, or its rival, or None
}

type spare struct {
	u, v   int32
	weight float64
}

type spareEnd struct{ other, spare int32 }

// NewLosses takes O(m log m). The edges marked InForest must be the minimum spanning forest.
func NewLosses(vertices int, g Graph) *Losses {
	l := &Losses{edges: make([]lossEdge, len(g.Ends)), starts: make([]int32, vertices+1), degree: make([]int32, vertices)}
	var unused []int32
	for i, e := range g.Ends {
		l.degree[e[0]]++
		l.degree[e[1]]++
		l.edges[i] = lossEdge{weight: g.Weight[i], ends: e, spare: None}
		if g.InForest[i] {
			l.total.Add(g.Weight[i])
		} else if e[0] != e[1] {
			unused = append(unused, int32(i))
		}
	}
	forest, stripped := hang(vertices, g)
	place := forest.preorder(stripped)
	l.parent = make([]int32, vertices)
	for _, v := range place {
		l.parent[v] = v
	}
	for _, v := range stripped {
		e := &l.edges[forest[v].edge]
		e.from, e.to, l.parent[place[v]] = place[v], place[v]+forest[v].size, place[forest[v].parent]
	}
	l.spares, l.ends = make([]spare, len(unused)), make([]spareEnd, 2*len(unused))
	for rank, i := range kruskal.Order(len(unused), func(i int) float64 { return g.Weight[unused[i]] }) {
		edge := unused[i]
		u, v := g.Ends[edge][0], g.Ends[edge][1]
		l.edges[edge].spare, l.spares[rank] = int32(rank), spare{place[u], place[v], g.Weight[edge]}
		forest.claim(u, v, func(claimed int32) { l.edges[claimed].spare = int32(rank) })
		l.starts[place[u]]++
		l.starts[place[v]]++
	}
	for v := range vertices {
		l.starts[v+1] += l.starts[v]
	}
	for rank, s := range l.spares {
		l.starts[s.u]--
		l.starts[s.v]--
		l.ends[l.starts[s.u]], l.ends[l.starts[s.v]] = spareEnd{s.v, int32(rank)}, spareEnd{s.u, int32(rank)}
	}
	return l
}

// preorder returns the place of each vertex.
func (f rootedForest) preorder(stripped []int32) []int32 {
	place, nextChild, next := make([]int32, len(f)), make([]int32, len(f)), int32(0)
	for v, n := range f {
		if n.edge == None {
			place[v], nextChild[v], next = next, next+1, next+n.size
		}
	}
	for _, v := range slices.Backward(stripped) {
		place[v] = nextChild[f[v].parent]
		nextChild[f[v].parent], nextChild[v] = place[v]+f[v].size, place[v]+1
	}
	return place
}

type bitset []uint64

func (b bitset) has(i int32) bool { return b[i>>6]>>(i&63)&1 != 0 }
func (b bitset) set(i int32)      { b[i>>6] |= 1 << (i & 63) }

// all yields the members in order.
func (b bitset) all() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for i, word := range b {
			for ; word != 0; word &= word - 1 {
				if !yield(int32(i<<6 + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// A Scan is the scratch space for one question at a time.
type Scan struct {
	*Losses
	degreeLeft    []int32
	pieces        []int32 // in preorder, for tryAll
	lost, cuts    []lossEdge
	rivals        []int32
	spent, leaves bitset  // by spare: it is lost or has entered; it leaves a small group
	borders       bitset  // by vertex: an interval starts there
	bordersBefore []int32 // by word
	intervals     []interval
}

type interval struct{ from, piece int32 }

// NewScan takes O(m).
func (l *Losses) NewScan() *Scan {
	spares, vertices := len(l.spares)/64+1, len(l.starts)/64+1
	return &Scan{
		Losses: l, degreeLeft: slices.Clone(l.degree), pieces: make([]int32, len(l.parent)),
		spent: make(bitset, spares), leaves: make(bitset, spares), borders: make(bitset, vertices), bordersBefore: make([]int32, vertices),
	}
}

// Without returns the weight of the forest without some distinct edges, correctly rounded, and how many more
// components it has. A vertex goes with its last edge. For k edges it takes O(k) at best and O(m α(m)) at worst.
func (s *Scan) Without(lost []int32) (weight float64, more int) {
	const verticesPerCut = 50 // with fewer, tryAll is the quicker on a city
	total := s.total
	s.lost, s.cuts, s.rivals = s.lost[:0], s.cuts[:0], s.rivals[:0]
	for _, i := range lost {
		s.lost = append(s.lost, s.edges[i]) // in a loop of its own, the cache misses overlap
	}
	for _, e := range s.lost {
		for _, v := range e.ends {
			if s.degreeLeft[v]--; s.degreeLeft[v] == 0 {
				more--
			}
		}
		if e.to > 0 {
			s.cuts = append(s.cuts, e)
			total.Sub(e.weight)
		} else if e.spare != None {
			s.spent.set(e.spare)
		}
	}
	if len(s.cuts)*verticesPerCut > len(s.parent) {
		s.tryAll()
	} else if !s.takeRivals() {
		s.joinTheRest()
	}
	for _, rival := range s.rivals {
		total.Add(s.spares[rival].weight)
	}
	for _, e := range s.lost {
		s.degreeLeft[e.ends[0]]++
		s.degreeLeft[e.ends[1]]++
		s.spent[max(e.spare, 0)>>6] = 0
	}
	return total.Value(), more + len(s.cuts) - len(s.rivals)
}

// takeRivals reports whether no other spare can enter.
func (s *Scan) takeRivals() bool {
	replaceable := 0
	for _, e := range s.cuts {
		if e.spare == None {
			continue
		}
		replaceable++
		if !s.spent.has(e.spare) {
			s.spent.set(e.spare)
			s.rivals = append(s.rivals, e.spare)
		}
	}
	return len(s.rivals) == replaceable
}

// tryAll makes rivals of all the spares that enter.
func (s *Scan) tryAll() {
	pieces, groups := s.pieces, unionfind.New(len(s.cuts)+1)
	clear(pieces)
	for i := range s.cuts {
		pieces[s.cuts[i].from] = int32(i + 1)
	}
	for v, parent := range s.parent {
		piece := pieces[parent]
		if own := pieces[v]; own != 0 { // in this form it compiles to no branch
			piece = own
		}
		pieces[v] = piece
	}
	for i, e := range s.spares {
		if u, v := pieces[e.u], pieces[e.v]; u != v && !s.spent.has(int32(i)) && groups.Union(int(u), int(v)) {
			s.rivals = append(s.rivals, int32(i))
		}
	}
}

// joinTheRest adds the other spares that enter to the rivals.
func (s *Scan) joinTheRest() {
	s.findPieces()
	groups, sizes, largest := unionfind.New(len(s.cuts)+1), make([]int32, len(s.cuts)+1), int32(0)
	join := func(i int32) bool { return groups.Union(int(s.pieceOf(s.spares[i].u)), int(s.pieceOf(s.spares[i].v))) }
	for _, rival := range s.rivals {
		join(rival)
	}
	intervals := s.intervals[:len(s.intervals)-1]
	for i := range intervals {
		group := int32(groups.Find(int(intervals[i].piece)))
		intervals[i].piece = group
		if sizes[group] += s.intervals[i+1].from - intervals[i].from; sizes[group] > sizes[largest] {
			largest = group
		}
	}
	for i, in := range intervals {
		if in.piece == largest {
			continue
		}
		for _, end := range s.ends[s.starts[in.from]:s.starts[s.intervals[i+1].from]] {
			if s.pieceOf(end.other) != in.piece {
				s.leaves.set(end.spare)
			}
		}
	}
	for i := range s.leaves.all() {
		if !s.spent.has(i) && join(i) {
			s.rivals = append(s.rivals, i)
		}
	}
	clear(s.leaves)
	clear(s.borders)
}

// findPieces numbers them as the cuts above them, from 1. The last interval starts after the last vertex.
func (s *Scan) findPieces() {
	s.borders.set(0)
	s.borders.set(int32(len(s.starts) - 1))
	for _, e := range s.cuts {
		s.borders.set(e.from)
		s.borders.set(e.to)
	}
	count := 0
	for i, word := range s.borders {
		s.bordersBefore[i], count = int32(count), count+bits.OnesCount64(word)
	}
	s.intervals = slices.Grow(s.intervals[:0], count)[:count]
	clear(s.intervals)
	for i, e := range s.cuts {
		s.intervals[s.intervalOf(e.from)].piece = int32(i + 1)
	}
	open, i := make([]int32, 1, 64), 0 // the pieces around a vertex, the innermost last
	for from := range s.borders.all() {
		for len(open) > 1 && s.cuts[open[len(open)-1]-1].to <= from {
			open = open[:len(open)-1]
		}
		if piece := s.intervals[i].piece; piece > 0 {
			open = append(open, piece)
		}
		s.intervals[i], i = interval{from, open[len(open)-1]}, i+1
	}
}

func (s *Scan) intervalOf(v int32) int32 {
	return s.bordersBefore[v>>6] + int32(bits.OnesCount64(s.borders[v>>6]<<(63-v&63))) - 1
}

func (s *Scan) pieceOf(v int32) int32 { return s.intervals[s.intervalOf(v)].piece }
