package ids

import (
	"hash/maphash"
	"runtime"

	"github.com/planemsf/planemsf/network/internal/hashed"
)

// Frozen finds the edges of one state of a network, many at a time. A [Table] follows four pointers
// from an id to an edge, and each may miss the cache. Here a slot holds the id and the answer,
// and the misses of a batch overlap. It knows only the usual case: a short id, whose edges follow
// each other and have the numbers from 1.
type Frozen struct{ runs hashed.Table[namedRun] }

// A Run is the edges from First up to End.
type Run struct{ First, End int32 }

type namedRun struct {
	Run
	size uint8
	id   [19]byte
}

// Batch is the most ids that [Frozen.Find] takes.
const Batch = 32

// Freeze takes the source of each edge and its number there, in O(1) expected for each.
func (t *Table) Freeze(numbers []int32, sourceOf func(edge int) *Source) *Frozen {
	if t.hasHash || len(t.aliases) > 0 {
		return &Frozen{hashed.New[namedRun](0)}
	}
	f := &Frozen{hashed.New[namedRun](t.sources.Len())}
	for first, end := 0, 0; first < len(numbers); first = end {
		source, isPlain := sourceOf(first), true
		for ; end < len(numbers) && sourceOf(end) == source; end++ {
			isPlain = isPlain && int(numbers[end]) == end-first+1
		}
		run := namedRun{size: uint8(len(source.ID))}
		if copy(run.id[:], source.ID) < len(source.ID) {
			continue
		}
		place, earlier := f.find(source.ID, maphash.String(seed, source.ID))
		if isPlain && earlier.size == 0 {
			run.Run = Run{int32(first), int32(end)}
		}
		f.runs.Put(place, run)
	}
	return f
}

func (f *Frozen) find(id string, hash uint64) (hashed.Place, namedRun) {
	return f.runs.Find(hash, func(r namedRun) bool { return string(r.id[:r.size]) == id })
}

// Find returns the edges that each id of a feature or an edge names, or none if it does not know.
func (f *Frozen) Find(texts []string) (found [Batch]Run) {
	var wanted [Batch]struct {
		feature string
		number  int // or -1 for all
		hash    uint64
	}
	for i, text := range texts {
		feature, number, isEdge := ParseEdge(text)
		if !isEdge {
			feature, number = text, -1
		}
		wanted[i].feature, wanted[i].number, wanted[i].hash = feature, number, maphash.String(seed, feature)
	}
	var sum uint32
	for i := range texts {
		sum += f.runs.Touch(wanted[i].hash)
	}
	runtime.KeepAlive(sum)
	for i, w := range wanted[:len(texts)] {
		if _, r := f.find(w.feature, w.hash); w.number < 0 {
			found[i] = r.Run
		} else if w.number > 0 && w.number <= int(r.End-r.First) {
			found[i] = Run{r.First + int32(w.number) - 1, r.First + int32(w.number)}
		}
	}
	return found
}
