package mapserver

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"net/http"
	"slices"

	"github.com/planemsf/planemsf/internal/editlog"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

// editLog holds the edits that were made, undos too, so a replay takes the very same steps.
type editLog struct {
	origin   *editlog.Origin
	entries  []editlog.Entry // only ever appended to
	saved    int             // how many of them a file holds
	standing []*network.Edit // those that an undo can take back, oldest first
	stopped  error           // why no more edits are taken

	path      string        // of the file that has every edit before it is answered, or "" if there is none
	file      *editlog.File // nil if there is none
	written   int           // how many entries it holds
	described bool          // it has the origin
}

func (l *editLog) unsaved() int { return len(l.entries) - l.saved }

// store puts on disk the entries that are not yet there, and some more.
func (l *editLog) store(more []editlog.Entry) error {
	if l.file == nil || l.written == len(l.entries)+len(more) {
		return nil
	}
	origin := l.origin
	if l.described {
		origin = nil
	}
	if err := l.file.Append(editlog.Text(origin, slices.Concat(l.entries[l.written:], more))); err != nil {
		return fmt.Errorf("cannot write to the log %s: %w", l.path, err)
	}
	l.written, l.described = len(l.entries)+len(more), true
	l.saved = l.written
	return nil
}

// Describe notes the network that the log starts from. It must come before any edit.
func (s *Server) Describe(name string) {
	s.log.origin = editlog.OriginOf(s.network)
	s.log.origin.Name, s.log.origin.Edited = name, false
}

// A draft is a step that is yet to be made. The log and the history point into its edits, which must not change.
type draft struct {
	editlog.Label
	edits []network.Edit
	after func(network.Result) // nil, or told of each edit while the network is as that left it
	// batched leaves it to the caller to store the step, with many others.
	batched bool
}

// perform makes a step, and returns when it is on disk. Its title may be "". A query must come
// alone, and is no step. An error is a refusal with its status. The caller holds the lock.
func (s *Server) perform(title string, edits ...network.Edit) ([]network.Result, error) {
	return s.take(draft{Label: editlog.Label{Title: title}, edits: edits})
}

func (s *Server) take(d draft) (results []network.Result, _ error) {
	var reversal []*network.Edit
	refuse := func(status int, err error) ([]network.Result, error) {
		s.takeBack(reversal)
		return nil, refusal{status, err}
	}
	isQuery := slices.ContainsFunc(d.edits, func(e network.Edit) bool { return e.Op.IsQuery() })
	if isQuery && len(d.edits) > 1 {
		return refuse(http.StatusUnprocessableEntity, fmt.Errorf("%w: a query cannot be part of a step", network.ErrBadEdit))
	} else if !isQuery && s.log.stopped != nil {
		return refuse(http.StatusServiceUnavailable, s.log.stopped)
	}
	entries := make([]editlog.Entry, len(d.edits))
	for i := range d.edits {
		edit := &d.edits[i]
		line, err := netfile.MarshalEdit(*edit)
		if err != nil {
			return refuse(http.StatusUnprocessableEntity, err)
		}
		back := s.log.reverseOf(edit)
		result, err := s.apply(edit)
		if err != nil {
			return refuse(http.StatusUnprocessableEntity, err)
		}
		entries[i].Edit, results, reversal = line, append(results, result), append(reversal, back)
		if len(entries) > 1 {
			entries[i].Mark = editlog.Mark{Part: i + 1, Parts: len(entries)}
		}
		if d.after != nil {
			d.after(result)
		}
	}
	if isQuery || len(entries) == 0 {
		return results, nil
	}
	entries[0].Mark.Label = d.Label
	if !d.batched {
		if err := s.log.store(entries); err != nil {
			return refuse(http.StatusInsufficientStorage, fmt.Errorf("the edit was not made: %w", err))
		}
	}
	s.log.entries = append(s.log.entries, entries...)
	s.history.record(d.Title, d.edits)
	return results, nil
}

// reverseOf returns the edit that would take back one that is about to be made.
func (l *editLog) reverseOf(edit *network.Edit) *network.Edit {
	if edit.Op == network.OpUndo && len(l.standing) > 0 {
		return l.standing[len(l.standing)-1]
	}
	return &network.Edit{Op: network.OpUndo}
}

// takeBack fails only if the network keeps too little history. Any later edit would then part it further from its log.
func (s *Server) takeBack(reversal []*network.Edit) {
	for _, edit := range slices.Backward(reversal) {
		if _, err := s.apply(edit); err != nil {
			s.log.stopped = fmt.Errorf("a refused edit could not be taken back, so start again from the log: %w", err)
			return
		}
	}
}

// apply makes an edit in the network and on the map, and does not log it.
func (s *Server) apply(edit *network.Edit) (network.Result, error) {
	if edit.Op == network.OpUndo && len(s.log.standing) == 0 {
		// The network may remember edits from before the log, which no replay could undo.
		return network.Result{}, errors.New("there is no edit to undo")
	}
	result, err := s.network.Apply(*edit)
	if err != nil || edit.Op.IsQuery() {
		return result, err
	}
	s.live.Record(result)
	s.history.observe(result)
	if edit.Op == network.OpUndo {
		s.log.standing = s.log.standing[:len(s.log.standing)-1]
	} else {
		s.log.standing = append(s.log.standing, edit)
	}
	return result, nil
}

// Apply makes an edit that the caller has on record.
func (s *Server) Apply(edit network.Edit) (result network.Result, _ error) {
	if err := s.ApplyStep(editlog.Label{}, []network.Edit{edit}, func(r network.Result) { result = r }); err != nil {
		return network.Result{}, err
	}
	return result, nil
}

// ApplyStep makes a step that the caller has on record, whole or not at all. Unless it is nil, after
// gets each result in turn, and may query the network, but not use the server.
func (s *Server) ApplyStep(label editlog.Label, edits []network.Edit, after func(network.Result)) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.takeSaved(draft{Label: label, edits: edits, after: after})
}

// takeSaved makes a step that a file already holds. Its error has no status.
func (s *Server) takeSaved(d draft) error {
	allSaved := s.log.unsaved() == 0
	_, err := s.take(d)
	if r, ok := errors.AsType[refusal](err); ok {
		return r.error
	} else if allSaved {
		s.log.saved = len(s.log.entries)
	}
	return err
}

// Logged reports whether the log has a step with some input, or else its edits in a row, even if they were undone later.
func (s *Server) Logged(input string, edits []network.Edit) bool {
	wanted := make([]editlog.Entry, len(edits))
	for i, edit := range edits {
		wanted[i].Edit, _ = netfile.MarshalEdit(edit) // one that has no text is in no log
	}
	isSame := func(a, b editlog.Entry) bool { return bytes.Equal(a.Edit, b.Edit) }
	for rest := s.entries(); len(rest) > 0; rest = rest[1:] {
		if input != "" && rest[0].Mark.Input == input || len(edits) > 0 && slices.EqualFunc(rest[:min(len(rest), len(edits))], wanted, isSame) {
			return true
		}
	}
	return false
}

func (s *Server) entries() []editlog.Entry {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.log.entries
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
	entries := s.entries()
	if _, err := w.Write(editlog.Text(s.log.origin, entries)); err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.log.saved = max(s.log.saved, len(entries))
	return nil
}

// Unsaved counts the edits made since the log was last written.
func (s *Server) Unsaved() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.log.unsaved()
}
