package plan

import (
	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/lines"
	"github.com/planemsf/planemsf/network/netfile"
)

// A Layout is the roads chosen to join some sites.
type Layout struct {
	Summary Summary
	// Service describes the lines from the sites to the roads, whether or not they have a weight.
	Service Service
	// LowerBound is a weight that no layout for these attachments can be under. It
	// is 0 with [ConnectOptions.Value] or a budget.
	LowerBound float64
	// Value is the sum of the values of the sites that are joined or cut off.
	Value float64
	// Pieces are the chosen roads, in the order in which their edges were made.
	Pieces []Piece
	// Sites has every site, in the order given.
	Sites []Attachment
	// Supplies has what each source serves: the sites, those of the layer, and then the roads.
	Supplies []Supply
	// Phases has one for each total of [ConnectOptions.Budget]. The last is the whole layout.
	Phases []Phase

	spending     spending
	opts         ConnectOptions
	on           *attached // nil in a layout that the caller made
	crs          []byte
	whole        network.Summary
	rowOf        func(network.Edge) netfile.Row
	travelUnit   string // "" unless the network's options ask for travel
	farthestName string
	overlaps     []string // the pairs of chosen edges that run one course, under protection
}

// A Summary holds a layout's totals.
type Summary struct {
	// Sites counts those that attached to a road, which is all but the TooFar.
	Sites int `json:"sites"`
	// Components counts the groups of joined sites. A site alone is a group.
	Components int `json:"components"`
	// Edges counts the pieces.
	Edges int `json:"edges"`
	// Weight is that of the pieces and, with [ConnectOptions.ServiceRate], the service lines.
	Weight float64 `json:"weight"`
	Unit   string  `json:"unit"`   // of Weight, as in [network.Summary]
	Length float64 `json:"length"` // of the pieces
	// Existing and New divide the pieces as in [network.Summary].
	Existing *network.Tally `json:"existing,omitempty"`
	New      *network.Tally `json:"new,omitempty"`
}

// A Service sums up the service lines of the sites that are joined or cut off.
type Service struct {
	Length float64 `json:"service_length"`
	// Farthest is the length of the longest, and FarthestID the id of its site.
	Farthest   float64 `json:"farthest_site"`
	FarthestID string  `json:"farthest_site_id,omitempty"`
}

// A Piece is a chosen edge or, where the layout ends at a site mid-road, the part
// of it that is used. With a source or a service rate, a piece ends at every site.
// Span, Weight and Length are the part's, and From or To is -1 at an end that is no
// junction. InForest is set, and Component is the layout's.
type Piece struct {
	network.Edge
	// Partial is set for a part. One edge can give several.
	Partial bool
	Flow    Flow
	// Phase and Order count from 1, and are 0 without a budget. In that order of work, in which
	// service lines with a rate have their turns too, each piece joins a source when it is built.
	Phase, Order int
	// Reopened marks one that [ConnectOptions.Repair] pays for. The others then weigh nothing.
	Reopened bool
	// Backup marks one that only second routes use, under [ConnectOptions.Protect]. It has no Flow.
	Backup bool

	supply *Supply
	after  int // 1 more than the piece before it on the way from its source, or 0
}

// A Flow is what a piece or a service line carries from a source.
// It is zero without one, and where none reaches.
type Flow struct {
	// Sites counts those that it serves. The source is not one of them.
	Sites int
	// Load is the sum of their demands.
	Load float64
}

// An Attachment says where a site meets the roads. One that is TooFar has only
// Site and Status.
type Attachment struct {
	// Site is as it was given, but the Point of an area is its centroid, and a site
	// with a node and no position has that of the node, if there is one.
	Site   netfile.Site
	Status Status
	// The service line runs from From, which is the site's point or on its outline,
	// to At on the edge. Distance is its length.
	Edge     network.EdgeID
	From, At orb.Point
	Distance float64
	// ServiceWeight is what that line adds to the weight under [ConnectOptions.ServiceRate].
	ServiceWeight float64
	// Component is that of the site's pieces. They count from 1 in the order of
	// their first piece; those with no piece come last. It is 0 if Skipped, or CutOff
	// under a budget, and for a source that a budget or other sources leave unused.
	Component int
	// IsSource marks a source. With one, each Joined site of a [Layout]
	// has the Flow of its service line, and the RouteLength to the source along the
	// layout. That includes the service lines at both ends if they have a rate.
	IsSource    bool
	Flow        Flow
	RouteLength float64
	// Supply is the source that a Joined site goes to, if there are any, and Travel
	// what that takes, with its own service line. A source goes to itself.
	Supply *Supply
	Travel float64
	// Phase is the one in which it is joined, or 0 if it is not or there is no budget.
	Phase int
	// Unprotected marks a site that meets [ConnectOptions.Protect], and for which the network has no two routes.
	// One that is CutOff or TooFar has none.
	Unprotected bool

	order int          // of its service line
	free  bool         // a plan for a budget serves it before it spends anything
	road  *lines.Facts // that of Edge
	node  string       // the id of At, if the pieces have ids at their ends
	idle  bool         // marks a source that is cut off

	needsTwo bool // it meets the condition of protection
	standby  bool // marks a source that a second route leads to
}

// A Status says what became of a site.
type Status string

const (
	// Joined marks the sites that a road leads to from a source. With none, it marks the
	// component with the most sites or, of several such, the one with the earliest site.
	Joined Status = "joined"
	// CutOff marks the sites that no road leads to from those. Without a budget
	// they are still joined to the sites that they can reach.
	CutOff Status = "cut_off"
	// TooFar marks the sites beyond [ConnectOptions.MaxDistance].
	TooFar Status = "too_far"
	// Skipped marks the optional sites that do not pay, or that no road leads to, and those that a budget does not reach.
	Skipped Status = "skipped"
)

// Options returns those that the layout was made with, in O(1).
func (l *Layout) Options() ConnectOptions { return l.opts.clone() }

// SiteIDs returns the ids of the sites with a status, in O(k) for k sites. It is never nil.
func (l *Layout) SiteIDs(status Status) []string {
	return idsOf(withStatus(l.Sites, status))
}

// Gap returns, in O(1), the share of the optimum by which the weight is proven to
// exceed it at most: 0.012 for 1.2%. With a budget it is the share by which the demand
// served is under the optimum at most. There is no proof with [ConnectOptions.Value].
func (l *Layout) Gap() (gap float64, proven bool) {
	if l.Phases != nil {
		return l.lastPhase().shortfall(), true
	}
	if l.opts.Value != "" || l.Summary.Weight == 0 {
		return 0, l.opts.Value == ""
	}
	return l.Summary.Weight/l.LowerBound - 1, true
}

// HasServiceLine reports whether a site is served, and lies off its road. It takes O(1).
func (a *Attachment) HasServiceLine() bool { return a.Component > 0 && a.liesOffRoad() }

func (a *Attachment) liesOffRoad() bool { return a.Distance > 0 && a.From != a.At }
