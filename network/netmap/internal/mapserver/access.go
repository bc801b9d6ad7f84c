package mapserver

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"net/http"
	"sync"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/netmap/internal/mapview"
	"github.com/planemsf/planemsf/network/plan"
)

var errNoSites = refusal{http.StatusNotFound, errors.New("the editor was started without sites")}

// A meter measures access in any state of a network, without touching the network.
type meter = func(*network.Snapshot) (*plan.Accessibility, error)

// A survey keeps the latest measurement of access.
type survey struct {
	measure meter             // nil without sites
	before  *network.Snapshot // what each measurement compares with
	// mu lets one measurement run at a time, so those who wait for it share the next. Edits never take it.
	mu     sync.Mutex
	latest *measurement
}

// A measurement is that of one revision, and never changes.
type measurement struct {
	revision int
	version  int // of the history
	view     *network.Snapshot
	found    *plan.Accessibility
	err      error
}

// Survey gives the server sites. It must come before any other use of the server.
func (s *Server) Survey(sites []netfile.Site, opts plan.AccessOptions) {
	if opts.Before == nil {
		opts.Before = s.network.Snapshot()
	}
	newMeter := report.AccessMeter.(func(*network.Network, []netfile.Site, plan.AccessOptions) meter)
	s.survey.measure, s.live.HasSites = newMeter(s.network, sites, opts), true
	first := &toll{view: s.network.Snapshot()}
	s.survey.before, s.history.tolls = opts.Before, tolls{first: first, waiting: []*toll{first}}
}

// Access returns that of the present state, and its revision. Edits wait only while a snapshot is taken.
func (s *Server) Access() (_ *plan.Accessibility, revision int, _ error) {
	m := s.measurePresent()
	return m.found, m.revision, m.err
}

func (s *Server) measurePresent() *measurement {
	if s.survey.measure == nil {
		return &measurement{err: errNoSites}
	}
	s.survey.mu.Lock()
	defer s.survey.mu.Unlock()
	if m := s.stateAfter(s.survey.latest); m != nil {
		if m.found, m.err = s.survey.measure(m.view); m.err != nil {
			m.err = refusal{http.StatusUnprocessableEntity, m.err}
		}
		s.survey.latest = m
	}
	return s.survey.latest
}

// stateAfter returns the present state, yet to be measured, or nil if that is the one measured.
func (s *Server) stateAfter(measured *measurement) *measurement {
	s.mu.Lock()
	defer s.mu.Unlock()
	if measured != nil && measured.revision == s.live.Revision() {
		return nil
	}
	return &measurement{revision: s.live.Revision(), version: s.history.version, view: s.network.Snapshot()}
}

// getAccess sends the sites as GeoJSON, with the totals and the warnings as further members.
func (s *Server) getAccess(w http.ResponseWriter, _ *http.Request) error {
	found, _, err := s.Access()
	if err != nil {
		return err
	}
	var sites bytes.Buffer
	if err := netfile.Write(&sites, netfile.GeoJSON, found.SiteLayer()); err != nil {
		return err
	}
	members, err := json.Marshal(append(report.Of(found, nil).Totals, report.Field{Key: "warnings", Value: append([]string{}, found.Warnings()...)}))
	if err != nil {
		return err
	}
	members[len(members)-1], sites.Bytes()[0] = ',', '\n' // two objects become one
	w.Header().Set("Content-Type", "application/json")
	_, _ = w.Write(append(members, sites.Bytes()...)) // fails only if the client has gone
	return nil
}

func (s *Server) getOverlay(w http.ResponseWriter, _ *http.Request) error {
	m := s.measurePresent()
	if m.err != nil {
		return m.err
	}
	s.measureTolls(m)
	now, before := report.Of(m.found, nil), report.Of(cmp.Or(m.found.Before, m.found), nil)
	lost := unserved(now.Siting, before.Siting, serversOf(m.found, now.Siting), closedLinks(m.view))
	sendJSON(w, http.StatusOK, struct {
		*mapview.Overlay
		Unserved cutOff `json:"unserved"`
	}{mapview.NewOverlay(m.revision, now, before), lost})
	return nil
}
