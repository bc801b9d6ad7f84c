package mapserver

import (
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/plan"
)

// mostWaitingEdges bounds the snapshots that wait to be measured, and so the memory and the time that a long log takes.
const mostWaitingEdges = 500_000

// A toll is who is cut off in one state. The list of edits has the difference that each step made.
type toll struct {
	view     *network.Snapshot // until it is measured
	version  int               // of the history in that state
	measured bool
	sites    int
	demand   float64
}

func (t *toll) isKnown() bool { return t != nil && t.measured }

// tolls keeps the states that have not been measured yet, since that is done only when a page asks.
type tolls struct {
	first   *toll // from before any step; nil without sites
	waiting []*toll
}

// take returns the toll of the present state, or nil if it will not be measured.
func (t *tolls) take(n *network.Network, version int) *toll {
	if t.first == nil || len(t.waiting) > 1 && len(t.waiting)*n.Summary().Edges > mostWaitingEdges {
		return nil
	}
	t.waiting = append(t.waiting, &toll{view: n.Snapshot(), version: version})
	return t.waiting[len(t.waiting)-1]
}

// measureTolls measures the states that were waiting when a measurement began. It holds up no edit.
func (s *Server) measureTolls(latest *measurement) {
	s.survey.mu.Lock()
	defer s.survey.mu.Unlock()
	due, _ := locked(s, func() ([]*toll, error) { return s.history.tolls.due(latest.version), nil })
	for _, t := range due {
		found, err := latest.found, error(nil)
		if t.view == s.survey.before && found.Before != nil {
			found = found.Before
		} else if t.view != latest.view {
			found, err = s.survey.measure(t.view)
		}
		s.mu.Lock()
		t.view = nil
		if err == nil {
			*t = toll{measured: true, sites: len(found.SiteIDs(plan.CutOff)), demand: found.Summary.DemandCutOff}
		}
		s.mu.Unlock()
	}
}

// due hands over those that wait, up to a version of the history.
func (t *tolls) due(version int) (due []*toll) {
	for len(t.waiting) > 0 && t.waiting[0].version <= version {
		due, t.waiting = append(due, t.waiting[0]), t.waiting[1:]
	}
	return due
}
