package mapserver

// Making the edits of a file, and resuming from a log.

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"sync"

	"github.com/planemsf/planemsf/internal/editlog"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

// ReadEdits makes the edits of a file, up to the first bad step, and counts them. The notes have their doubts too.
func (s *Server) ReadEdits(r io.Reader) (int, netfile.Notes, error) {
	s.mu.Lock() // reading an edit queries the network
	defer s.mu.Unlock()
	reader := netfile.NewEditReader(s.unlocking(r)).For(s.network)
	made, err := s.replay(reader, func(network.Edit) (bool, error) { return false, nil })
	return made, reader.Notes(), cmp.Or(err, s.log.store(nil))
}

// replay makes the steps of a file in memory, but for the edits that isMade picks. It counts those too.
func (s *Server) replay(reader *netfile.EditReader, isMade func(network.Edit) (bool, error)) (made int, _ error) {
	const mostDoubts = 100
	reading, doubts, lastDoubt := editlog.Of(reader), 0, ""
	reading.WholeSteps = true
	var pending draft
	var lines []int // of its edits
	finish := func() error {
		start := made
		pending.batched, pending.after = true, func(result network.Result) {
			made++
			doubt := s.network.Doubt(result)
			if doubt == "" || doubt == lastDoubt {
				return
			}
			if doubts, lastDoubt = doubts+1, doubt; doubts <= mostDoubts {
				reading.Warn(fmt.Sprintf("edit %d, line %d: %s", made, lines[made-start-1], doubt))
			} else if doubts == mostDoubts+1 {
				reading.Warn(fmt.Sprintf("more edits are in doubt, from edit %d on, and are not listed", made))
			}
		}
		err := s.takeSaved(pending)
		if err != nil {
			made, err = start, fmt.Errorf("edit %d, %w", made+1, &netfile.Error{Line: lines[made-start], Err: err})
		}
		pending, lines = draft{}, nil
		return err
	}
	for edit, err := range reader.All() {
		if err != nil {
			return made, fmt.Errorf("edit %d, %w", made+len(lines)+1, err)
		}
		if skip, err := isMade(edit); err != nil {
			return made, err
		} else if skip {
			made++
			continue
		}
		pending.Label, pending.edits, lines = cmp.Or(pending.Label, reading.Label), append(pending.edits, edit), append(lines, reader.Line())
		if !reading.More {
			if err := finish(); err != nil {
				return made, err
			}
		}
	}
	if lines != nil { // a setting of the file has left out the end of the last step
		err := finish()
		return made, cmp.Or(err, reader.Err())
	}
	return made, reader.Err()
}

// OpenLog is that of netmap.Editor.
func (s *Server) OpenLog(path string) (resumed int, _ netfile.Notes, _ error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.log.path != "" {
		return 0, netfile.Notes{}, fmt.Errorf("the editor already has the log %s", s.log.path)
	}
	file, text, torn, err := editlog.Open(path)
	if err != nil {
		return 0, netfile.Notes{}, fmt.Errorf("cannot use %s as the log: %w", path, err)
	}
	reader := netfile.NewEditReader(bytes.NewReader(text)).For(s.network)
	reading := editlog.Of(reader)
	resumed, written, err := s.resume(reader)
	if err == nil {
		if torn {
			reading.Warn(editlog.TornLine(bytes.Count(text, []byte("\n")) + 1))
		}
		err = file.Keep(linesBefore(text, reading.DroppedFrom))
	}
	if err != nil {
		return 0, netfile.Notes{}, errors.Join(fmt.Errorf("cannot resume from %s: %w", path, err), file.Close())
	}
	s.log.path, s.log.file, s.log.written = path, file, written
	s.log.described = reading.Recorded != nil && reading.Recorded.Equal(s.log.origin)
	s.log.saved = max(s.log.saved, written)
	return resumed, reader.Notes(), s.log.store(nil)
}

// resume makes those edits of a log that come after the ones already made. It counts all its edits, and the entries among them.
func (s *Server) resume(reader *netfile.EditReader) (edits, entries int, err error) {
	reading, earlier := editlog.Of(reader), s.log.entries
	reading.Present = s.log.origin
	edits, err = s.replay(reader, func(edit network.Edit) (bool, error) {
		if reading.Doubt != "" {
			return false, fmt.Errorf("%s; %w", reading.Doubt, editlog.ErrOtherOrigin)
		} else if edit.Op.IsQuery() {
			return true, nil
		}
		if entries++; entries > len(earlier) {
			return false, nil
		}
		if line, _ := netfile.MarshalEdit(edit); !bytes.Equal(line, earlier[entries-1].Edit) {
			return false, &netfile.Error{Line: reader.Line(), Err: editlog.ErrOtherStart}
		}
		return true, nil
	})
	return edits, entries, err
}

// linesBefore returns all of a text for the line 0.
func linesBefore(text []byte, line int) []byte {
	if line == 0 {
		return text
	}
	return text[:len(text)-len(bytes.SplitN(text, []byte("\n"), line)[line-1])]
}

// CloseLog is Close of netmap.Editor.
func (s *Server) CloseLog() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	file := s.log.file
	if file == nil {
		return nil
	}
	s.log.file, s.log.stopped = nil, errors.New("the log has been closed, so no edit can be made")
	return file.Close()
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
