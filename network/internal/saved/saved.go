// Package saved reads what a result says of each edge, so that the network can be built again as it was.
package saved

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network/internal/fault"
	"github.com/planemsf/planemsf/network/internal/ids"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/internal/rules"
)

// The properties of a saved edge.
const (
	Weight   = "msf_weight"
	Existing = "msf_existing"
	edge     = "msf_edge"
	inForest = "msf_in_forest"
	from, to = "msf_from", "msf_to"
)

var (
	ownProperties = []string{edge, "msf_source", Weight, inForest, "msf_component", from, to}
	// Each result of an analysis has one of these. Its rows may be parts of edges, or closed ones.
	ofAnalyses = []string{"msf_bridge", "msf_partial", "msf_service", "msf_site", "msf_finding"}
)

// mostEdges leaves room for the numbers that edits will give.
const mostEdges = 1 << 30

// An Edge is one row of a saved network.
type Edge struct {
	Feature  string
	Number   int32
	Weight   float64
	Nodes    [2]string // "" if positions say which ends join
	InForest []byte    // the raw value, or nil
}

// Parse reads a row's properties, in time linear in them.
func Parse(r *rules.Rules, properties []byte) (e Edge, err error) {
	text, _ := props.ID(props.Find(properties, edge))
	feature, number, isID := ids.ParseEdge(text)
	weight, isNumber := props.Number(props.Find(properties, Weight))
	_, badWeight := r.GivenCost(math.Abs(weight)) // a negative one has been accepted before
	other := slices.IndexFunc(ofAnalyses, func(name string) bool {
		return bytes.Contains(properties, []byte(name)) && props.Find(properties, name) != nil
	})
	switch {
	case other >= 0:
		return e, notSaved("it has " + ofAnalyses[other] + ", so it is the result of an analysis")
	case text == "":
		return e, notSaved("it has no " + edge)
	case !isID || feature == "" || number < 1 || number > mostEdges:
		return e, fmt.Errorf("property %q: %.60q is not a feature's id, # and a number", edge, text)
	case props.Blank(props.Find(properties, Weight)):
		return e, notSaved("it has no " + Weight)
	case !isNumber || badWeight != nil:
		return e, fmt.Errorf("property %q: %w: %.40s", Weight, fault.ErrBadWeight, props.Find(properties, Weight))
	}
	e = Edge{Feature: feature, Number: int32(number), Weight: weight + 0, InForest: props.Find(properties, inForest)}
	e.Nodes[0], _ = r.Node(properties, from)
	e.Nodes[1], _ = r.Node(properties, to)
	return e, nil
}

func notSaved(sign string) error {
	return remedy.Errorf("%s; %v reads only a file to which all the edges of a network were written", sign, remedy.Saved)
}

// A Table collects the rows of a saved network.
type Table struct {
	// Edges are by row, from 0. One that was left out is zero.
	Edges []Edge
	// HasNodes is set if the rows have node ids, and HasExisting if they say which are built.
	HasNodes, HasExisting bool

	features   map[string]*feature
	seen       map[edgeID]bool
	highestRow int
	// nodeColumns are the properties that have held one of the node ids in every row so far.
	nodeColumns []string
	compared    bool // with some row
	ownIDs      bool // some are no numbers such as a network makes up
}

type feature struct {
	properties []byte
	edges      int
	highest    int32 // number of an edge
}

type edgeID struct {
	feature string
	number  int32
}

