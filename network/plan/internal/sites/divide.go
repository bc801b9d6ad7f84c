package sites

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/junctions"
	"github.com/planemsf/planemsf/network/internal/snapshot"
	"github.com/planemsf/planemsf/network/plan/internal/steiner"
)

// A Stop is the place on an edge where a site attaches.
type Stop struct {
	Site, Edge int
	Share      float64 // of the edge's length that lies before it
	// It is at the edge's position of this index or, if Between is set, at Point, after it.
	Position int
	Between  bool
	Point    orb.Point
	Vertex   int32 // in the divided graph
}

// HangsOn returns the edge without which the stop would have no road, or None if it is at a junction.
func (s *Stop) HangsOn() int32 {
	if s.Share <= 0 || s.Share >= 1 {
		return None
	}
	return int32(s.Edge)
}

// Divided is the graph of the roads that can be passed or, for a repair, of all, with a vertex for each stop.
type Divided struct {
	Vertices int
	Parts    []Part // in the order of the edges, and along each
	// Components has the number of each vertex's, from 1. Those up to OpenComponents are the network's own.
	Components     []int32
	OpenComponents int32
	roads          *snapshot.Whole
	repair         bool
}

// A Part runs from a stop to the next. nil stands for the end of the edge.
type Part struct {
	Edge     int32
	U, V     int32
	From, To *Stop
}

// Share returns how much of its edge the part is.
func (p Part) Share() float64 {
	from, to := p.shares()
	return to - from
}

func (p Part) shares() (from, to float64) {
	if to = 1; p.To != nil {
		to = p.To.Share
	}
	if p.From != nil {
		from = p.From.Share
	}
	return from, to
}

// divide cuts the edges at the stops, which it sorts and gives their vertices.
func divide(roads *snapshot.Whole, stops []Stop, repair bool) *Divided {
	slices.SortFunc(stops, func(a, b Stop) int {
		return cmp.Or(a.Edge-b.Edge, cmp.Compare(a.Share, b.Share), a.Site-b.Site)
	})
	g := &Divided{roads: roads, repair: repair, Vertices: roads.Vertices(), Parts: make([]Part, 0, roads.Edges()+len(stops))}
	for i, ends := range roads.Ends {
		rest := Part{Edge: int32(i), U: ends[0], V: ends[1]}
		for ; len(stops) > 0 && stops[0].Edge == i; stops = stops[1:] {
			switch s := &stops[0]; {
			case s.Share >= 1:
				s.Vertex = rest.V
			case s.Share <= 0 || rest.From != nil && rest.From.Share == s.Share:
				s.Vertex = rest.U
			case !repair && roads.Blocked(i, s.Share, s.Share):
				s.Vertex = g.newVertex()
			default:
				s.Vertex = g.newVertex()
				g.add(Part{rest.Edge, rest.U, s.Vertex, rest.From, s})
				rest.U, rest.From = s.Vertex, s
			}
		}
		g.add(rest)
	}
	g.numberComponents()
	return g
}

func (g *Divided) newVertex() int32 {
	g.Vertices++
	return int32(g.Vertices - 1)
}

func (g *Divided) add(p Part) {
	if g.repair || !g.Blocked(p) {
		g.Parts = append(g.Parts, p)
	}
}

// Blocked reports whether a part has a point that cannot be passed without a repair.
func (g *Divided) Blocked(p Part) bool {
	from, to := p.shares()
	return g.roads.Blocked(int(p.Edge), from, to)
}

// Weight returns a part's share of its edge's. For a repair that is its share of what is
// blocked, so that to reopen a stretch costs the same wherever sites lie.
func (g *Divided) Weight(p Part) float64 {
	if !g.repair {
		return g.roads.Weight[p.Edge] * p.Share()
	}
	from, to := p.shares()
	return g.roads.Weight[p.Edge] * g.roads.BlockedShare(int(p.Edge), from, to)
}

// Edges returns the parts with their weights.
func (g *Divided) Edges() []steiner.Edge {
	edges := make([]steiner.Edge, len(g.Parts))
	for i, p := range g.Parts {
		edges[i] = steiner.Edge{U: p.U, V: p.V, Weight: g.Weight(p)}
	}
	return edges
}

func (g *Divided) numberComponents() {
	g.Components = junctions.Components(g.Vertices, func(yield func([2]int32) bool) {
		for i := 0; i < len(g.Parts) && yield([2]int32{g.Parts[i].U, g.Parts[i].V}); {
			i++
		}
	})
	for _, ends := range g.roads.Ends[:g.roads.Open] {
		g.OpenComponents = max(g.OpenComponents, g.Components[ends[0]])
	}
	last := slices.Max(g.Components)
	for v, c := range g.Components {
		if c == 0 {
			last++
			g.Components[v] = last
		}
	}
	if g.repair {
		g.OpenComponents = last
	}
}

// Stranded reports whether a vertex leads to no edge that is still in the network.
func (g *Divided) Stranded(vertex int32) bool { return g.Components[vertex] > g.OpenComponents }

// SearchEdges returns the parts with their weights. So that a route over free
// roads does not wander, those weigh a trace of their length. All the traces
// together are under 1/sites of any real weight, which leaves a tree within
// 2 − 2/sites of the optimum with them within twice the optimum without.
// Their sum is returned too.
func (g *Divided) SearchEdges(sites int) (edges []steiner.Edge, traces float64) {
	edges = g.Edges()
	lightest, freeLength := 1.0, 0.0
	for i, p := range g.Parts {
		if edges[i].Weight > 0 {
			lightest = min(lightest, edges[i].Weight)
		} else {
			freeLength += g.roads.Length[p.Edge] * p.Share()
		}
	}
	trace := lightest / float64(max(sites, 1000))
	for i, p := range g.Parts {
		if edges[i].Weight == 0 && freeLength > 0 {
			edges[i].Weight = g.roads.Length[p.Edge] * p.Share() / freeLength * trace
			traces += edges[i].Weight
		}
	}
	return edges, traces
}

// Merge returns the chosen parts, with neighbours on one edge as one part unless
// the vertex between them is marked as an end, or only one is blocked. It also returns the first part of each.
func (g *Divided) Merge(chosen []int32, isEnd []bool) (merged []Part, firsts []int32) {
	for _, i := range chosen {
		p := g.Parts[i]
		if last := len(merged) - 1; last >= 0 && p.From != nil && merged[last].To == p.From && !isEnd[p.U] && g.Blocked(merged[last]) == g.Blocked(p) {
			merged[last].V, merged[last].To = p.V, p.To
		} else {
			merged, firsts = append(merged, p), append(firsts, i)
		}
	}
	return merged, firsts
}
