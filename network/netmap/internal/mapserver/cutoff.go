package mapserver

import (
	"slices"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/ds/slab"
	"github.com/planemsf/planemsf/network"
)

// A link is what a graph keeps of an edge.
type link struct {
	id      network.EdgeID
	ends    [2]int32 // junctions
	length  float64
	blocked bool // during a search
}

func linkOf(e network.Edge) *link {
	return &link{id: e.ID, ends: [2]int32{int32(e.From), int32(e.To)}, length: e.Length}
}

func closedLinks(roads *network.Snapshot) (links []*link) {
	for _, e := range roads.Removed() {
		links = append(links, linkOf(e))
	}
	return links
}

// A graph has the open edges at each junction. It follows the edits, so that what one
// of them cuts off is found near it, and not by a look at the whole network.
type graph struct {
	at   [][]*link
	seed []int // for each junction, the search that reached it, from 1; all 0 between calls
}

func (g *graph) cover(l *link) {
	last := int(max(l.ends[0], l.ends[1]))
	g.at, g.seed = slab.Cover(g.at, last, nil), slab.Cover(g.seed, last, 0)
}

func (g *graph) add(l *link) {
	g.cover(l)
	for _, end := range slices.Compact([]int32{l.ends[0], l.ends[1]}) {
		g.at[end] = append(g.at[end], l)
	}
}

func (g *graph) remove(l *link) {
	for _, end := range l.ends {
		g.at[end] = slices.DeleteFunc(g.at[end], func(other *link) bool { return other.id == l.id })
	}
}

// A cutOff is a part of the network that is out of reach.
type cutOff struct {
	Junctions   int              `json:"junctions"`
	Length      float64          `json:"length"` // of its open edges
	Edges       []network.EdgeID `json:"edges,omitempty"`
	FromSources bool             `json:"from_sources,omitempty"` // and not from the rest
	bare        int              // the junctions with no open edge
}

// beyond returns what is cut off without some edges, which may be gone already. Of the
// pieces that those gaps would hold together, that is all but the one with most junctions.
func (g *graph) beyond(gaps []*link) (cut cutOff) {
	for _, gap := range gaps {
		g.cover(gap)
		if i := slices.IndexFunc(g.at[gap.ends[0]], func(l *link) bool { return l.id == gap.id }); i >= 0 {
			open := g.at[gap.ends[0]][i]
			open.blocked = true
			defer func() { open.blocked = false }()
		}
	}
	reached, pieces, sizes := g.explore(gaps)
	pieceOf := func(junction int32) int { return pieces.Find(g.seed[junction]) }
	wholes, largest := unionfind.New(len(sizes)), make([]int, len(sizes))
	for _, gap := range gaps {
		wholes.Union(pieceOf(gap.ends[0]), pieceOf(gap.ends[1]))
	}
	for seed := range sizes {
		if piece := pieces.Find(seed); sizes[piece] > sizes[largest[wholes.Find(piece)]] {
			largest[wholes.Find(piece)] = piece
		}
	}
	for _, junction := range reached {
		if piece := pieceOf(junction); piece != largest[wholes.Find(piece)] {
			cut.add(junction, g.at[junction])
		}
	}
	for _, junction := range reached {
		g.seed[junction] = 0
	}
	return cut
}

func (c *cutOff) add(junction int32, links []*link) {
	c.Junctions++
	if !slices.ContainsFunc(links, func(l *link) bool { return !l.blocked }) {
		c.bare++
	}
	for _, l := range links {
		if !l.blocked && l.ends[0] == junction {
			c.Length, c.Edges = c.Length+l.length, append(c.Edges, l.id)
		}
	}
}

// explore searches from the ends of all gaps at once, and makes one piece of the searches that
// meet. It stops when only one piece still grows and is the largest, so it seldom sees much of that.
func (g *graph) explore(gaps []*link) (reached []int32, pieces *unionfind.Graph, sizes []int) {
	for _, gap := range gaps {
		for _, end := range gap.ends {
			if g.seed[end] == 0 {
				reached = append(reached, end)
				g.seed[end] = len(reached)
			}
		}
	}
	growing, largestDone := len(reached), 0
	pieces, sizes = unionfind.New(growing+1), append([]int{0}, slices.Repeat([]int{1}, growing)...)
	waiting := slices.Clone(sizes) // the junctions of each piece that are yet to be looked at
	for next := 0; next < len(reached); next++ {
		junction := reached[next]
		piece := pieces.Find(g.seed[junction])
		if growing == 1 && sizes[piece] > largestDone {
			break
		}
		for _, l := range g.at[junction] {
			far := l.ends[0] + l.ends[1] - junction
			switch other := pieces.Find(g.seed[far]); {
			case l.blocked:
			case other == 0:
				g.seed[far], reached = piece, append(reached, far)
				sizes[piece]++
				waiting[piece]++
			case pieces.Union(piece, other):
				both := pieces.Find(piece)
				sizes[both], waiting[both] = sizes[piece]+sizes[other], waiting[piece]+waiting[other]
				piece, growing = both, growing-1
			}
		}
		waiting[piece]--
		if waiting[piece] == 0 {
			growing, largestDone = growing-1, max(largestDone, sizes[piece])
		}
	}
	return reached, pieces, sizes
}
