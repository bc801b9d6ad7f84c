package network

import (
	"cmp"
	"hash/maphash"
	"runtime"
	"slices"
	"strings"

	"github.com/planemsf/planemsf/network/internal/hashed"
	"github.com/planemsf/planemsf/network/internal/sorted"
)

// none stands for an edge, a line or a junction that is not there.
const none = -1

// A source is the features that share an id. It lives while it has an edge.
type source struct {
	id    string
	edges sorted.List[numberedEdge] // by number
	made  int32                     // the highest number so far
	first int32                     // the edge that had the number 1 in the build, which the others followed
}

type numberedEdge struct{ number, edge int32 }

func (s *source) nextNumber() int32 {
	s.made++
	return s.made
}

func (s *source) search(number int32) sorted.Cursor {
	return s.edges.Search(func(e numberedEdge) bool { return e.number >= number })
}

func (s *source) add(e numberedEdge) { s.edges.Insert(s.search(e.number), e) }

func (s *source) remove(number int32) { s.edges.Delete(s.search(number)) }

// edge returns the one with this number, or none.
func (s *source) edge(number int32) int32 {
	if e, ok := s.edges.At(s.search(number)); ok && e.number == number {
		return e.edge
	}
	return none
}

// idSeed is random, so that no file can be made to collide.
var idSeed = maphash.MakeSeed()

func (n *Network) findSource(id string) (hashed.Place, *source) {
	return n.sources.Find(maphash.String(idSeed, id), func(s *source) bool { return s.id == id })
}

// source returns the one with this id, or nil.
func (n *Network) source(id string) *source {
	_, s := n.findSource(id)
	return s
}

func (n *Network) listSource(s *source) {
	place, _ := n.findSource(s.id)
	n.putSource(place, s)
}

func (n *Network) putSource(place hashed.Place, s *source) {
	n.sources.Put(place, s)
	n.rowIDs.set(s.id, true)
	n.hasHashIDs = n.hasHashIDs || strings.Contains(s.id, "#")
}

func (n *Network) unlistSource(s *source) {
	place, _ := n.findSource(s.id)
	n.sources.Remove(place)
	n.rowIDs.set(s.id, false)
}

// find returns the edges that an id names, in the order made: those of the
// features with it and of the lines that answer to it, or else the edge with it.
// The list is good until the next call.
func (n *Network) find(id string) []int32 {
	if n.rules.FromPoints {
		id = n.turnedLink(id)
	}
	found := n.pending.found[:0]
	var s *source
	if n.hasHashIDs || !strings.Contains(id, "#") {
		s = n.source(id)
	}
	if s != nil {
		for _, e := range s.edges.All() {
			n.prefetchEdge(int(e.edge))
			found = append(found, e.edge)
		}
	}
	if own := len(found); len(n.aliases) > 0 {
		if found = n.appendAliased(found, id, s != nil); len(found) > own {
			slices.SortFunc(found, func(a, b int32) int { return cmp.Compare(n.edges[a].rank, n.edges[b].rank) })
			found = slices.Compact(found)
		}
	}
	if len(found) == 0 {
		if edgeID, ok := parseEdgeID(id); ok {
			if e := n.findEdge(edgeID); e != none {
				found = append(found, e)
			}
		}
	}
	n.pending.found = found
	return found
}

// findEdge returns the edge with this id, or none.
func (n *Network) findEdge(id EdgeID) int32 {
	_, s := n.sources.Find(maphash.String(idSeed, id.Feature), func(s *source) bool {
		n.prefetchEdge(int(s.first) + id.Number - 1) // a guess, which saves waiting for the id and the list first
		return s.id == id.Feature
	})
	if s != nil && 1 <= id.Number && id.Number <= int(s.made) {
		return s.edge(int32(id.Number))
	}
	// A merged twin would have numbered its edges from its own end, so only a lone one is beyond doubt.
	if lines := n.aliases[alias{mergedID, id.Feature}]; len(lines) == 1 && id.Number == 1 && n.source(id.Feature) == nil {
		if l := &n.lines.Items[lines[0]]; n.isWhole(lines[0]) && l.firstEdge() == l.lastEdge() {
			return l.firstEdge()
		}
	}
	return none
}

// idInUse reports whether an inserted feature may not have this id.
func (n *Network) idInUse(id string) bool {
	if n.source(id) != nil || n.aliases[alias{mergedID, id}] != nil {
		return true
	}
	edgeID, ok := parseEdgeID(id)
	return ok && n.findEdge(edgeID) != none
}

// prefetchEdge lets the cache misses on an edge in all layers overlap. It takes any number.
func (n *Network) prefetchEdge(i int) {
	if uint(i) < uint(len(n.edges)) && n.graph != nil {
		runtime.KeepAlive(n.edges[i].number)
		n.graph.Prefetch(i)
	}
}
