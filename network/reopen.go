package network

import (
	"fmt"
	"slices"

	"github.com/planemsf/planemsf/network/internal/ids"
	"github.com/planemsf/planemsf/network/internal/junctions"
	"github.com/planemsf/planemsf/network/internal/lines"
	"github.com/planemsf/planemsf/network/internal/removed"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// reopen puts back the removed edges that an id names. After an error, its steps must be taken back.
func (n *Network) reopen(id string) error {
	edges := n.findRemoved(id)
	if len(edges) == 0 {
		return n.whyNotRemoved(id)
	}
	n.removals++
	lineOf := map[uint32]int32{} // by rank
	for _, source := range sourcesOf(edges) {
		if owner := n.lines.IDs.Source(source.ID); owner != nil && owner != source {
			return fmt.Errorf("%.0wa later road has taken the id %q; to have both, insert this one again under another", ErrIDInUse, source.ID)
		}
		for _, i := range source.AppendEdges(nil) {
			lineOf[n.edges[i].lineRank] = n.edges[i].Line
		}
	}
	for _, e := range slices.Backward(edges) { // a list is cheapest to shorten at its end
		n.dropRemoved(e.Slot)
	}
	if former := n.removed.PruneAreas(n.metric); former != nil {
		n.history.Record(step{kind: areasPruned})
		n.journal.areas.Push(former)
	}
	pieces, seen := make([]topology.Piece, len(edges)), map[int32]bool{}
	for i := range edges {
		e := &edges[i]
		line, lives := lineOf[e.Line.Rank]
		if !lives {
			line = n.lines.Revive(e.Line)
			lineOf[e.Line.Rank] = line
			n.history.Record(step{kind: lineAdded, id: line})
		}
		var err error
		if pieces[i], err = n.putBack(e, line, !seen[line]); err != nil {
			return err
		}
		seen[line] = true
		if !lives {
			n.lines.Show(line)
		}
	}
	return n.meetStrangers(pieces)
}

// findRemoved is find for the removed edges. Of the roads that have had an id in turn, only the last counts.
func (n *Network) findRemoved(id string) []removed.Edge {
	answering := func(id string) []removed.Edge {
		edges, latest := n.removed.Answering(id), map[string]*ids.Source{}
		for _, e := range edges {
			latest[e.Line.Source.ID] = e.Line.Source
		}
		return slices.DeleteFunc(edges, func(e removed.Edge) bool { return e.Line.Source != latest[e.Line.Source.ID] })
	}
	if n.rules.FromPoints || n.rules.Saved {
		id = ids.TurnedLink(id, func(id string) bool { return n.lines.IDs.Has(id) || answering(id) != nil })
	}
	edges := answering(id)
	if edge, ok := parseEdgeID(id); ok && len(edges) == 0 {
		edges = answering(edge.Feature)
		if i := slices.IndexFunc(edges, func(e removed.Edge) bool { return removedID(&e) == edge }); i >= 0 {
			return edges[i : i+1]
		}
		isMergedTwin := len(edges) == 1 && slices.Contains(edges[0].Line.Names()[1:], edge.Feature)
		if !isMergedTwin || edge.Number != 1 || !edges[0].Line.IsCoveredBy(topology.Piece{Offsets: edges[0].Offsets}) {
			return nil
		}
	}
	return edges
}

func sourcesOf(edges []removed.Edge) (sources []*ids.Source) {
	seen := map[*ids.Source]bool{}
	for i := range edges {
		if source := edges[i].Line.Source; !seen[source] {
			seen[source], sources = true, append(sources, source)
		}
	}
	return sources
}

// whyNotRemoved returns nil for merged twins, of which a table may list both, as it may to delete them.
func (n *Network) whyNotRemoved(id string) error {
	open := n.find(id)
	switch {
	case len(open) == 0:
		return n.whyUnknown(id)
	case len(n.lines.Items[n.edges[open[0]].Line].Names()) > 1:
		return nil
	}
	return fmt.Errorf("%.0wit is open already", ErrBadEdit)
}

// putBack makes an edge again along its line, and splits it where junctions have come since. It returns the piece as it was.
func (n *Network) putBack(e *removed.Edge, line int32, firstOfLine bool) (topology.Piece, error) {
	l, p := &n.lines.Items[line], topology.Piece{Line: line, Offsets: e.Offsets}
	for end, offset := range e.Offsets {
		if offset.Extends(l.Points()) && !l.Bare() && n.edges[l.EdgeAtEnd(end)].Offsets[end] == offset {
			return p, fmt.Errorf("%.0wedge %q closed a gap at an end of its road, which has since snapped to another road", ErrBadEdit, removedID(e))
		}
	}
	n.noteUnmet(line, e.Line.Unmet().With(lines.Unmet{From: e.NextLine, To: n.lines.NextRank()}))
	for end := range p.Ends {
		p.Ends[end] = n.junctionAgain(e, p, end)
	}
	if firstOfLine {
		n.claimPositions(line)
		for _, name := range l.Names() {
			n.setGone(name, "")
		}
	}
	splits := n.junctionsAlong(p)

	back := n.outline(p)
	back.number, back.rank, back.length = e.Number, e.Rank, e.Length
	n.history.Record(step{edgeReopened, line, e.Number})
	n.restoreEdge(removedEdge{edge: back, weight: e.Weight, offPlane: e.OffPlane})
	n.splitAt(splits)
	return p, nil
}

// junctionAgain returns the one at an end of a removed edge, and makes it if it has gone.
func (n *Network) junctionAgain(e *removed.Edge, p topology.Piece, end int) int32 {
	was := e.Ends[end]
	at := topology.Position{Point: was.At, Level: was.Vertex.Level}
	if was.Node != nil {
		if id, exists := n.junctions.Nodes.Junction(was.Node.ID); exists {
			return id
		}
		return n.addJunction(junctions.Facts{Position: at, Leader: none, Node: *was.Node})
	}
	if id, exists := n.positions.Get(at).Junction(); exists {
		return id
	}
	tolerance := 0.0
	if p.EndsLine(end, e.Line.Points()) && !e.Line.Profile().IsCut(end) {
		tolerance = n.tolerance(nil)
	}
	leader, exists := n.positions.Get(was.Vertex).Junction()
	if !exists {
		if leader = n.strangerNear(at, tolerance, p.Line); leader == none && at != was.Vertex {
			leader = n.makeJunction(was.Vertex, none)
		}
	}
	if leader != none {
		leader = n.junctions.Vertex(leader)
	}
	id := n.makeJunction(at, leader)
	// The dead ends that the edge left may have snapped to later roads.
	for _, s := range n.formerEndsNear(at, tolerance, p.Line) {
		if _, exists := n.positions.Get(n.geometry.Position(s)).Junction(); !exists {
			n.makeJunction(n.geometry.Position(s), n.junctions.Vertex(id))
		}
		n.splitAt([]topology.Split{s})
	}
	return id
}

// claimPositions gives a line its free inner positions, and puts it in one ring with the twins that have others.
func (n *Network) claimPositions(line int32) {
	l := &n.lines.Items[line]
	test, joined := topology.NewTwinTest(n.metric, l.Points()), line
	for i := 1; i < len(l.Points())-1 && n.rules.JoinsInner(); i++ {
		use := n.positions.Get(l.Inner(i))
		if owner, _, owned := use.Line(); use == (topology.Use{}) {
			n.setInnerUse(line, i, topology.OnLine(line, i))
		} else if owned && owner != line && owner != joined && test.Matches(owner, n.lines.Items[owner].Points()) {
			if joined = owner; !n.lines.AreTwins(line, owner) {
				n.history.Record(step{twinsJoined, line, owner})
				n.lines.JoinTwins(line, owner)
			}
		}
	}
}

// junctionsAlong returns the splits at the positions inside p, which is no edge yet, that other lines have come to share.
func (n *Network) junctionsAlong(p topology.Piece) (splits []topology.Split) {
	l := &n.lines.Items[p.Line]
	for i := p.First(); i <= p.Last(); i++ {
		s := topology.Split{Line: p.Line, Offset: topology.AtPosition(i), At: l.Points()[i]}
		if s.Offset == p.Offsets[0] || s.Offset == p.Offsets[1] || !l.IsEnd(i) && !n.rules.JoinsInner() {
			continue
		}
		at := n.geometry.Position(s)
		use := n.positions.Get(at)
		_, shared := use.Junction()
		if l.IsEnd(i) {
			shared = shared && n.mayHaveMissed(p.Line, s.At)
		} else if !shared {
			ends := n.formerEndsNear(at, 0, p.Line)
			splits, shared = append(splits, ends...), len(ends) > 0
			switch owner, index, owned := use.Line(); {
			case owned && n.lines.AreTwins(p.Line, owner):
			case owned && n.lines.InUse(owner, index):
				shared = true
			default:
				n.setInnerUse(p.Line, i, topology.OnLine(p.Line, i))
			}
		}
		if shared {
			n.needJunction(at)
			splits = append(splits, s)
		}
	}
	return splits
}
