package network

import (
	"cmp"
	"fmt"
	"weak"

	"github.com/planemsf/planemsf/nearplanar"
	"github.com/planemsf/planemsf/network/internal/crs"
	"github.com/planemsf/planemsf/network/internal/forest"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/history"
	"github.com/planemsf/planemsf/network/internal/junctions"
	"github.com/planemsf/planemsf/network/internal/layout"
	"github.com/planemsf/planemsf/network/internal/lines"
	"github.com/planemsf/planemsf/network/internal/removed"
	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/internal/saved"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// maxEdges fits a machine of 128 GB, and the 32-bit indexes of the structures below.
const maxEdges = 100_000_000

// A Network is a set of lines as a graph, with its minimum spanning forest.
// Make one with a [Builder].
type Network struct {
	heldRules
	heldFrame
	heldUnread
	heldRemoved
	opts   Options
	rules  *rules.Rules
	frame  *crs.Frame
	metric geodesy.Metric // that of the frame
	noise  float64        // the distance within which ends differ only by rounding; 0 if the build could not tell
	seen   sightings
	saved  *saved.Table // only during the build of a saved network
	counts

	// The map.
	lines     lines.Table
	junctions junctions.Table
	geometry  *topology.Map   // that of the lines
	positions *topology.Index // every junction and, if they join, the inner positions of every edge
	edges     []edge          // by the index of their handle
	unplaced  int             // those of them that have no positions

	// The forest.
	forest         forest.Forest
	graph          *nearplanar.Graph // that of a dynamic forest; nil until needTrees
	built, toBuild runningTally      // if Options.Existing is set
	unread, stale  bool              // see trees.go

	// Edits.
	history      history.History[step, pastEdit]
	journal      journal
	pending      pending
	lastChanges  changeLog
	removed      removed.List
	savedNumbers *saved.Numbers    // nil unless the network was saved
	goneWith     map[string]string // by id, the twin whose deletion took its road

	// What is made when first needed.
	overview     *overview
	routers      routers
	lastSnapshot weak.Pointer[Snapshot]
	closeDoubts  map[string]closeDoubt
	widestGap    *float64 // that Options.Snap has closed
}

// counts are of what has happened so far. Undo restores them.
type counts struct {
	rows     int // for row-N
	leftOut  int // features, by the options
	removals int // deletes, closes and reopens
}

// A Summary holds a network's totals.
type Summary struct {
	Junctions   int     `json:"junctions"`
	Edges       int     `json:"edges"`
	Components  int     `json:"components"`
	ForestEdges int     `json:"forest_edges"`
	Weight      float64 `json:"weight"`
	// Unit is that of Weight: "m", "units" for planar coordinates, the name of the
	// weight property, or that of the rate property and then "*m" or "*units".
	// With [Options.Rates] it is "cost".
	Unit string `json:"unit"`
	// OffPlaneEdges counts the edges that do not fit the plane, such as overpasses.
	OffPlaneEdges int `json:"off_plane_edges"`
	// LengthUnit is that of every length: "m", "ft", "US ft" or, if the crs does not tell, "units".
	LengthUnit string `json:"length_unit"`
	// TravelUnit is that of routes and detours: "min" or, by weight, UnitName. It is ""
	// without [Options.Speed], [Options.Speeds] or [Options.ByWeight].
	TravelUnit string `json:"travel_unit,omitempty"`
	// UnitName is Unit for people, with LengthUnit in place of "units".
	UnitName string `json:"-"`
	// Existing and New divide the forest into the edges that [Options.Existing]
	// picks and those yet to be built. Both are nil without that option.
	Existing *Tally `json:"existing,omitempty"`
	New      *Tally `json:"new,omitempty"`
	// LeftOut counts the features that [Options.Where], [Options.BuiltOnly] or a file's own filter left out, and
	// those that [Options.ReverseWeight] found closed both ways. It is nil without those options.
	LeftOut *int `json:"left_out,omitempty"`
}

// A Tally is the size of a set of edges.
type Tally struct {
	Edges  int     `json:"edges"`
	Length float64 `json:"length"`
}

// Summary returns the totals, in O(1).
func (n *Network) Summary() Summary {
	length := geodesy.Metre.Name
	if n.metric == geodesy.Planar {
		length = geodesy.UnknownUnit.Name
	}
	s := Summary{
		Junctions:     n.junctions.Vertices(),
		Edges:         n.forest.Edges(),
		Components:    n.components(),
		ForestEdges:   n.forest.ForestEdges(),
		Weight:        n.Weight(),
		Unit:          n.rules.WeightUnit(length),
		UnitName:      n.rules.WeightUnit(n.frame.Unit.Name),
		LengthUnit:    n.frame.Unit.Name,
		TravelUnit:    n.askedTravelUnit(),
		OffPlaneEdges: n.forest.OffPlaneEdges(),
	}
	if n.rules.Existing != "" {
		s.Existing, s.New = n.built.value(), n.toBuild.value()
	}
	if n.rules.MayLeaveOut() {
		s.LeftOut = new(n.leftOut)
	}
	return s
}

func (n *Network) components() int { return n.junctions.Vertices() - n.forest.ForestEdges() }

func checkSize(edges int) error {
	if edges > maxEdges {
		return fmt.Errorf("%w: it would have more than %d edges", ErrTooLarge, maxEdges)
	}
	return nil
}

// roundingNoise is n.noise or, without that, what the unit alone tells.
func (n *Network) roundingNoise() float64 { return cmp.Or(n.noise, layout.Noise(n.frame.Unit, nil)) }
