package ids

import "github.com/planemsf/planemsf/network/internal/sorted"

// None stands for an edge or a line that is not there.
const None = -1

// A Source is the features that share an id. It numbers their edges, and lives while it has one.
type Source struct {
	ID    string                // never changes, so a snapshot may read it
	edges sorted.List[Numbered] // by number
	made  int32                 // the highest number so far
	first int32                 // the edge that had the number 1 in the build, which the others followed
}

// Numbered is an edge with its number in its source.
type Numbered struct{ Number, Edge int32 }

// NextNumber returns one that the source has not given before.
func (s *Source) NextNumber() int32 {
	s.made++
	return s.made
}

// Restore returns a number that an edge had when it was saved. NextNumber will give only higher ones.
func (s *Source) Restore(number int32) int32 {
	s.made = max(s.made, number)
	return number
}

// TakeBack has NextNumber give its last number again.
func (s *Source) TakeBack(number int32) { s.made = number - 1 }

// Adopt enters the edges of one line of a build, and keeps the slice. They have the next numbers.
func (s *Source) Adopt(edges []Numbered) {
	if s.edges.Empty() {
		s.edges, s.first = sorted.Of(edges), edges[0].Edge
		return
	}
	for _, e := range edges {
		s.Add(e)
	}
}

func (s *Source) search(number int32) sorted.Cursor {
	return s.edges.Search(func(e Numbered) bool { return e.Number >= number })
}

// Add enters an edge, in O(log k) for a source of k edges.
func (s *Source) Add(e Numbered) { s.edges.Insert(s.search(e.Number), e) }

// Remove takes out the edge with this number, in O(log k).
func (s *Source) Remove(number int32) { s.edges.Delete(s.search(number)) }

// Edge returns the one with this number, or None, in O(log k).
func (s *Source) Edge(number int32) int32 {
	if e, ok := s.edges.At(s.search(number)); ok && e.Number == number {
		return e.Edge
	}
	return None
}

// Empty reports whether the source has no edge.
func (s *Source) Empty() bool { return s.edges.Empty() }

// AppendEdges appends the edges, by number.
func (s *Source) AppendEdges(edges []int32) []int32 {
	for _, e := range s.edges.All() {
		edges = append(edges, e.Edge)
	}
	return edges
}
