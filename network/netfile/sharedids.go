package netfile

import (
	"fmt"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
)

// noteFileOf remembers which added file some lines come from.
func (l *Loader) noteFileOf(lines []network.Line) {
	if len(l.files) < 2 {
		return
	}
	if l.added == nil {
		l.added = map[*network.Line]*loadedFile{}
	}
	for i := range lines {
		l.added[&lines[i]] = l.files[len(l.files)-1]
	}
}

// sharedIDs returns the first added file that uses an id of an earlier one, and a
// warning. Layers that each number their features from 1 do so by accident.
func (l *Loader) sharedIDs() (first *loadedFile, warning string) {
	if l.added == nil {
		return nil, ""
	}
	fileOf, shared, example := map[string]*loadedFile{}, map[string]bool{}, ""
	for e := range l.network.Edges() {
		file, id := l.added[e.Span.Line], e.ID.Feature
		if earlier, known := fileOf[id]; !known {
			fileOf[id] = file
		} else if earlier != file && file != nil {
			if shared[id] = true; first == nil {
				first, example = file, id
			}
		}
	}
	return first, fmt.Sprintf("it shares %s with an earlier file, first %q, so an edit of one reaches the roads of both; %v names its features by another property",
		wording.Counted(len(shared), "id"), example, remedy.FileID.To("PROP"))
}
