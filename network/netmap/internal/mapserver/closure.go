package mapserver

import (
	"errors"
	"fmt"
	"net/http"

	"github.com/planemsf/planemsf/network"
)

// answerOfEdge sends what a query says of the edge that the request names.
func (s *Server) answerOfEdge(w http.ResponseWriter, r *http.Request, query func(network.EdgeID) (any, error)) error {
	text := r.URL.Query().Get("edge")
	var id network.EdgeID
	if id.UnmarshalText([]byte(text)) != nil {
		return refusal{http.StatusBadRequest, fmt.Errorf("%q is not an edge's id; in a URL, high-street#2 is high-street%%232", text)}
	}
	return s.answer(w, func() (any, error) {
		value, err := query(id)
		if errors.Is(err, network.ErrUnknownID) {
			return nil, refusal{http.StatusNotFound, err}
		} else if err != nil {
			return nil, refusal{http.StatusUnprocessableEntity, err}
		}
		return value, nil
	})
}

func (s *Server) getImpact(w http.ResponseWriter, r *http.Request) error {
	return s.answerOfEdge(w, r, func(id network.EdgeID) (any, error) {
		found, err := s.network.WhatIf(id)
		return newImpact(found), err
	})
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

// detour is the way round an edge or, if there is none, the edges that it would cut off.
type detour struct {
	Connected   bool             `json:"connected"`
	Length      *float64         `json:"length,omitzero"`
	ByWeight    bool             `json:"by_weight,omitzero"`
	TravelUnit  string           `json:"travel_unit,omitempty"`
	Edges       []network.EdgeID `json:"edges,omitzero"`
	CutOffEdges []network.EdgeID `json:"cut_off_edges,omitzero"`
}

func (s *Server) getDetour(w http.ResponseWriter, r *http.Request) error {
	return s.answerOfEdge(w, r, func(id network.EdgeID) (any, error) {
		way, err := s.network.Detour(id)
		if way.Connected || err != nil {
			return detour{
				Connected: true, Length: &way.Length, Edges: append([]network.EdgeID{}, way.Edges...),
				ByWeight: s.network.RoutesByWeight(), TravelUnit: s.network.Summary().TravelUnit,
			}, err
		}
		beyond, err := s.network.CutOff(id)
		return detour{CutOffEdges: append([]network.EdgeID{}, beyond...)}, err
	})
}
