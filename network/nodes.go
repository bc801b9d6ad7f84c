package network

// Under Options.Nodes a junction is known by its id and not by its position, and
// each line is one edge.

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/levels"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/internal/topology"
)

type nodeTable struct {
	junctions map[string]int32
	list      []node               // by junction
	given     map[string]orb.Point // by Builder.SetNode
	byLines   map[string]orb.Point // where lines end, during a build that needs it
	unplaced  int                  // edges
}

type node struct {
	id     string
	placed bool
}

// nowhere stands in for the positions of a link that has none.
var nowhere = make([]orb.Point, 2)

// Node returns the junction with this id under [Options.Nodes], as a number like
// [Edge.From], in O(1) expected.
func (n *Network) Node(id string) (junction int64, ok bool) {
	found, ok := n.nodes.junctions[props.NodeOf(id)]
	return int64(found), ok
}

// Placed reports, in O(1), whether the network can be drawn. It cannot if it has
// edges and all are links of [Options.Nodes] with no positions.
func (n *Network) Placed() bool { return n.nodes.unplaced == 0 || n.nodes.unplaced < n.edgeCount() }

// placeNodesByLines notes where lines end, if some link has no line of its own.
func (n *Network) placeNodesByLines(features featureList) {
	allDrawn := true
	for f := range features.all {
		allDrawn = allDrawn && hasPositions(f.Lines)
	}
	if allDrawn {
		return
	}
	n.nodes.byLines = map[string]orb.Point{}
	for f := range features.all {
		if !hasPositions(f.Lines) {
			continue
		}
		ids, _ := n.rules.NodesOf(f.Properties) // reading the feature reports the fault
		for end, l := range [2]Line{f.Lines[0], f.Lines[len(f.Lines)-1]} {
			if len(l.Points) == 0 {
				continue
			}
			// Should they differ, the least wins, whatever the order of the features.
			p := l.Points[end*(len(l.Points)-1)]
			if other, known := n.nodes.byLines[ids[end]]; !known || n.metric.Compare(p, other) < 0 {
				n.nodes.byLines[ids[end]] = p
			}
		}
	}
}

func hasPositions(lines []Line) bool {
	return slices.ContainsFunc(lines, func(l Line) bool { return len(l.Points) > 0 })
}

func (n *Network) nodePoint(id string) (orb.Point, bool) {
	if p, ok := n.nodes.given[id]; ok {
		return p, true
	}
	if junction, ok := n.nodes.junctions[id]; ok {
		return n.junctions.Items[junction].at, n.nodes.list[junction].placed
	}
	p, ok := n.nodes.byLines[id]
	return p, ok
}

// linkLines makes the lines read from a feature one way between its nodes. If
// it has none, it adds one.
func (n *Network) linkLines(lines []line, start int, f *Feature) ([]line, error) {
	ids, err := n.rules.NodesOf(f.Properties)
	if err != nil {
		return lines, err
	}
	if len(lines) == start {
		l := line{properties: f.Properties, existing: n.rules.IsExisting(f.Properties)}
		from, fromPlaced := n.nodePoint(ids[0])
		to, toPlaced := n.nodePoint(ids[1])
		if i := slices.IndexFunc(f.Lines, func(l Line) bool { return len(l.Points) > 0 }); i >= 0 {
			from, to, fromPlaced, toPlaced = f.Lines[i].Points[0], f.Lines[i].Points[0], true, true // all its parts are of no length
		}
		if fromPlaced && toPlaced {
			l.given = &Line{Points: orb.LineString{from, to}}
		}
		for end, p := range l.points() {
			if !n.metric.Valid(p) {
				return lines, fmt.Errorf("node %q: %w", ids[end], n.badPosition(p, n.outOfRangeRemedy()))
			}
		}
		lines = append(lines, l)
	}
	from := ids[0]
	for i := start; i < len(lines); i++ {
		to := ids[1]
		if i+1 < len(lines) {
			to = n.nodeBetweenParts(ids, &lines[i], &lines[i+1])
		}
		lines[i].needRare().nodes, from = [2]string{from, to}, to
	}
	return lines, nil
}

