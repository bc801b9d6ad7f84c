package network

import (
	"fmt"
	"strings"

	"github.com/planemsf/planemsf/internal/ds/pool"
	"github.com/planemsf/planemsf/nearplanar"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/hashed"
	"github.com/planemsf/planemsf/network/internal/levels"
	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/internal/spatial"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// maxEdges fits a machine of 128 GB, and the 32-bit indexes of the structures below.
const maxEdges = 100_000_000

// A Network is a set of lines as a graph, with its minimum spanning forest.
// Make one with a [Builder].
type Network struct {
	heldRules
	opts         Options
	rules        *rules.Rules
	metric       geodesy.Metric
	geometry     topology.Map
	crsMember    []byte
	overruledCRS []byte // the file's, if the options put another in its place
	lengthUnit   geodesy.Unit
	extent       geodesy.Extent // of the build, unless it is in degrees
	noise        float64        // the distance within which ends differ only by rounding
	notes        Notes
	seen         sightings
	rows         int    // features so far, for row-N
	leftOut      int    // those of them that the options left out
	linesMade    uint32 // lines so far, for line.rank

	graph     *nearplanar.Graph // nil until needTrees
	still     *stillForest      // nil from then on
	edges     []edge            // by the index of their handle
	lines     pool.Pool[line]
	junctions pool.Pool[junction]    // by vertex of graph
	followers int                    // the junctions that are no leader
	raised    map[int32]levels.Level // the junctions that join off the ground
	nodes     nodeTable

	sources    hashed.Table[*source]
	aliases    map[alias][]int32 // lines
	rowIDs     rowIDs
	hasHashIDs bool // the id of some feature has held a #

	positions *topology.Index  // every junction and, if they join, the inner positions of every edge
	segments  *spatial.Paths   // the lines; nil until needed
	census    *topology.Census // the junctions; nil until needed
	overview  *overview        // nil until needed

	built, toBuild runningTally // the forest, if Options.Existing is set

	pending     pending
	lastChanges changeLog
	journal     journal
	history     history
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
	// UnitName is Unit for people, with LengthUnit in place of "units".
	UnitName string `json:"-"`
	// Existing and New divide the forest into the edges that [Options.Existing]
	// picks and those yet to be built. Both are nil without that option.
	Existing *Tally `json:"existing,omitempty"`
	New      *Tally `json:"new,omitempty"`
	// LeftOut counts the features that [Options.Where] left out, and those that
	// [Options.ReverseWeight] found closed both ways. It is nil without those options.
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
		Junctions:     n.junctionCount(),
		Edges:         n.edgeCount(),
		Components:    n.components(),
		ForestEdges:   n.forestEdges(),
		Weight:        n.Weight(),
		Unit:          n.rules.WeightUnit(length),
		UnitName:      n.rules.WeightUnit(n.lengthUnit.Name),
		LengthUnit:    n.lengthUnit.Name,
		OffPlaneEdges: n.offPlaneEdges(),
	}
	if n.rules.Existing != "" {
		s.Existing, s.New = n.built.value(), n.toBuild.value()
	}
	if n.rules.MayLeaveOut() {
		s.LeftOut = new(n.leftOut)
	}
	return s
}

func (n *Network) components() int { return n.junctionCount() - n.forestEdges() }

// tangled adds a way out to the error of a search that gave up.
func (n *Network) tangled(err error) error {
	if err == nil {
		return nil
	}
	var remedies []string
	if n.rules.AtCrossings {
		remedies = append(remedies, "join at shared positions rather than crossings")
	}
	if n.rules.Snap > 0 {
		remedies = append(remedies, "snap over a smaller distance")
	}
	if n.rules.Tolerance > 0 || remedies == nil {
		remedies = append(remedies, "use a smaller tolerance")
	}
	return fmt.Errorf("%w: %w; %s", ErrTooLarge, err, strings.Join(remedies, ", or "))
}

func checkSize(edges int) error {
	if edges > maxEdges {
		return fmt.Errorf("%w: it would have more than %d edges", ErrTooLarge, maxEdges)
	}
	return nil
}
