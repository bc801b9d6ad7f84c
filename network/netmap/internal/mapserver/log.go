package mapserver

import (
	"errors"
	"fmt"
	"io"
	"os"
	"sync"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

// editLog holds the edits that were made, undos too, so a replay takes the very same steps.
type editLog struct {
	text     []byte // one edit a line; only ever appended to
	edits    int
	saved    int // how many of them a file holds
	undoable int
}

func (l *editLog) unsaved() int { return l.edits - l.saved }

// apply makes an edit and logs it. The caller holds the lock.
func (s *Server) apply(edit network.Edit) (network.Result, error) {
	if edit.Op == network.OpUndo && s.log.undoable == 0 {
		// The network may remember edits from before the log, which no replay could undo.
		return network.Result{}, errors.New("there is no edit to undo")
	}
	line, err := netfile.MarshalEdit(edit)
	if err != nil {
		return network.Result{}, err
	}
	result, err := s.network.Apply(edit)
	if err != nil || edit.Op.IsQuery() {
		return result, err
	}
	s.live.Record(result)
	s.log.text = append(append(s.log.text, line...), '\n')
	s.log.edits++
	if edit.Op == network.OpUndo {
		s.log.undoable--
	} else {
		s.log.undoable++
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
	result, err := s.apply(edit)
	if allSaved {
		s.log.saved = s.log.edits
	}
	return result, err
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
