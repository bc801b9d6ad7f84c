package network

import (
	"errors"
	"iter"

	"github.com/paulmach/orb"
	"gonum.org/v1/gonum/graph"
)

// A Builder collects the features of a network.
type Builder struct{}

// NewBuilder returns an empty Builder.
func NewBuilder(Options) *Builder { return &Builder{} }

// Add appends a feature. Add every row, also those without lines, so that row-N counts right.
// Faults are reported by Build, as a *FeatureError with the row.
func (b *Builder) Add(Feature) {}

// SetCRS gives the raw JSON value of the file's crs member, at any time before Build.
func (b *Builder) SetCRS([]byte) {}

// Build makes the network. One with no edges is valid.
func (b *Builder) Build() (*Network, error) { return nil, errors.ErrUnsupported }

// A Network is a set of lines as a graph, with its minimum spanning forest.
type Network struct{}

// A Summary holds a network's totals.
type Summary struct {
	Junctions   int     `json:"junctions"`
	Edges       int     `json:"edges"`
	Components  int     `json:"components"`
	ForestEdges int     `json:"forest_edges"`
	Weight      float64 `json:"weight"`
	// Unit is that of Weight: "m", "units" for planar coordinates, or the name of the weight property.
	Unit          string `json:"unit"`
	OffPlaneEdges int    `json:"off_plane_edges"`
}

// Notes are what a build found that a user may want to be warned of.
type Notes struct {
	// ShortLines counts the lines skipped for having fewer than two distinct positions.
	ShortLines int
	// GuessedPlanar is set if there was no crs member and coordinates lay outside lon/lat range.
	GuessedPlanar bool
}

// Summary returns the totals.
func (n *Network) Summary() Summary { return Summary{} }

// Notes returns what the build noticed.
func (n *Network) Notes() Notes { return Notes{} }

// Weight returns the weight of the forest.
func (n *Network) Weight() float64 { return 0 }

// CRS returns what the coordinates are taken to be; never Auto.
func (n *Network) CRS() CRS { return LonLat }

// CRSMember returns what SetCRS was given, to be written back, or nil.
func (n *Network) CRSMember() []byte { return nil }

// Edges yields every edge in the order made.
func (n *Network) Edges() iter.Seq[Edge] { return nil }

// Forest yields the edges of the forest in the order made.
func (n *Network) Forest() iter.Seq[Edge] { return nil }

// Edge returns one edge.
func (n *Network) Edge(EdgeID) (Edge, bool) { return Edge{}, false }

// Apply makes one edit, whole or not at all.
func (n *Network) Apply(Edit) (Result, error) { return Result{}, errors.ErrUnsupported }

// Insert adds a feature, weighed like those of the build.
func (n *Network) Insert(Feature) (Result, error) { return Result{}, errors.ErrUnsupported }

// InsertWeighted adds a feature with the given whole cost.
func (n *Network) InsertWeighted(Feature, float64) (Result, error) {
	return Result{}, errors.ErrUnsupported
}

// Delete removes a feature or one edge.
func (n *Network) Delete(string) (Result, error) { return Result{}, errors.ErrUnsupported }

// Reweight sets the cost of a feature or one edge.
func (n *Network) Reweight(string, float64) (Result, error) { return Result{}, errors.ErrUnsupported }

// Connected reports whether two features or edges are connected.
func (n *Network) Connected(_, _ string) (bool, error) { return false, errors.ErrUnsupported }

// ConnectedAt reports whether the junctions nearest to two points are connected.
func (n *Network) ConnectedAt(_, _ orb.Point) (Connection, error) {
	return Connection{}, errors.ErrUnsupported
}

// Graph returns a copy of the network as a gonum graph.
func (n *Network) Graph() graph.WeightedUndirected { return nil }

// ForestGraph returns a copy of the forest as a gonum graph.
func (n *Network) ForestGraph() graph.WeightedUndirected { return nil }

// Verify compares the forest with gonum's Kruskal, edge for edge.
func (n *Network) Verify() error { return errors.ErrUnsupported }

// Check verifies every invariant the slow way.
func (n *Network) Check() error { return errors.ErrUnsupported }