// Add takes the N-th row, and returns its properties as its feature had them. It takes time linear in those.
func (t *Table) Add(r *rules.Rules, row int, properties []byte, lines int) (own []byte, err error) {
	e, err := Parse(r, properties)
	if err != nil {
		return nil, err
	}
	if t.features == nil {
		t.features, t.seen = map[string]*feature{}, map[edgeID]bool{}
		t.HasNodes, t.HasExisting = e.Nodes != [2]string{}, props.Find(properties, Existing) != nil
	}
	switch id := (edgeID{e.Feature, e.Number}); {
	case t.seen[id]:
		return nil, fmt.Errorf("an earlier row is the edge %q too", ids.EdgeText(e.Feature, int(e.Number)))
	case (e.Nodes[0] != "") != t.HasNodes || (e.Nodes[1] != "") != t.HasNodes:
		return nil, fmt.Errorf("%w: either every row has %s and %s, or none", fault.ErrMissingNode, from, to)
	case r.ByNodes() && !t.HasNodes:
		return nil, remedy.Errorf("it has no %s, so the network was not built with %v", from, remedy.Nodes)
	case lines > 1 || lines == 0 && !t.HasNodes:
		return nil, errors.New("a saved edge must be one line")
	}
	t.seen[edgeID{e.Feature, e.Number}] = true
	t.Edges = append(append(t.Edges, make([]Edge, row-1-len(t.Edges))...), e)
	own = props.Without(properties, func(name []byte) bool { return slices.Contains(ownProperties, string(name)) })
	if t.HasNodes {
		t.seeNodes(r, e.Nodes, own, lines)
	}
	return t.featureOf(e.Feature, e.Number, own), nil
}

// featureOf counts an edge, and lets those of one feature share their properties, as they did.
func (t *Table) featureOf(id string, number int32, properties []byte) []byte {
	f := t.features[id]
	if f == nil {
		f = new(feature)
		t.features[id], t.highestRow = f, max(t.highestRow, ids.RowOf(id))
	}
	f.edges, f.highest = f.edges+1, max(f.highest, number)
	if !bytes.Equal(f.properties, properties) {
		f.properties = properties
	}
	return f.properties
}

func (t *Table) seeNodes(r *rules.Rules, nodes [2]string, properties []byte, lines int) {
	for _, id := range nodes {
		r.Origin.DeclareNode(id)
		_, err := strconv.ParseUint(id, 10, 31)
		t.ownIDs = t.ownIDs || err != nil || id[0] == '0' || lines == 0
	}
	if strings.Contains(nodes[0]+nodes[1], "@") { // as the ids between the parts of a link do
		return
	}
	if !t.compared {
		t.nodeColumns, t.compared = props.Names(properties), true
	}
	t.nodeColumns = slices.DeleteFunc(t.nodeColumns, func(name string) bool {
		id, _ := r.Node(properties, name)
		return !slices.Contains(nodes[:], id)
	})
}

// NodeProperties returns "FROM,TO" if the network was built with node ids, and "" if it has none or made them up.
func (t *Table) NodeProperties() string {
	if first, second, known := props.NodeColumns(t.nodeColumns); known {
		return first + "," + second
	}
	switch {
	case len(t.nodeColumns) == 2:
		return strings.Join(t.nodeColumns, ",")
	case t.ownIDs:
		return from + "," + to
	}
	return ""
}

// Rows returns the fewest that the input of the saved network can have had, for row-N to go on from.
func (t *Table) Rows() int { return max(t.highestRow, len(t.features)) }

// Numbers tells which ids may name something else than in a run that was never saved. A file does
// not show the numbers that deletes had used up, so those above its highest may be given again.
type Numbers struct {
	highest map[string]int32 // by feature; -1 if its own id is in doubt
	first   string
}

// Numbers returns those of the rows.
func (t *Table) Numbers() *Numbers {
	n := &Numbers{highest: make(map[string]int32, len(t.features))}
	for id, f := range t.features {
		n.highest[id] = f.highest
	}
	return n
}

// MakeUp notes that an insert has been given this row-N.
func (n *Numbers) MakeUp(id string) { n.highest[id] = -1 }

// FirstInDoubt reports whether an id is in doubt, and no other that it was asked about has been.
func (n *Numbers) FirstInDoubt(id string) bool {
	feature, number, isEdge := ids.ParseEdge(id)
	if _, isFeature := n.highest[id]; isFeature || !isEdge {
		feature, number = id, 0
	}
	if highest, known := n.highest[feature]; known && number > int(highest) && n.first == "" {
		n.first = id
	}
	return n.first == id
}

// IsWhole reports whether a feature has one edge, which is then all of its line.
func (t *Table) IsWhole(id string) bool { return t.features[id].edges == 1 }
