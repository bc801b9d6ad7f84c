package snapshot

import (
	"sort"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/ids"
	"github.com/planemsf/planemsf/network/internal/routing"
	"github.com/planemsf/planemsf/network/internal/spatial"
	"github.com/planemsf/planemsf/network/internal/topology"
)

type edgeID struct {
	feature string
	number  int
}

// IDText returns the text form of an edge's id.
func (s *Snapshot) IDText(edge int) string {
	return ids.EdgeText(s.Line(edge).Source.ID, int(s.Numbers[edge]))
}

// Find returns the edge with this number in the feature with this id, if there is one, in O(1) expected.
func (s *Snapshot) Find(feature string, number int) (edge int, ok bool) {
	found, ok := s.byID()[edgeID{feature, number}]
	return int(found), ok && found != ids.None
}

// indexIDs also enters edge 1 of each merged twin that has no source, and has become just one edge.
func (s *Snapshot) indexIDs() map[edgeID]int32 {
	byID, isSource := make(map[edgeID]int32, s.Edges()), map[string]bool{}
	for id := range int32(len(s.Lines)) {
		for _, alias := range s.Lines[id].Aliases() {
			twin, isMerged := alias.MergedID()
			if !isMerged {
				continue
			}
			_, again := isSource[twin]
			byID[edgeID{twin, 1}], isSource[twin] = ids.None, false
			if first := s.ofLine(id)[0]; !again && s.Lines[id].IsCoveredBy(s.Pieces[first]) {
				byID[edgeID{twin, 1}] = first
			}
		}
	}
	for edge, number := range s.Numbers {
		feature := s.Line(edge).Source.ID
		if seen, isTwin := isSource[feature]; isTwin && !seen {
			byID[edgeID{feature, 1}], isSource[feature] = ids.None, true
		}
		byID[edgeID{feature, int(number)}] = int32(edge)
	}
	return byID
}

// ofLine returns the edges of a line in order, in O(log n).
func (s *Snapshot) ofLine(line int32) []int32 {
	start := func(line int32) int {
		return sort.Search(len(s.ByLine), func(i int) bool { return s.Pieces[s.ByLine[i]].Line >= line })
	}
	return s.ByLine[start(line):start(line+1)]
}

func (s *Snapshot) indexPositions() *topology.Index {
	positions := topology.NewIndex(&s.geometry, 0, s.Junctions.Limit())
	s.Junctions.Enter(positions)
	return positions
}

func (s *Snapshot) indexSegments() *spatial.Paths {
	return spatial.NewLivePaths(s.Frame.Metric, len(s.Lines), func(id int32) []orb.Point { return s.Lines[id].OnMap() })
}

// Locator returns one for this state of the network.
func (s *Snapshot) Locator() routing.Locator {
	return routing.Locator{Roads: roads{s}, Frame: s.Frame, Junctions: s.Junctions, Geometry: &s.geometry, Closed: s.closed(), Noise: s.Noise}
}

// roads is a snapshot as a locator sees it.
type roads struct{ *Snapshot }

func (r roads) Positions() *topology.Index { return r.positions() }
func (r roads) Segments() *spatial.Paths   { return r.segments() }

func (r roads) AppendAlong(along []routing.Road, s spatial.Segment) []routing.Road {
	edges, start := r.ofLine(s.Path), topology.AtPosition(int(s.Index))
	first := sort.Search(len(edges), func(i int) bool { return r.Pieces[edges[i]].Offsets[1] > start })
	for _, edge := range edges[first:] {
		if !r.Pieces[edge].Covers(int(s.Index)) {
			break
		}
		along = append(along, routing.Road{Piece: r.Pieces[edge], Rank: int64(edge)})
	}
	return along
}
