package mapserver

import (
	"encoding/json"
	"errors"
	"net/http"

	"github.com/planemsf/planemsf/network"
)

// A refusal is an error with its HTTP status.
type refusal struct {
	status int
	error
}

func sendError(w http.ResponseWriter, err error) {
	status := http.StatusInternalServerError
	if r, ok := errors.AsType[refusal](err); ok {
		status = r.status
	}
	sendJSON(w, status, map[string]string{"error": err.Error()})
}

func sendJSON(w http.ResponseWriter, status int, value any) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(value) // fails only if the client has gone
}

// impact has the keys that critical writes for an edge, without their prefix.
type impact struct {
	InForest    bool            `json:"in_forest"`
	Bridge      bool            `json:"bridge"`
	CutOff      *int            `json:"cut_off,omitempty"`
	Replacement *network.EdgeID `json:"replacement,omitempty"`
	ExtraCost   *float64        `json:"extra_cost,omitempty"`
	EntersBelow *float64        `json:"enters_below,omitempty"`
}

func newImpact(found network.Impact) impact {
	i := impact{InForest: found.InForest, Bridge: found.Bridge}
	switch {
	case found.Bridge:
		i.CutOff = &found.CutOff
	case found.InForest:
		i.Replacement, i.ExtraCost = &found.Replacement, &found.ExtraCost
	case !found.Loop:
		i.EntersBelow = &found.EntersBelow
	}
	return i
}
