// Package mapserver serves the live map of a network, and the JSON routes that
// edit it. docs/editor.md describes the routes.
package mapserver

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"mime"
	"net/http"
	"sync"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/netmap/internal/mapview"
)

// maxEditBytes has room for a line of some 40,000 positions.
const maxEditBytes = 1 << 20

// A Server owns a network, and is safe for concurrent use.
type Server struct {
	title  string
	hosts  []string
	routes *http.ServeMux
	survey survey

	// mu guards the rest. Queries reshape the network's trees, so they need it too.
	// It is never held while talking to a client, who may be slow.
	mu      sync.Mutex
	network *network.Network
	live    *mapview.Live
	log     editLog
	history *history
}

// New returns a server of n that also answers to the host names given.
func New(n *network.Network, title string, hosts []string) *Server {
	s := &Server{title: title, hosts: hosts, routes: http.NewServeMux(), network: n, live: mapview.NewLive(n), history: newHistory(n)}
	for pattern, handle := range map[string]func(http.ResponseWriter, *http.Request) error{
		"GET /{$}":            s.getPage,
		"GET /page/changes":   s.getChanges,
		"GET /page/access":    s.getOverlay,
		"GET /page/stretches": s.getStretches,
		"GET /page/loss":      s.getLoss,
		"GET /page/doubts":    s.getDoubts,
		"GET /page/free-id":   s.getFreeID,
		"POST /page/step":     s.postStep,
		"POST /page/undo":     s.postUndo,
		"POST /page/redo":     s.postRedo,
		"GET /api/access":     s.getAccess,
		"GET /api/summary":    s.getSummary,
		"GET /api/impact":     s.getImpact,
		"GET /api/detour":     s.getDetour,
		"GET /api/forest":     s.getForest,
		"GET /api/edits":      s.getEdits,
		"POST /api/edits":     s.postEdit,
	} {
		s.routes.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) {
			if err := handle(w, r); err != nil {
				sendError(w, err)
			}
		})
	}
	return s
}

func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	header := w.Header()
	header.Set("Cache-Control", "no-store")
	header.Set("Content-Security-Policy", "frame-ancestors 'none'")
	header.Set("Cross-Origin-Resource-Policy", "same-origin")
	header.Set("X-Content-Type-Options", "nosniff")
	err := s.admit(r)
	if run := r.URL.Query().Get("run"); err == nil && run != "" && run != s.live.Run() {
		err = refusal{http.StatusConflict, errors.New("this page is from an earlier run of the server, so it can neither edit nor download; reload it")}
	}
	if err != nil {
		sendError(w, err)
		return
	}
	s.routes.ServeHTTP(w, r)
}

// locked returns what query does while it has the network to itself.
func locked[T any](s *Server, query func() (T, error)) (T, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return query()
}

// answer sends as JSON what query returns.
func (s *Server) answer(w http.ResponseWriter, query func() (any, error)) error {
	value, err := locked(s, query)
	if err == nil {
		sendJSON(w, http.StatusOK, value)
	}
	return err
}

func (s *Server) getSummary(w http.ResponseWriter, _ *http.Request) error {
	return s.answer(w, func() (any, error) { return s.network.Summary(), nil })
}

func (s *Server) getForest(w http.ResponseWriter, _ *http.Request) error {
	forest, err := locked(s, func() ([]byte, error) {
		var text bytes.Buffer
		err := netfile.Write(&text, netfile.GeoJSON, netfile.Forest(s.network))
		return text.Bytes(), err
	})
	if err == nil {
		s.offerFile(w, "application/geo+json", "forest.geojson")
		_, _ = w.Write(forest) // fails only if the client has gone
	}
	return err
}

func (s *Server) offerFile(w http.ResponseWriter, mediaType, name string) {
	w.Header().Set("Content-Type", mediaType)
	w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": s.title + "." + name}))
}

func readBody(w http.ResponseWriter, r *http.Request) ([]byte, error) {
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxEditBytes))
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return nil, refusal{http.StatusRequestEntityTooLarge, fmt.Errorf("an edit may take at most %d bytes", maxEditBytes)}
	} else if err != nil {
		return nil, refusal{http.StatusBadRequest, err}
	}
	return body, nil
}

func (s *Server) postEdit(w http.ResponseWriter, r *http.Request) error {
	body, err := readBody(w, r)
	if err != nil {
		return err
	}
	return s.answer(w, func() (any, error) {
		edit, err := s.readEdit(body)
		if err != nil {
			return nil, err
		}
		results, err := s.perform("", edit)
		if err != nil {
			return nil, err
		}
		return struct {
			netfile.Answer
			Warning string `json:"warning,omitempty"`
		}{netfile.AnswerOf(results[0]), s.network.Doubt(results[0])}, nil
	})
}

// readEdit reads a body that holds exactly one edit. The caller holds the lock,
// since reading an edit queries the network.
func (s *Server) readEdit(text []byte) (_ network.Edit, err error) {
	var edits []network.Edit
	// Only plain JSON: the reader would also unpack gzip, past the limit.
	if json.Valid(text) {
		reader := netfile.NewEditReader(bytes.NewReader(text)).For(s.network)
		for edit, fault := range reader.All() {
			edits, err = append(edits, edit), cmp.Or(err, fault)
		}
		err = cmp.Or(err, reader.Err())
	}
	if err == nil && len(edits) != 1 {
		err = errors.New(`the body must be one edit in JSON, such as {"op":"delete","id":"high-street"}`)
	}
	if err != nil {
		return network.Edit{}, refusal{http.StatusBadRequest, err}
	}
	return edits[0], nil
}
