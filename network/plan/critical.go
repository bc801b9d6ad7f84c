package plan

import (
	"fmt"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/snapshot"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan/internal/sensitivity"
)

// Criticality says what hangs on each edge of a network.
type Criticality struct {
	// Edges has every edge, in the order made.
	Edges []Assessment
	// Bridges counts the edges whose loss would split a component.
	Bridges int
	// Detours and Access are nil unless [CriticalOptions] ask for them.
	Detours *Detours
	Access  *Access
	// Closed is that of the options.
	Closed []network.Edge

	view  *network.Snapshot
	crs   []byte
	rowOf func(network.Edge) netfile.Row
}

// An Assessment is an edge, and what [network.Network.WhatIf] says of it.
type Assessment struct {
	Edge   network.Edge
	Impact network.Impact
	// Detour is the length of the shortest other way between the edge's ends. Under
	// [CriticalOptions.Detours], every edge but a bridge or a loop has one.
	Detour    float64
	HasDetour bool
	// SitesCutOff and DemandCutOff are set under [CriticalOptions.Sites], for a bridge and
	// for an edge along which all the sources of a component lie.
	SitesCutOff  int
	DemandCutOff float64
	// ExtraTravel is set under [CriticalOptions.ExtraTravel].
	ExtraTravel float64

	replacement        int32 // its place among the edges
	chain, travelChain int32 // for its detour, if it has one, and for its extra travel
}

// Critical assesses every edge at once, in O(m log m) for m edges.
func Critical(n *network.Network) *Criticality { return assess(n, n.Snapshot()) }

func assess(n *network.Network, view *network.Snapshot) *Criticality {
	roads := snapshot.Of(view)
	c := &Criticality{Edges: make([]Assessment, roads.Edges()), view: view, crs: n.CRSMember(), rowOf: netfile.RowsOf(n)}
	for i, answer := range sensitivity.Analyze(roads.Vertices(), graphOf(roads)) {
		c.Edges[i].Edge = view.EdgeAt(i)
		impact := &c.Edges[i].Impact
		impact.InForest = roads.InForest[i]
		switch rival := answer.Rival; {
		case rival == sensitivity.None && impact.InForest:
			impact.Bridge, impact.CutOff = true, int(answer.CutOff)
			c.Bridges++
		case rival == sensitivity.None:
			impact.Loop = true
		case impact.InForest:
			impact.Replacement, impact.ExtraCost = idOf(roads, int(rival)), roads.Weight[rival]-roads.Weight[i]
			c.Edges[i].replacement = rival
		default:
			impact.EntersBelow = roads.Weight[rival]
		}
	}
	return c
}

// CriticalOptions say what [CriticalWith] adds to the answers of [Critical].
type CriticalOptions struct {
	// Detours finds the shortest other way between the ends of each edge, as
	// [network.Network.Detour] does. One-way streets play no part.
	Detours bool
	// Sites, if there are any, are counted for each bridge: those that would lose every source
	// or, with none, those on the side with less demand, and then fewer sites. A site or a
	// source part-way along the bridge loses its road. A site that is cut off already does not count.
	Sites []netfile.Site
	// The next are as in [ConnectOptions], but Demand needs no source.
	Source, Demand string
	MaxDistance    float64
	AttachWhere    network.Filter
	AttachMain     bool
	// Closed are the edges that a map shows as closed. They change no answer. If there
	// are none, it shows those of [network.Snapshot.Removed].
	Closed []network.Edge
	// Sources and Reattach are as in [ConnectOptions] too.
	Sources  *Sources
	Reattach bool
	// ExtraTravel finds for each edge what its loss would add to the travel of [MeasureAccess]: demand
	// times added travel, summed over the sites that would still reach a source. It needs Sites and a source.
	ExtraTravel bool
}

// CriticalWith is [Critical] with detours, sites or both. Sites add O((m + k) log m)
// for k of them on a typical map, and fail as they do in [Connect]. Detours use all
// cores, and take O(m log m) on a road map but O(m² log m) at worst. So does extra travel,
// which searches each junction again for each edge on its way to a source. If either goes
// by weight, a negative one is a [network.ErrNegativeWeight].
func CriticalWith(n *network.Network, opts CriticalOptions) (*Criticality, error) {
	if sources := opts.Sources.with(opts.Source); opts.ExtraTravel && (len(opts.Sites) == 0 || !sources.Any()) {
		return nil, fmt.Errorf("%w: extra travel needs sites and a source", network.ErrBadOption)
	}
	view := n.Snapshot()
	c := assess(n, view)
	c.Closed = opts.Closed
	if len(opts.Sites) > 0 {
		if err := c.countSites(view, opts); err != nil {
			return nil, err
		}
	}
	if opts.Detours {
		if err := c.findDetours(view); err != nil {
			return nil, err
		}
	}
	return c, nil
}

func graphOf(roads *snapshot.Snapshot) sensitivity.Graph {
	return sensitivity.Graph{Ends: roads.Ends, Weight: roads.Weight, InForest: roads.InForest}
}