// nodeBetweenParts makes up an id that a twin of the feature would make up too.
func (n *Network) nodeBetweenParts(ids [2]string, before, after *line) string {
	at := slices.MinFunc([]orb.Point{before.points()[len(before.points())-1], after.points()[0]}, n.metric.Compare)
	return fmt.Sprintf("%s-%s@%v %v", min(ids[0], ids[1]), max(ids[0], ids[1]), at[0], at[1])
}

// junctionAtNode describes the junction that an end of a line would make.
func (n *Network) junctionAtNode(l *line, end int) junctionFacts {
	facts := junctionFacts{leader: none, node: node{id: l.rare.nodes[end]}}
	if facts.position.Point, facts.node.placed = n.nodePoint(facts.node.id); !facts.node.placed && !l.unplaced() {
		facts.position.Point, facts.node.placed = l.tip(end), true
	}
	return facts
}

func wholePiece(id int32, l *line) topology.Piece {
	return topology.Piece{Line: id, Offsets: [2]topology.Offset{0, topology.AtPosition(len(l.points()) - 1)}}
}

func (n *Network) layOutByNodes() *topology.Layout {
	n.turnLinks()
	layout := &topology.Layout{
		Pieces: make([]topology.Piece, len(n.lines.Items)), Index: topology.NewIndex(&n.geometry, 0, 0), Levels: map[int32]levels.Level{},
	}
	n.nodes.junctions = make(map[string]int32, len(n.lines.Items)/2)
	for id := range int32(len(n.lines.Items)) {
		l := &n.lines.Items[id]
		layout.Pieces[id] = wholePiece(id, l)
		for end, name := range l.rare.nodes {
			junction, known := n.nodes.junctions[name]
			if !known {
				facts := n.junctionAtNode(l, end)
				junction, n.nodes.junctions[name] = int32(len(n.nodes.list)), int32(len(n.nodes.list))
				layout.Junctions, n.nodes.list = append(layout.Junctions, facts.position.Point), append(n.nodes.list, facts.node)
			}
			layout.Pieces[id].Ends[end] = junction
		}
	}
	return layout
}

// piecesBetweenNodes returns those of new lines, and makes the junctions that they lack.
func (n *Network) piecesBetweenNodes(ids []int32) []topology.Piece {
	pieces := n.pending.pieces[:0]
	for _, id := range ids {
		l := &n.lines.Items[id]
		n.turnInserted(l)
		p := wholePiece(id, l)
		for end, name := range l.rare.nodes {
			var known bool
			if p.Ends[end], known = n.nodes.junctions[name]; !known {
				p.Ends[end] = n.addJunction(n.junctionAtNode(l, end))
			}
		}
		pieces = append(pieces, p)
	}
	n.pending.pieces = pieces
	return pieces
}

// needsNodeIDs reports whether joining the edges at their ends, by position
// alone, would give other junctions than the network has.
func (n *Network) needsNodeIDs() bool {
	if n.rules.ByNodes() {
		return true
	}
	var live []int32
	for id := range int32(len(n.junctions.Items)) {
		if n.junctions.Items[id].degree > 0 {
			live = append(live, id)
		}
	}
	onTheGround := func(id int32) topology.Position { return topology.Position{Point: n.junctions.Items[id].at} }
	leaders := topology.Gather(n.metric, live, onTheGround, cmp.Or(n.noise, n.roundingNoise(nil)), topology.NewBudget(len(live)))
	for follower, leader := range leaders {
		if n.vertex(follower) != n.vertex(leader) {
			return true
		}
	}
	return len(leaders) != n.followers
}

func (n *Network) nodeID(vertex int) string {
	if n.rules.ByNodes() {
		return n.nodes.list[vertex].id
	}
	return strconv.Itoa(vertex + 1)
}
