// Package editlog has the form of the editor's log, and the file that keeps it.
//
// A log is one edit a line, each a GeoJSON feature. What it knows beyond the edits is in a
// foreign member of some lines, so that a reader that has never heard of it gets the same edits.
package editlog

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/planemsf/planemsf/internal/invariant"
)

const (
	// Member is the name of that member.
	Member = "planemsf"
	// Version is that of the form. The two before it had no such member.
	Version = 3

	featureStart = `{"type":"Feature",`
	markedStart  = featureStart + `"` + Member + `":`
)

// A Mark is the value of the member.
type Mark struct {
	// Version and Origin are on the first line, and on a later one if the origin was not yet known as it is.
	Version int     `json:"version,omitzero"`
	Origin  *Origin `json:"network,omitzero"`
	Label           // of the step that starts here
	// The edit is number Part, from 1, of the Parts of its step. Both are 0 in a step of one edit.
	Part  int `json:"part,omitzero"`
	Parts int `json:"parts,omitzero"`
}

// A Label says what a step is.
type Label struct {
	Title string `json:"title,omitzero"`
	Input string `json:"input,omitzero"` // stands for what its edits were made from
}

// An Entry is a line of a log.
type Entry struct {
	Edit []byte // as from netfile.MarshalEdit
	Mark Mark
}

// Text returns the lines of some entries. The first has the origin, unless that is nil.
func Text(origin *Origin, entries []Entry) (text []byte) {
	for i, e := range entries {
		if i == 0 && origin != nil {
			e.Mark.Version, e.Mark.Origin = Version, origin
		}
		if e.Mark != (Mark{}) {
			mark, err := json.Marshal(e.Mark)
			invariant.Must(err)
			text = append(append(append(text, markedStart...), mark...), ',')
			e.Edit = e.Edit[len(featureStart):]
		}
		text = append(append(text, e.Edit...), '\n')
	}
	return text
}

// IsTorn reports whether a last line is what a crash leaves of one. After a power cut, zeros may follow.
func IsTorn(line []byte) bool {
	return !bytes.Contains(line, []byte("\n")) && (bytes.HasSuffix(line, []byte{0}) ||
		errors.Is(json.NewDecoder(bytes.NewReader(line)).Decode(new(json.RawMessage)), io.ErrUnexpectedEOF))
}

// TornLine is the warning of one.
func TornLine(number int) string {
	return fmt.Sprintf("line %d: left out the last line, which is cut short, as after a crash", number)
}

// A Reading is what a reader of edits shares with the editor. It is not safe for concurrent use.
type Reading struct {
	Check
	// WholeSteps has the reader wait for the rest of a step even on a pipe.
	WholeSteps bool
	// Warn adds to the reader's notes.
	Warn func(string)

	// Label is that of the step that the last edit starts, and More is set if that edit does not end its step.
	Label Label
	More  bool
	// DroppedFrom is the line from which the end of the log was left out, or 0.
	DroppedFrom int
}

// A Holder adds nothing to the API of a type that embeds it under an unexported alias.
type Holder[T any] struct{ held T }

// Hold returns a holder of a value.
func Hold[T any](value T) Holder[T] { return Holder[T]{value} }

func (h *Holder[T]) inside() T { return h.held }

// Of returns the [Reading] of a netfile.EditReader, or the server of a netmap.Editor.
func Of[T any](owner interface{ inside() T }) T { return owner.inside() }
