package sites

import (
	"slices"
	"sort"

	"github.com/planemsf/planemsf/network/internal/removed"
	"github.com/planemsf/planemsf/network/internal/snapshot"
)

// A Patch is how a placing would differ after some edits. A new vertex has a number above Graph.Vertices.
type Patch struct {
	LostParts, LostOrigins []int32
	Parts                  []PatchPart
	Origins                []Origin // whose Supply is None on a new road
	NewSupplies            int
	// Moves has the sites that attach afresh, each once.
	Moves []Move
	// Opened has the change in the number of ends of open edges at each vertex.
	Opened map[int32]int32
}

// A PatchPart is a new part, with its cost of travel.
type PatchPart = struct {
	Ends [2]int32
	Cost float64
}

// A Move is the new place of a site.
type Move struct {
	Site, Vertex int32
	Distance     float64
}

// A Patcher finds patches to one placing. Many goroutines may use it at once.
type Patcher struct {
	*Placed
	// OpenEnds counts those of open edges at each junction, and VertexOf has the vertex of each site, or None.
	OpenEnds, VertexOf []int32

	originsOn map[int32][]int32 // by edge
	passable  []int32           // the closed edges of which something is still of use
	additions
}

// NewPatcher takes O(m + k) for m edges and k sites. view is the snapshot on which they were placed.
func NewPatcher(p *Placed, view *snapshot.Snapshot) *Patcher {
	x := &Patcher{Placed: p, OpenEnds: make([]int32, p.Roads.Vertices()), VertexOf: slices.Repeat([]int32{None}, len(p.Reaches)), originsOn: map[int32][]int32{}}
	for _, ends := range p.Roads.Ends[:p.Roads.Open] {
		x.OpenEnds[ends[0]]++
		x.OpenEnds[ends[1]]++
	}
	for _, s := range p.Stops {
		x.VertexOf[s.Site] = s.Vertex
	}
	for i, o := range p.Origins {
		if supply := p.Supplies[o.Supply]; supply.Site != None {
			o.Edge = int32(supply.Edge)
		}
		x.originsOn[o.Edge] = append(x.originsOn[o.Edge], int32(i))
	}
	for edge := int32(p.Roads.Open); int(edge) < p.Roads.Edges(); edge++ {
		if from, to := x.partsOf(edge); !p.Roads.Deleted(int(edge)) && (from < to || x.originsOn[edge] != nil) {
			x.passable = append(x.passable, edge)
		}
	}
	x.prepareAdditions(view)
	return x
}

func (x *Patcher) partsOf(edge int32) (from, to int32) {
	parts := x.Graph.Parts
	from = int32(sort.Search(len(parts), func(i int) bool { return parts[i].Edge >= edge }))
	for to = from; int(to) < len(parts) && parts[to].Edge == edge; {
		to++
	}
	return from, to
}

func (x *Patcher) stopsOn(edge int32) []Stop {
	stops := x.Stops[sort.Search(len(x.Stops), func(i int) bool { return x.Stops[i].Edge >= int(edge) }):]
	count := 0
	for count < len(stops) && stops[count].Edge == int(edge) {
		count++
	}
	return stops[:count]
}

// CanRemove reports whether a removal leaves each site and source where it is, in O(log m) for each edge.
func (x *Patcher) CanRemove(r *snapshot.Removal) bool {
	if !x.opts.Reattach {
		return true
	}
	return !x.opts.Main && !x.Roads.Rules.ByNodes() && !slices.ContainsFunc(r.Edges, func(edge int32) bool { return len(x.stopsOn(edge)) > 0 || x.IsSourceRoad(int(edge)) })
}

// Remove returns the patch for a removal that is possible. It takes O(log m) for each edge, and
// what the closes do among the edges that have a site or a source.
func (x *Patcher) Remove(r *snapshot.Removal) *Patch {
	p := &Patch{Opened: make(map[int32]int32, 2*len(r.Edges))}
	var inPart []int32
	for i, edge := range r.Edges {
		p.open(x.Roads.Ends[edge], -1)
		if from, to := x.partsOf(edge); i >= r.Deleted && (to-from > 1 || x.originsOn[edge] != nil) {
			inPart = append(inPart, edge)
		} else {
			x.block(p, edge, removed.Whole)
		}
	}
	closed := len(inPart)
	if r.Areas != nil {
		inPart = append(inPart, x.passable...)
	}
	if inPart == nil {
		return p
	}
	edges := make([]removed.Edge, len(inPart))
	for i, edge := range inPart {
		piece, at := x.Roads.Pieces[edge], x.Roads.Junctions.At
		edges[i] = removed.Edge{Line: *x.Roads.Line(int(edge)), Offsets: piece.Offsets, Closed: true, Ends: [2]removed.End{{At: at(piece.Ends[0])}, {At: at(piece.Ends[1])}}}
	}
	for i, stretches := range removed.Covered(x.Roads.Frame.Metric, edges, r.Areas) {
		if i < closed {
			stretches = stretches.OrWhole()
		}
		x.block(p, inPart[i], stretches)
	}
	return p
}

func (p *Patch) open(ends [2]int32, direction int32) {
	p.Opened[ends[0]] += direction
	p.Opened[ends[1]] += direction
}

func (x *Patcher) block(p *Patch, edge int32, stretches removed.Stretches) {
	for part, end := x.partsOf(edge); part < end; part++ {
		if stretches.Meet(x.Graph.Parts[part].shares()) {
			p.LostParts = append(p.LostParts, part)
		}
	}
	for _, i := range x.originsOn[edge] {
		if o := &x.Origins[i]; o.Edge != None && stretches.Meet(o.Share, o.Share) {
			p.LostOrigins = append(p.LostOrigins, i)
		}
	}
}
