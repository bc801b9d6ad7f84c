package osm

// Extracts of different days that were merged or joined hold some elements in several
// versions. The latest counts, even if it has lost the tag for which an earlier one was
// chosen. A file whose ids only rise repeats nothing, and is spared the search.

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/planemsf/planemsf/internal/wording"
)

// versionIn returns 0 for text that is no version.
func versionIn(text string) int64 {
	if text == "" {
		return 0 // which spares the parser making an error
	}
	version, _ := strconv.ParseUint(text, 10, 31)
	return int64(version)
}

// An order follows a run of elements, to tell whether one could be there twice.
type order struct {
	first, last     elementID
	started, broken bool
}

func (o *order) add(id elementID) {
	if !o.started {
		o.first, o.started = id, true
	} else if !o.last.before(id) {
		o.broken = true
	}
	o.last = id
}

// join adds the next run.
func (o *order) join(next order) {
	if next.started {
		o.add(next.first)
		o.last, o.broken = next.last, o.broken || next.broken
	}
}

// supersedes reports whether a version of an element is later than another, and notes
// the element if the two differ. A version that the file does not give settles nothing.
func (x *extract) supersedes(id elementID, version, other int64) bool {
	if version == other || version == 0 || other == 0 {
		return false
	}
	x.versioned[id] = true
	return version > other
}

// dropSuperseded takes out the chosen elements that have a later version.
func (x *extract) dropSuperseded() error {
	if !x.order.broken {
		return nil
	}
	x.needIndex()
	see := func(id elementID, version int64) {
		if i, isChosen := x.index[id]; isChosen && x.supersedes(id, version, x.chosen[i].version) {
			x.chosen[i].deleted = true
		}
	}
	err := x.eachOther(func(id elementID, version int64, _ []int64) { see(id, version) })
	if x.places {
		err = errors.Join(err, x.eachNode(func(id, version int64, _ position) { see(elementID{node, id}, version) }))
	}
	x.chosen = slices.DeleteFunc(x.chosen, func(e *element) bool { return e.deleted })
	return err
}

func (x *extract) warnOfVersions() {
	var first *elementID
	for id := range x.versioned {
		if first == nil || id.before(*first) {
			first = &id
		}
	}
	if first != nil {
		x.in.Warn(fmt.Sprintf("the file holds past versions of %s, such as %v; the latest of each was read", wording.Counted(len(x.versioned), "element"), *first))
	}
}
