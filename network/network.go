package network

import (
	"bytes"
	"cmp"
	"fmt"

	"github.com/planemsf/planemsf/internal/ds/pool"
	"github.com/planemsf/planemsf/nearplanar"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/spatial"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// maxEdges leaves the 32-bit indexes of the structures below ample room.
const maxEdges = 100_000_000

// A Network is a set of lines as a graph, with its minimum spanning forest.
// Make one with a [Builder].
type Network struct {
	opts      Options
	metric    geodesy.Metric
	geometry  topology.Map
	crsMember []byte
	notes     Notes
	rows      int    // features so far, for row-N
	linesMade uint32 // lines so far, for line.rank

	graph     *nearplanar.Graph
	edges     []edge              // by the index of their handle
	junctions pool.Pool[junction] // by vertex of graph
	lines     pool.Pool[line]

	sources  map[string]*source
	places   *topology.Index // every junction and, if they join, the inner positions of every edge
	segments *spatial.Paths  // the lines; nil until an insert needs it
	nearby   *spatial.Tree   // the junctions; nil until a query needs it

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
	Unit string `json:"unit"`
	// OffPlaneEdges counts the edges that do not fit the plane, such as overpasses.
	OffPlaneEdges int `json:"off_plane_edges"`
	// Existing and New divide the forest into the edges that [Options.Existing]
	// picks and those yet to be built. Both are nil without that option.
	Existing *Tally `json:"existing,omitempty"`
	New      *Tally `json:"new,omitempty"`
}

// A Tally is the size of a set of edges.
type Tally struct {
	Edges  int     `json:"edges"`
	Length float64 `json:"length"`
}

// Notes are what a build found that a user may want to be warned of.
type Notes struct {
	// ShortLines counts the lines skipped for having fewer than two distinct positions.
	ShortLines int
	// GuessedPlanar is set if there was no crs member and coordinates lay outside lon/lat range.
	GuessedPlanar bool
	// OutOfRangeRow is then the first feature with such a position, counted from 1.
	OutOfRangeRow int
	// LooksSwapped is then set if all would be in range with latitude first.
	LooksSwapped bool
	// DoubtfulPlanar is set if the crs member names a system that is not known
	// here, so that it is taken to be projected, yet all coordinates lie in lon/lat range.
	DoubtfulPlanar bool
}

// Summary returns the totals, in O(1).
func (n *Network) Summary() Summary {
	s := Summary{
		Junctions:     n.junctions.Len(),
		Edges:         n.graph.Edges(),
		Components:    n.components(),
		ForestEdges:   n.graph.ForestEdges(),
		Weight:        n.Weight(),
		Unit:          n.unit(),
		OffPlaneEdges: n.graph.OffPlaneEdges(),
	}
	if n.opts.Existing != "" {
		s.Existing, s.New = n.built.value(), n.toBuild.value()
	}
	return s
}

// Weight returns the correctly rounded sum of the forest's weights, in O(1).
func (n *Network) Weight() float64 { return n.graph.Weight() }

// Notes returns what the build noticed, in O(1).
func (n *Network) Notes() Notes { return n.notes }

// CRS returns what the coordinates are taken to be, in O(1). It is never [Auto].
func (n *Network) CRS() CRS { return CRS(n.metric.CRS()) }

// CRSMember returns a copy of what [Builder.SetCRS] was given, to be written back, or nil.
func (n *Network) CRSMember() []byte { return bytes.Clone(n.crsMember) }

func (n *Network) components() int { return n.junctions.Len() - n.graph.ForestEdges() }

func (n *Network) joinsInner() bool { return n.opts.Junctions != Ends }

func (n *Network) unit() string {
	length := "m"
	if n.metric == geodesy.Planar {
		length = "units"
	}
	if n.opts.Rate != "" {
		return n.opts.Rate + "*" + length
	}
	return cmp.Or(n.opts.Weight, length)
}

// tangled adds a way out to the error of a search that gave up.
func (n *Network) tangled(err error) error {
	remedy := "join at shared positions rather than crossings"
	switch {
	case n.opts.Junctions != Crossings:
		remedy = "snap over a smaller distance"
	case n.opts.Snap > 0:
		remedy += ", or snap over a smaller distance"
	}
	return fmt.Errorf("%w: %w; %s", ErrTooLarge, err, remedy)
}

func checkSize(edges int) error {
	if edges > maxEdges {
		return fmt.Errorf("%w: it would have more than %d edges", ErrTooLarge, maxEdges)
	}
	return nil
}
