package netfile

// What an EditReader makes of the marks in a log of the editor.

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/planemsf/planemsf/internal/editlog"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/props"
)

// heldReading lets the editor follow the steps of a log, through editlog.Of.
type heldReading = editlog.Holder[*editlog.Reading]

// markOf returns that of a feature, or nil. One that cannot be read is passed over, as any foreign member is.
func (r *EditReader) markOf(feature []byte, line int) *editlog.Mark {
	if !bytes.Contains(feature, []byte(`"`+editlog.Member+`"`)) {
		return nil
	}
	value, mark := props.Find(feature, editlog.Member), new(editlog.Mark)
	if value == nil {
		return nil
	} else if json.Unmarshal(value, mark) != nil || mark.Origin != nil && mark.Version != editlog.Version {
		r.in.Warn(fmt.Sprintf("line %d: the member %q is damaged or of a later version, so the network was not checked against it", line, editlog.Member))
		return nil
	}
	return mark
}

func (rec *editRecord) leavesStepOpen() bool {
	return rec.mark != nil && rec.mark.Part < rec.mark.Parts
}

func (rec *editRecord) continues(earlier *editRecord) bool {
	return earlier.leavesStepOpen() && rec.mark != nil && rec.mark.Parts == earlier.mark.Parts && rec.mark.Part > earlier.mark.Part
}

// A stepReader leaves out what a crash has left of the last step of a log.
type stepReader struct {
	*editlog.Reading
	read  func() (editRecord, error)
	waits bool // for the rest of a step; the writer of a pipe may be waiting for an answer instead

	queue         []editRecord
	end           error
	isLog, inStep bool // by what has been read
}

func (s *stepReader) next(rec *editRecord) (err error) {
	for s.end == nil && (len(s.queue) == 0 || s.waits && s.inStep) {
		if *rec, err = s.read(); err == nil && rec.mark == nil && !rec.torn && !s.inStep { // as most are, which need no queue
			s.Label, s.More = editlog.Label{}, false
			return nil
		}
		s.enqueue(*rec, err)
	}
	if len(s.queue) == 0 {
		return s.end
	}
	*rec, s.queue = s.queue[0], s.queue[1:]
	s.Label, s.More = editlog.Label{}, len(s.queue) > 0 && s.queue[0].continues(rec)
	if rec.mark != nil {
		s.Label, s.Recorded = rec.mark.Label, cmp.Or(rec.mark.Origin, s.Recorded)
	}
	return nil
}

func (s *stepReader) enqueue(rec editRecord, err error) {
	if err == nil && rec.torn && s.isLog {
		s.DroppedFrom, err = rec.Line, io.EOF
		s.Warn(editlog.TornLine(rec.Line))
	}
	if s.end = err; errors.Is(err, io.EOF) && s.inStep {
		s.dropStep()
	}
	if err != nil {
		return
	}
	if s.isLog, s.inStep = s.isLog || rec.mark != nil, rec.leavesStepOpen(); s.inStep { // The next read overwrites its text.
		rec.Lines = cloneLines(rec.Lines)
		for i, rings := range rec.Polygons {
			rec.Polygons[i] = cloneLines(rings)
		}
	}
	s.queue = append(s.queue, rec)
}

func (s *stepReader) dropStep() {
	if !s.waits {
		s.Warn("the last step is cut short, as by a crash, and only some of its edits were made; read from a file, it is left out whole")
		return
	}
	start := len(s.queue) - 1
	for start > 0 && s.queue[start].continues(&s.queue[start-1]) {
		start--
	}
	first := s.queue[start]
	s.Warn(fmt.Sprintf("line %d: left out the last step, since only %s of its %s were written, as after a crash",
		first.Line, wording.Count(len(s.queue)-start), wording.Counted(first.mark.Parts, "edit")))
	s.queue, s.DroppedFrom = s.queue[:start], first.Line
}

// checkOrigin warns of the first edit that the network, or its options, may give another effect than the logged one.
func (r *EditReader) checkOrigin(e *network.Edit) {
	check := &editlog.Of(r).Check
	if check.Recorded == nil || r.network == nil {
		return
	}
	if check.Present == nil {
		check.Present = editlog.OriginOf(r.network)
	}
	isInsert := e.Op == network.OpInsert
	namesRoad := !isInsert && e.Op != network.OpClose && e.Op != network.OpUndo && !e.Op.IsQuery()
	if check.Doubts(editlog.Use{IDs: namesRoad, Joining: isInsert, Costing: e.Weight == nil}) {
		r.in.Warn(check.Doubt + "; the result may differ unless the same data is read in the same way")
	}
}
