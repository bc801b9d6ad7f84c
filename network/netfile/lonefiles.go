package netfile

import (
	"fmt"
	"slices"

	"github.com/planemsf/planemsf/internal/remedy"
)

// loneFiles returns the added files whose lines share no junction with those of any other. It takes O(m).
func (l *Loader) loneFiles() []*loadedFile {
	if l.added == nil || l.opts.FromPoints {
		return nil
	}
	firstIn, joins := map[int]*loadedFile{}, map[*loadedFile]bool{} // The network's own file is nil.
	for e := range l.network.Edges() {
		file := l.added[e.Span.Line]
		first, seen := firstIn[e.Component]
		if !seen {
			first, firstIn[e.Component] = file, file
		}
		joins[file], joins[first] = joins[file] || first != file, joins[first] || first != file
	}
	return slices.DeleteFunc(slices.Clone(l.files), func(file *loadedFile) bool {
		joined, hasEdges := joins[file]
		return joined || !hasEdges || len(joins) == 1
	})
}

func (l *Loader) loneWarning() string {
	const lone = "none of its lines joins those of another file"
	if l.opts.Nodes != "" {
		return lone + ", since they share no node id"
	}
	if l.opts.Snap > 0 {
		return fmt.Sprintf("%s, even with %v", lone, remedy.Snap)
	}
	return fmt.Sprintf("%s; lines from two sources or systems seldom meet exactly, and %v closes gaps of up to D", lone, remedy.Snap.To("D"))
}
