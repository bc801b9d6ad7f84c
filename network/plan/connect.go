package plan

import (
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan/internal/steiner"
)

// ConnectOptions adjust [Connect]. The zero value attaches every site.
type ConnectOptions struct {
	// MaxDistance leaves out the sites that are farther than this from every
	// road, in the unit of length. 0 means no limit.
	MaxDistance float64
}

// A Layout is the roads chosen to join some sites.
type Layout struct {
	Summary Summary
	// Pieces are the chosen roads, in the order in which their edges were made.
	Pieces []Piece
	// Sites has every site, in the order given.
	Sites []Attachment

	crs []byte
}

// A Summary holds a layout's totals.
type Summary struct {
	// Sites counts those that attached to a road, which is all but the TooFar.
	Sites int `json:"sites"`
	// Components counts the groups of joined sites. A site alone is a group.
	Components int `json:"components"`
	// Edges counts the pieces.
	Edges  int     `json:"edges"`
	Weight float64 `json:"weight"`
	Unit   string  `json:"unit"` // of Weight, as in [network.Summary]
	Length float64 `json:"length"`
	// Existing and New divide the pieces as in [network.Summary].
	Existing *network.Tally `json:"existing,omitempty"`
	New      *network.Tally `json:"new,omitempty"`
}

// A Piece is a chosen edge or, where the layout ends at a site mid-road, the part
// of it that is used. Span, Weight and Length are the part's, and From or To is -1
// at an end that is no junction. InForest is set, and Component is the layout's.
type Piece struct {
	network.Edge
	// Partial is set for a part. One edge can give two, one from each end.
	Partial bool
}

// An Attachment says where a site meets the roads. One that is TooFar has only
// Site and Status.
type Attachment struct {
	Site   netfile.Site
	Status Status
	// At is the nearest point of the nearest edge, and Distance how far that is
	// from the site, in the unit of length. It adds nothing to the weight.
	Edge     network.EdgeID
	At       orb.Point
	Distance float64
	// Component is that of the site's pieces. They count from 1 in the order of
	// their first piece; those with no piece come last.
	Component int
}

// A Status says what became of a site.
type Status string

const (
	// Joined marks the sites of the component with the most sites or, of several
	// such, the one with the earliest site.
	Joined Status = "joined"
	// CutOff marks the sites that no road leads to from those. They are still
	// joined to the sites that they can reach.
	CutOff Status = "cut_off"
	// TooFar marks the sites beyond [ConnectOptions.MaxDistance].
	TooFar Status = "too_far"
)

// Connect chooses roads of low total weight that join the sites. Each site
// attaches at the nearest point of the nearest edge, and an edge's weight is
// shared by length. Where edges overlap, the cheapest by length takes the site.
//
// The lightest choice, a Steiner tree, is NP-hard to find. This is a heuristic:
// its result weighs at most twice the optimum, and is most often within a percent
// of it. The same network and sites give the same result.
//
// It fails with [network.ErrNegativeWeight] if any edge is below zero, with
// [network.ErrBadPosition] for a site out of range, and with [network.ErrBadOption]
// or [network.ErrEmpty]. It takes O((m + k) log(m + k)) for m edges and k sites on
// a typical map.
func Connect(n *network.Network, sites []netfile.Site, opts ConnectOptions) (*Layout, error) {
	if !(opts.MaxDistance >= 0) {
		return nil, fmt.Errorf("%w: the greatest distance is %v, but must be 0 or more", network.ErrBadOption, opts.MaxDistance)
	}
	roads, err := newRoads(n)
	if err != nil {
		return nil, err
	}
	attachments, stops, err := newLocator(roads).attach(sites, opts.MaxDistance)
	if err != nil {
		return nil, err
	}
	g := roads.divide(stops)
	terminals := make([]int32, len(stops))
	for i, s := range stops {
		terminals[i] = s.vertex
	}
	chosen := steiner.Solve(g.vertices, g.searchEdges(len(stops)), terminals)
	layout := &Layout{Sites: attachments, crs: n.CRSMember()}
	layout.fill(g, chosen, stops)
	layout.total(n.Summary())
	return layout, nil
}

// roads is a snapshot of a network's edges.
type roads struct {
	edges     []network.Edge
	junctions int // above every junction's number
	crs       network.CRS
}

func newRoads(n *network.Network) (*roads, error) {
	r := &roads{edges: slices.AppendSeq(make([]network.Edge, 0, n.Summary().Edges), n.Edges()), crs: n.CRS()}
	for i := range r.edges {
		e := &r.edges[i]
		if e.Weight < 0 {
			return nil, fmt.Errorf("%w: edge %q weighs %v, and sites can be joined only by costs of 0 or more",
				network.ErrNegativeWeight, e.ID, e.Weight)
		}
		r.junctions = max(r.junctions, int(e.From)+1, int(e.To)+1)
	}
	if len(r.edges) == 0 {
		return nil, network.ErrEmpty
	}
	return r, nil
}
