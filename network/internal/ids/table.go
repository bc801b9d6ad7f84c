// Package ids finds features and edges by the names that users give them.
//
// The features with one id are a [Source], which numbers their edges. An edge's id is
// that of its source, "#" and its number. A line can also answer to an [Alias], such as
// the id of a twin that was merged into it. Lines and edges are plain indexes here.
// Each lookup takes O(1) expected.
package ids

import (
	"hash/maphash"
	"iter"
	"runtime"
	"slices"
	"strings"

	"github.com/planemsf/planemsf/network/internal/fault"
	"github.com/planemsf/planemsf/network/internal/hashed"
)

// A Table holds the sources and the aliases of one network.
type Table struct {
	sources hashed.Table[*Source]
	aliases map[Alias][]int32 // lines
	rows    rowIDs
	hasHash bool
}

// seed is random, so that no file can be made to collide.
var seed = maphash.MakeSeed()

// New returns an empty table with room for so many sources. Its build had so many rows, also those left out.
func New(room, rows int) *Table {
	return &Table{sources: hashed.New[*Source](room), aliases: map[Alias][]int32{}, rows: rowIDs{builtRows: rows}}
}

// Sources lists the ids of a build, and yields the source of each in turn. Equal ids share one.
func (t *Table) Sources(count int, idOf func(i int) string) iter.Seq2[int, *Source] {
	const ahead = 32
	return func(yield func(int, *Source) bool) {
		sources := make([]Source, count)
		for i := range count {
			if i%ahead == 0 {
				t.prefetch(i, min(i+ahead, count), idOf)
			}
			place, s := t.find(idOf(i))
			if s == nil {
				s = &sources[i]
				s.ID = idOf(i)
				t.put(place, s)
			}
			if !yield(i, s) {
				return
			}
		}
	}
}

// prefetch lets the cache misses of several lookups overlap.
func (t *Table) prefetch(from, to int, idOf func(i int) string) {
	var sum uint32
	for i := from; i < to; i++ {
		sum += t.sources.Touch(maphash.String(seed, idOf(i)))
	}
	runtime.KeepAlive(sum)
}

func (t *Table) find(id string) (hashed.Place, *Source) {
	return t.sources.Find(maphash.String(seed, id), func(s *Source) bool { return s.ID == id })
}

// Source returns the one with this id, or nil.
func (t *Table) Source(id string) *Source {
	if !t.hasHash && strings.Contains(id, "#") {
		return nil
	}
	_, s := t.find(id)
	return s
}

// Has reports whether some source has this id.
func (t *Table) Has(id string) bool { return t.Source(id) != nil }

// Edge returns the edge with this number in the source with this id, or None. Before
// it waits for either, it tells guess which edge that is unless an edit has been there.
func (t *Table) Edge(feature string, number int, guess func(edge int)) int32 {
	_, s := t.sources.Find(maphash.String(seed, feature), func(s *Source) bool {
		guess(int(s.first) + number - 1)
		return s.ID == feature
	})
	if s == nil || number < 1 || number > int(s.made) {
		return None
	}
	return s.Edge(int32(number))
}

// List enters a source under its id.
func (t *Table) List(s *Source) {
	place, _ := t.find(s.ID)
	t.put(place, s)
}

func (t *Table) put(place hashed.Place, s *Source) {
	t.sources.Put(place, s)
	t.rows.set(s.ID, true)
	t.hasHash = t.hasHash || strings.Contains(s.ID, "#")
}

// Unlist frees the id of a source.
func (t *Table) Unlist(s *Source) {
	place, _ := t.find(s.ID)
	t.sources.Remove(place)
	t.rows.set(s.ID, false)
}

// MayHideEdges reports whether the id of some source has held a #, and so may be that of an edge too.
func (t *Table) MayHideEdges() bool { return t.hasHash }

// Check verifies, in O(n), that the sources have so many edges, and that the lines
// are listed under just the aliases that they have.
func (t *Table) Check(edges, lines int, aliasesOf func(line int32) []Alias) error {
	total := 0
	for s := range t.sources.All() {
		if s.Empty() || t.Source(s.ID) != s {
			return fault.Mismatch("feature %q has no edge, or is listed under another id", s.ID)
		}
		total += len(s.AppendEdges(nil))
	}
	if total != edges {
		return fault.Mismatch("the features have %d edges, but the graph has %d", total, edges)
	}
	held := 0
	for line := range int32(lines) {
		held += len(aliasesOf(line))
	}
	for a, listed := range t.aliases {
		for _, line := range listed {
			if held--; !slices.Contains(aliasesOf(line), a) {
				return fault.Mismatch("line %d is listed under %q, which is not its alias", line, a.text)
			}
		}
	}
	if held != 0 {
		return fault.Mismatch("%d aliases are not listed", held)
	}
	return nil
}
