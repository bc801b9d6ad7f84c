package network

import (
	"fmt"
	"iter"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/levels"
	"github.com/planemsf/planemsf/network/internal/sorted"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// A line is a Line in the network. It lives while it has an edge.
type line struct {
	given      *Line // nil in a link with no positions
	properties []byte
	source     *source                // nil in a free line
	edges      sorted.List[edgeStart] // in order along it
	rare       *rareFacts

	// Twins form a ring. Network.positions names one of them for an inner position, and means all.
	previousTwin, nextTwin int32

	rank     uint32 // the order in which lines were made; it only nests twins, so it may wrap
	existing bool
}

// rareFacts are those that most lines of most networks lack.
type rareFacts struct {
	points  []orb.Point     // those given, without repeats; nil if there are none
	origins []int32         // the index of each of those in given.Points
	profile *levels.Profile // nil also if levels play no part in joining
	aliases []alias
	nodes   [2]string
}

func (l *line) needRare() *rareFacts {
	if l.rare == nil {
		l.rare = &rareFacts{}
	}
	return l.rare
}

func (l *line) profile() *levels.Profile {
	if l.rare == nil {
		return nil
	}
	return l.rare.profile
}

// points returns the positions of the line, of which none repeats the one before.
func (l *line) points() []orb.Point {
	switch {
	case l.rare != nil && l.rare.points != nil:
		return l.rare.points
	case l.unplaced():
		return nowhere
	}
	return l.given.Points
}

// inner returns the i-th position, which is not an end, on the level that the line joins on there.
func (l *line) inner(i int) topology.Position {
	return topology.Position{Point: l.points()[i], Level: l.profile().JoinsInside()}
}

func (l *line) free() bool     { return l.source == nil }
func (l *line) unplaced() bool { return l.given == nil }

// drawn returns the positions that the line has on a map.
func (l *line) drawn() []orb.Point {
	if l.unplaced() {
		return nil
	}
	return l.points()
}

// appendLines checks the lines of f, and appends those that can be edges.
func (n *Network) appendLines(lines []line, f *Feature) (_ []line, err error) {
	var reading levels.Reading
	if n.rules.JoinsByGeometry() || n.rules.Levels.PartsEnds() {
		if reading, err = n.rules.Levels.Read(f.Properties); err != nil {
			return lines, err
		}
	}
	start, existing := len(lines), n.rules.IsExisting(f.Properties)
	for i := range f.Lines {
		given := &f.Lines[i]
		for j, p := range given.Points {
			if !n.metric.Valid(p) {
				return lines, fmt.Errorf("position %d of part %d: %w", j+1, i+1, n.badPosition(p, n.outOfRangeRemedy()))
			}
		}
		points, origins := topology.DropRepeats(n.metric, given.Points)
		if len(points) == 0 {
			continue
		}
		profile := reading.Profile(n.metric, points, given.Text, [2]bool{i == 0, i == len(f.Lines)-1})
		if len(points) == 1 {
			// A lift has one position on the map, and is an edge if its ends can be told apart.
			isLift := n.rules.ByNodes() && len(f.Lines) == 1 || profile.JoinsAtEnd(0) != profile.JoinsAtEnd(1)
			if !isLift || len(given.Points) == 1 {
				continue
			}
			points, origins = []orb.Point{points[0], points[0]}, []int32{0, int32(len(given.Points) - 1)}
		}
		l := line{given: given, properties: f.Properties, existing: existing}
		if origins != nil {
			l.rare = &rareFacts{points: points, origins: origins}
		}
		if profile != nil {
			l.needRare().profile = profile
		}
		lines = append(lines, l)
	}
	if n.rules.ByNodes() {
		return n.linkLines(lines, start, f)
	}
	return lines, nil
}

// addLine stores l, as yet with no edge.
func (n *Network) addLine(l line, owner *source) int32 {
	id := n.lines.Add(l)
	n.adoptLine(id, owner)
	n.journal.steps.push(step{kind: lineAdded, id: id})
	return id
}

func (n *Network) adoptLine(id int32, owner *source) {
	l := &n.lines.Items[id]
	l.source, l.rank, l.previousTwin, l.nextTwin = owner, n.linesMade, id, id
	n.linesMade++
	if aliases := appendListAliases(l.aliases(), owner.id); aliases != nil {
		l.needRare().aliases = aliases
		n.listAliases(id, aliases)
	}
}

// joinTwins puts a line that is alone into the ring of twin, unless that is -1.
func (n *Network) joinTwins(id, twin int32) {
	if twin < 0 {
		return
	}
	last := n.lines.Items[twin].previousTwin
	n.lines.Items[id].previousTwin, n.lines.Items[id].nextTwin = last, twin
	n.lines.Items[last].nextTwin, n.lines.Items[twin].previousTwin = id, id
}

// dropLine frees a line that has no edge left. A twin inherits its positions.
func (n *Network) dropLine(id int32) {
	l := &n.lines.Items[id]
	heir := l.nextTwin
	n.positions.Prefetch(l.points())
	for i := 1; i < len(l.points())-1 && n.rules.JoinsInner(); i++ {
		switch p := l.inner(i); {
		case n.positions.Get(p) != topology.OnLine(id, i):
		case heir == id:
			n.setInnerUse(id, i, topology.Use{})
		default:
			n.setInnerUse(id, i, topology.OnLine(heir, n.positionIn(heir, p.Point, i)))
		}
	}
	n.journal.steps.push(step{kind: lineDropped})
	n.journal.lines.push(*l)
	n.freeLine(id)
}

// freeLine also frees the id of a source that has no edge.
func (n *Network) freeLine(id int32) {
	l := &n.lines.Items[id]
	if l.source.edges.Empty() {
		n.unlistSource(l.source)
	}
	n.unlistAliases(id, l.aliases())
	n.lines.Items[l.previousTwin].nextTwin, n.lines.Items[l.nextTwin].previousTwin = l.nextTwin, l.previousTwin
	if n.segments != nil {
		n.segments.Remove(id)
	}
	*l = line{}
	n.lines.Free(id)
}

// restoreLine is the inverse of freeLine.
func (n *Network) restoreLine(l line) {
	id := n.lines.Add(l)
	n.lines.Items[l.previousTwin].nextTwin, n.lines.Items[l.nextTwin].previousTwin = id, id
	n.listSource(l.source)
	n.listAliases(id, l.aliases())
	if n.segments != nil {
		n.segments.Add(id)
	}
}

// positionIn returns where a line has p, given that it or its twin has p at i.
func (n *Network) positionIn(id int32, p orb.Point, i int) int {
	points := n.lines.Items[id].points()
	if n.metric.Same(points[i], p) {
		return i
	}
	return len(points) - 1 - i
}

// twinsAt yields a line and its twins, each with its own index of the line's i-th position.
func (n *Network) twinsAt(id int32, i int) iter.Seq2[int32, int] {
	return func(yield func(int32, int) bool) {
		p := n.lines.Items[id].points()[i]
		for twin := id; yield(twin, n.positionIn(twin, p, i)); {
			if twin = n.lines.Items[twin].nextTwin; twin == id {
				return
			}
		}
	}
}

// span returns where a piece runs, in terms of the positions as they were given.
func (n *Network) span(p topology.Piece) Span {
	l := &n.lines.Items[p.Line]
	if l.unplaced() {
		return Span{}
	}
	s := Span{Line: l.given, First: p.First(), Last: p.Last(), Before: n.geometry.Computed(p, 0), After: n.geometry.Computed(p, 1)}
	if l.rare == nil || l.rare.origins == nil {
		return s
	}
	switch origins := l.rare.origins; {
	case s.First > s.Last:
		s.First, s.Last = int(origins[s.First]), int(origins[s.First])-1
	case s.Last == len(l.points())-1:
		s.First, s.Last = int(origins[s.First]), len(l.given.Points)-1
	default:
		s.First, s.Last = int(origins[s.First]), int(origins[s.Last])
	}
	return s
}
