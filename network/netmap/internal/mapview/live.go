package mapview

import (
	"cmp"
	"crypto/rand"
	"slices"
	"strconv"
	"strings"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/rules"
)

// Live is the map of a network that is being edited. It is not safe for concurrent use.
type Live struct {
	// HasSites has the page ask for an [Overlay].
	HasSites bool

	network  *network.Network
	baseline *Baseline
	run      string
	touched  [][]network.EdgeID // by each edit
	highest  map[string]int     // the highest edge number that each edited feature has had
}

// editing is what a page must know to edit the network.
type editing struct {
	// Run keeps the page from editing through a later server at the same address.
	Run       string            `json:"run"`
	Revision  int               `json:"revision"`
	Junctions network.Junctions `json:"junctions"`
	// NeedsWeight is set if a new road cannot be weighed by its length.
	NeedsWeight bool `json:"needs_weight"`
	// CostProperty holds the cost of a new road. CostIsRate is set if that is then for each unit of length.
	CostProperty string `json:"cost_property"`
	CostIsRate   bool   `json:"cost_is_rate,omitempty"`
	// Log is the path of the file that has every edit, if there is one.
	Log string `json:"log,omitempty"`
	// Nodes are the two properties that hold node ids, if edges join by such.
	Nodes []string `json:"nodes,omitempty"`
	// Speed is set if a new road takes its speed from a property.
	Speed    *speedInput `json:"speed,omitempty"`
	HasSites bool        `json:"has_sites"`
	// Warning is shown when the page opens.
	Warning string `json:"warning,omitempty"`
}

// speedInput says what that property may hold.
type speedInput struct {
	Property string   `json:"property"`
	Classes  []string `json:"classes,omitempty"`
	Numeric  bool     `json:"numeric"`
	// Default is the speed of a road without one, or 0 if that is refused.
	Default float64 `json:"default"`
}

// A Patch brings a page up to date. The page drops the edges listed, and the
// closed edges of their features, and then adds the shapes.
type Patch struct {
	Revision int              `json:"revision"`
	Totals   [][2]string      `json:"totals"`
	Drop     []network.EdgeID `json:"drop"`
	drawing
}

// NewLive returns a map that shows changes from n as it is now.
func NewLive(n *network.Network) *Live {
	return &Live{network: n, baseline: NewBaseline(n.Snapshot()), run: rand.Text(), highest: map[string]int{}}
}

// Run returns a name that no other Live has. It never changes, so it may be read at any time.
func (l *Live) Run() string { return l.run }

// Revision counts the edits so far.
func (l *Live) Revision() int { return len(l.touched) }

// Record must be called after each edit that changes the network.
func (l *Live) Record(r network.Result) {
	changes := l.network.LastChanges()
	ids := slices.Concat(changes.Added, changes.Removed, changes.Reweighted, r.Entered, r.Left)
	for _, id := range ids {
		l.highest[id.Feature] = max(l.highest[id.Feature], id.Number)
	}
	l.touched = append(l.touched, ids)
	l.highest[r.ID] += 0 // An insert that makes no edge uses up its id too.
}

// FreeID returns an id for a new road that no road or node has, and that no edit has used, not even one that was undone.
func (l *Live) FreeID() string {
	for number := 1; ; number++ {
		id := "new-" + strconv.Itoa(number)
		_, edited := l.highest[id]
		_, hasFrom := l.network.Node(id + "-from")
		_, hasTo := l.network.Node(id + "-to")
		if !edited && !hasFrom && !hasTo && len(slices.Collect(l.network.EdgesOf(id))) == 0 {
			return id
		}
	}
}

// Scene returns the whole map, for a page that edits it.
func (l *Live) Scene() *Scene {
	s, opts := l.baseline.Changes(l.network.Snapshot()), l.network.Options()
	s.Subject = "Minimum spanning forest, live"
	s.Editing = &editing{
		Run: l.run, Revision: len(l.touched), Junctions: opts.Junctions, Warning: l.network.TwinsWarning(),
		NeedsWeight: (opts.Weight != "" || opts.Rate != "") && opts.DefaultWeight == nil, HasSites: l.HasSites,
		CostProperty: cmp.Or(opts.Weight, "weight"), CostIsRate: strings.EqualFold(opts.Rate, "weight"),
	}
	parsed := rules.Of(l.network)
	if parsed.ByNodes() {
		s.Editing.Nodes = parsed.Nodes[:]
	}
	if opts.Speed != "" {
		s.Editing.Speed = &speedInput{Property: opts.Speed, Classes: parsed.SpeedClasses(), Numeric: parsed.SpeedIsNumber()}
		s.Editing.Speed.Default, _ = parsed.SpeedOf([]byte("{}"))
	}
	return s
}

// Since returns what has changed after a revision. Its cost depends on the
// features touched, and not on the rest of the network.
func (l *Live) Since(revision int) Patch {
	p := Patch{Revision: len(l.touched), Totals: l.baseline.totals(l.network.Summary()), Drop: []network.EdgeID{}, drawing: newDrawing()}
	dropped := map[network.EdgeID]bool{}
	var features []string
	for _, id := range slices.Concat(l.touched[min(revision, len(l.touched)):]...) {
		if !dropped[id] {
			dropped[id] = true
			p.Drop, features = append(p.Drop, id), append(features, id.Feature)
		}
	}
	slices.Sort(features)
	for _, feature := range slices.Compact(features) {
		l.baseline.draw(&p.drawing, feature, l.edgesOf(feature), removedFrom(l.network, feature), func(id network.EdgeID) bool { return dropped[id] })
	}
	p.dropUnplaced()
	return p
}

func (l *Live) edgesOf(feature string) (edges []network.Edge) {
	highest := l.highest[feature]
	if before := l.baseline.edges[feature]; before != nil {
		highest = max(highest, l.baseline.roads.EdgeAt(int(before[len(before)-1])).ID.Number)
	}
	for number := 1; number <= highest; number++ {
		if e, ok := l.network.Edge(network.EdgeID{Feature: feature, Number: number}); ok {
			edges = append(edges, e)
		}
	}
	return edges
}
