package mapserver

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"slices"
	"sync"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

// editLog holds the edits that were made, undos too, so a replay takes the very same steps.
type editLog struct {
	path     string // of the file that has every edit before it is answered, or "" if there is none
	text     []byte // one edit a line; only ever appended to
	edits    int
	saved    int            // how many of them a file holds
	standing []network.Edit // those that an undo can take back, oldest first
}

func (l *editLog) unsaved() int { return l.edits - l.saved }

// perform makes one step: the edits of one press, all or none. Its title may be "". A query must come
// alone, and is no step. An error is a refusal with its status. The caller holds the lock.
func (s *Server) perform(title string, edits ...network.Edit) ([]network.Result, error) {
	var text []byte
	var results []network.Result
	var reversal []network.Edit
	for _, edit := range edits {
		line, err := netfile.MarshalEdit(edit)
		var result network.Result
		back := s.log.reverseOf(edit)
		if err == nil {
			result, err = s.apply(edit)
		}
		if err != nil {
			return nil, refusal{http.StatusUnprocessableEntity, errors.Join(err, s.takeBack(reversal))}
		}
		text, results, reversal = append(append(text, line...), '\n'), append(results, result), append(reversal, back)
	}
	if len(edits) > 0 && !edits[0].Op.IsQuery() {
		s.log.text = append(s.log.text, text...)
		s.log.edits += len(edits)
		s.history.record(title, edits, results)
	}
	return results, nil
}

// reverseOf returns the edit that would take back one that is about to be made.
func (l *editLog) reverseOf(edit network.Edit) network.Edit {
	if edit.Op == network.OpUndo && len(l.standing) > 0 {
		return l.standing[len(l.standing)-1]
	}
	return network.Edit{Op: network.OpUndo}
}

func (s *Server) takeBack(reversal []network.Edit) error {
	for _, edit := range slices.Backward(reversal) {
		if _, err := s.apply(edit); err != nil {
			return err
		}
	}
	return nil
}

// apply makes an edit in the network and on the map, and does not log it.
func (s *Server) apply(edit network.Edit) (network.Result, error) {
	if edit.Op == network.OpUndo && len(s.log.standing) == 0 {
		// The network may remember edits from before the log, which no replay could undo.
		return network.Result{}, errors.New("there is no edit to undo")
	}
	result, err := s.network.Apply(edit)
	if err != nil || edit.Op.IsQuery() {
		return result, err
	}
	s.live.Record(result)
	if edit.Op == network.OpUndo {
		s.log.standing = s.log.standing[:len(s.log.standing)-1]
	} else {
		s.log.standing = append(s.log.standing, edit)
	}
	return result, nil
}

// ReadEdits makes the edits of a file, up to the first bad one, and counts them.
func (s *Server) ReadEdits(r io.Reader) (int, netfile.Notes, error) {
	s.mu.Lock() // reading an edit queries the network
	defer s.mu.Unlock()
	reader, number := netfile.NewEditReader(s.unlocking(r)).For(s.network), 0
	for edit, err := range reader.All() {
		number++
		if err == nil {
			if _, err = s.applySaved(edit); err != nil {
				err = &netfile.Error{Line: reader.Line(), Err: err}
			}
		}
		if err != nil {
			return number - 1, reader.Notes(), fmt.Errorf("edit %d, %w", number, err)
		}
	}
	return number, reader.Notes(), reader.Err()
}

// unlocking returns r as an unlockingReader, with all that package netfile can learn from r.
func (s *Server) unlocking(r io.Reader) io.Reader {
	source := netfile.Source{Reader: r}
	switch r := r.(type) {
	case *netfile.Source:
		source = *r
	case *os.File:
		source.Path = r.Name()
	}
	source.Reader = unlockingReader{source.Reader, &s.mu}
	return &source
}

// An unlockingReader gives up a lock while it waits for its input, which may be a slow pipe.
type unlockingReader struct {
	input io.Reader
	held  sync.Locker
}

func (r unlockingReader) Read(p []byte) (int, error) {
	r.held.Unlock()
	defer r.held.Lock()
	return r.input.Read(p)
}

// Apply makes an edit that the caller has on record.
func (s *Server) Apply(edit network.Edit) (network.Result, error) {
	return locked(s, func() (network.Result, error) { return s.applySaved(edit) })
}

// applySaved makes an edit that a file already holds. The caller holds the lock.
func (s *Server) applySaved(edit network.Edit) (network.Result, error) {
	allSaved := s.log.unsaved() == 0
	results, err := s.perform("", edit)
	if err != nil {
		return network.Result{}, err
	}
	if allSaved {
		s.log.saved = s.log.edits
	}
	return results[0], nil
}

func (s *Server) getEdits(w http.ResponseWriter, r *http.Request) error {
	s.offerFile(w, "application/x-ndjson", "edits.geojsonl")
	if r.Method != http.MethodHead {
		_ = s.WriteEdits(w) // if the client has gone, the edits stay unsaved
	}
	return nil
}

// WriteEdits writes the log, which then counts as saved.
func (s *Server) WriteEdits(w io.Writer) error {
	log, _ := locked(s, func() (editLog, error) { return s.log, nil })
	if _, err := w.Write(log.text); err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.log.saved = max(s.log.saved, log.edits)
	return nil
}

// Unsaved counts the edits made since the log was last written.
func (s *Server) Unsaved() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.log.unsaved()
}
