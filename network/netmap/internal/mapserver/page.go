package mapserver

// The routes under /page/, by which a page edits and keeps up. They may change with the page.

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strconv"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/netmap/internal/mapview"
)

func (s *Server) getPage(w http.ResponseWriter, _ *http.Request) error {
	scene, err := locked(s, func() (*mapview.Scene, error) {
		if !s.network.Placed() {
			return nil, refusal{http.StatusUnprocessableEntity, mapview.ErrNoPositions}
		}
		scene := s.live.Scene()
		scene.Editing.Log = s.log.path
		return scene, nil
	})
	if err != nil {
		return err
	}
	scene.Title = s.title
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	_ = scene.WriteHTML(w) // fails only if the client has gone
	return nil
}

// getChanges sends a patch and, unless the page has this version of it, as many entries of the history as it lists.
func (s *Server) getChanges(w http.ResponseWriter, r *http.Request) error {
	since, err := strconv.ParseUint(r.FormValue("since"), 10, 31)
	if err != nil {
		return refusal{http.StatusBadRequest, errors.New("since must be a revision number")}
	}
	listed, _ := strconv.Atoi(r.FormValue("listed")) // none, if it is no number
	return s.answer(w, func() (any, error) {
		var history *listing
		if listed > 0 && !s.isCurrent(r) {
			history = s.history.list(listed)
		}
		return struct {
			mapview.Patch
			History *listing `json:"history,omitempty"`
			Unsaved int      `json:"unsaved"`
		}{s.live.Since(int(since)), history, s.log.unsaved()}, nil
	})
}

// isCurrent reports whether the page that asks has seen every step.
func (s *Server) isCurrent(r *http.Request) bool {
	return r.URL.Query().Get("version") == strconv.Itoa(s.history.version)
}

// An outcome is the step that a press made or took back.
type outcome struct {
	entry
	Warning string `json:"warning,omitempty"`
}

func (s *Server) postStep(w http.ResponseWriter, r *http.Request) error {
	body, err := readBody(w, r)
	if err != nil {
		return err
	}
	var step struct {
		Title string
		Edits []json.RawMessage
	}
	if json.Unmarshal(body, &step) != nil || len(step.Edits) == 0 {
		return refusal{http.StatusBadRequest, errors.New("a step needs a list of edits")}
	}
	return s.answer(w, func() (any, error) {
		edits := make([]network.Edit, len(step.Edits))
		for i, text := range step.Edits {
			if edits[i], err = s.readEdit(text); err != nil {
				return nil, err
			} else if op := edits[i].Op; op.IsQuery() || op == network.OpUndo {
				return nil, refusal{http.StatusBadRequest, fmt.Errorf("%s cannot be part of a step", op)}
			}
		}
		return s.press(step.Title, edits)
	})
}

func (s *Server) press(title string, edits []network.Edit) (any, error) {
	results, err := s.perform(title, edits...)
	if err != nil {
		return nil, err
	}
	return outcome{s.history.entry(len(s.history.standing) - 1), s.network.Doubt(results[len(results)-1])}, nil
}

// postUndo takes back a whole step.
func (s *Server) postUndo(w http.ResponseWriter, r *http.Request) error {
	return s.answer(w, func() (any, error) {
		last, err := s.lastOf(s.history.standing, r, "undo")
		if err != nil {
			return nil, err
		}
		taken := s.history.entry(len(s.history.standing) - 1)
		_, err = s.perform("", slices.Repeat([]network.Edit{{Op: network.OpUndo}}, len(last.changes))...)
		return outcome{entry: taken}, err
	})
}

func (s *Server) postRedo(w http.ResponseWriter, r *http.Request) error {
	return s.answer(w, func() (any, error) {
		last, err := s.lastOf(s.history.undone, r, "redo")
		if err != nil {
			return nil, err
		}
		var edits []network.Edit
		for _, c := range last.changes {
			edits = append(edits, *c.edit)
		}
		return s.press(last.title, edits)
	})
}

// lastOf returns the step to undo or redo, unless the page may have meant another.
func (s *Server) lastOf(steps []*step, r *http.Request, verb string) (*step, error) {
	if len(steps) == 0 {
		return nil, refusal{http.StatusUnprocessableEntity, fmt.Errorf("there is nothing to %s", verb)}
	}
	last := steps[len(steps)-1]
	if !s.isCurrent(r) {
		return nil, refusal{http.StatusPreconditionFailed, fmt.Errorf(
			"another tab or program has just made an edit, so this press changed nothing; press again to %s “%s”", verb, s.history.titleOf(last))}
	}
	return last, nil
}

func (s *Server) getStretches(w http.ResponseWriter, r *http.Request) error {
	siting := s.presentSiting()
	return s.answerOfEdge(w, r, func(id network.EdgeID) (any, error) { return s.history.stretchesOf(id, siting) })
}

// getLoss sends what closing an edge would cut off.
func (s *Server) getLoss(w http.ResponseWriter, r *http.Request) error {
	siting := s.presentSiting()
	return s.answerOfEdge(w, r, func(id network.EdgeID) (any, error) {
		e, isOpen := s.network.Edge(id)
		if !isOpen {
			return nil, network.ErrUnknownID
		}
		return s.history.lossOf([]*link{linkOf(e)}, siting), nil
	})
}

func (s *Server) getFreeID(w http.ResponseWriter, _ *http.Request) error {
	return s.answer(w, func() (any, error) { return s.live.FreeID(), nil })
}

// getDoubts sends the warnings that closing an area with a condition would draw.
func (s *Server) getDoubts(w http.ResponseWriter, r *http.Request) error {
	where, err := rules.ParseFilter(r.FormValue("where"))
	if err != nil {
		return refusal{http.StatusBadRequest, err}
	}
	roads, _ := locked(s, func() (*network.Snapshot, error) { return s.network.Snapshot(), nil })
	watch, open := where.NewWatch(remedy.Closing), true
	for _, e := range roads.Removed() {
		open = watch.See(e.Properties)
	}
	for i := 0; open && i < roads.Summary().Edges; i++ {
		open = watch.See(roads.EdgeAt(i).Properties)
	}
	sendJSON(w, http.StatusOK, append([]string{}, watch.Warnings()...))
	return nil
}
