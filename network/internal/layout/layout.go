// Package layout finds the junctions and pieces of all the lines of a build. It
// applies a network's rules with the searches of package topology, in O(n log n) on a typical map.
package layout

import (
	"fmt"
	"math"
	"strings"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/fault"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/levels"
	"github.com/planemsf/planemsf/network/internal/lines"
	"github.com/planemsf/planemsf/network/internal/nodes"
	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/internal/spatial"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// A builder is the state of one call of ByPosition.
type builder struct {
	*lines.Table
	paths     [][]orb.Point
	tolerance float64
	budget    *topology.Budget
}

// ByPosition joins the lines of a table, which have these points. Ends within the tolerance are one vertex.
func ByPosition(r *rules.Rules, table *lines.Table, paths [][]orb.Point, tolerance float64) (*topology.Layout, error) {
	b := builder{table, paths, tolerance, topology.NewBudget(lines.CountSegments(table.Items))}
	if r.Levels.Kind == levels.Property {
		b.keepOverpassesApart()
	}
	var splits []topology.Split
	var err error
	if r.AtCrossings {
		if splits, err = b.findCrossings(); err != nil {
			return nil, Tangled(r, err)
		}
	} else {
		b.followConnectors(r.Levels)
	}
	layout, err := b.joinAndGather(r.JoinsInner(), splits)
	if err != nil || r.Snap == 0 {
		return layout, Tangled(r, err)
	}
	closures, err := b.Geometry.Snap(layout, r.Snap, b.budget)
	if err == nil {
		layout, err = b.joinAndGather(r.JoinsInner(), b.Geometry.Sort(append(splits, closures...)))
	}
	return layout, Tangled(r, err)
}

func (b *builder) joinAndGather(inner bool, splits []topology.Split) (*topology.Layout, error) {
	layout := b.Geometry.Join(b.paths, inner, splits)
	return layout, layout.Gather(b.paths, b.tolerance, b.budget)
}

func (b *builder) findCrossings() ([]topology.Split, error) {
	var segments []topology.Segment
	if contacts, found := spatial.Contacts(b.Geometry.Metric, b.paths, false); found {
		for _, s := range contacts {
			segments = b.Geometry.AppendLevelled(segments, b.Items[s.Path].Whole(s.Path), int(s.Index))
		}
	} else {
		segments = make([]topology.Segment, 0, lines.CountSegments(b.Items))
		for id := range int32(len(b.paths)) {
			segments = b.Geometry.AppendSegments(segments, id)
		}
	}
	splits, err := b.Geometry.Crossings(segments, b.budget)
	if err != nil {
		return nil, err
	}
	var ends *topology.Layout // seldom needed
	splits = b.Geometry.WithoutOvershoots(splits, b.tolerance, func(line int32, end int) int32 {
		if ends == nil {
			ends, err = b.joinAndGather(false, nil)
		}
		junction, _ := ends.Index.Get(b.Geometry.End(line, end)).Junction()
		return ends.Leader(junction)
	})
	return splits, err
}

// keepOverpassesApart parts the levels where a file has split both roads at an overpass.
func (b *builder) keepOverpassesApart() {
	overpasses := levels.Overpasses(b.Geometry.Metric, b.paths, func(i int) *levels.Profile { return b.Items[i].Profile() })
	for id := range int32(len(b.paths)) {
		for end := range 2 {
			if overpasses[b.Geometry.Metric.Canonical(b.Geometry.End(id, end).Point)] {
				b.Items[id].Profile().KeepApart(end)
			}
		}
	}
}

// ByNodes makes each line one piece between its nodes, and gives those their junctions.
func ByNodes(r *rules.Rules, table *lines.Table, names *nodes.Table) *topology.Layout {
	names.TurnAll(func(yield func(nodes.Link) bool) {
		for i := 0; i < len(table.Items) && !r.Saved; i++ { // saved links have been turned
			if l := &table.Items[i]; !l.Unplaced() && !yield(l.Link()) {
				return
			}
		}
	})
	names.StartJunctions(len(table.Items) / 2)
	layout := &topology.Layout{
		Pieces: make([]topology.Piece, len(table.Items)), Index: topology.NewIndex(&table.Geometry, 0, 0), Levels: map[int32]levels.Level{},
	}
	for id := range int32(len(table.Items)) {
		layout.Pieces[id] = BetweenNodes(table, id, names, func(node nodes.Node) int32 {
			junction := int32(len(layout.Junctions))
			layout.Junctions = append(layout.Junctions, node.At)
			names.Set(junction, node)
			return junction
		})
	}
	return layout
}

// BetweenNodes returns the one piece of a line, and calls add for each of its nodes that has no junction.
func BetweenNodes(table *lines.Table, id int32, names *nodes.Table, add func(nodes.Node) int32) topology.Piece {
	l := &table.Items[id]
	p := l.Whole(id)
	for end, name := range l.Nodes() {
		var known bool
		if p.Ends[end], known = names.Junction(name); !known {
			p.Ends[end] = add(l.NodeAt(end, names))
		}
	}
	return p
}

// Noise returns the distance within which ends differ only by rounding. That is
// a micrometre or, if the unit is not known, a trillionth
// of about the median coordinate of some lines. One stray line cannot change a median.
func Noise(unit geodesy.Unit, some []lines.Line) float64 {
	const micrometre, share = 1e-6, 1e-12
	if metres := unit.Metres; metres > 0 {
		return micrometre / metres
	}
	if len(some) == 0 {
		return 0
	}
	var counts [1 << 11]int // by binary exponent
	for i := range some {
		a, b := some[i].Tip(0), some[i].Tip(1)
		counts[math.Float64bits(max(math.Abs(a[0]), math.Abs(a[1]), math.Abs(b[0]), math.Abs(b[1])))>>52]++
	}
	exponent := uint64(0)
	for below := counts[0]; 2*below < len(some); below += counts[exponent] {
		exponent++
	}
	return share * math.Float64frombits(exponent<<52|1<<51)
}

// Tangled adds a way out to the error of a search that gave up.
func Tangled(r *rules.Rules, err error) error {
	if err == nil {
		return nil
	}
	var remedies []string
	if r.AtCrossings {
		remedies = append(remedies, "join at shared positions rather than crossings")
	}
	if r.Snap > 0 {
		remedies = append(remedies, "snap over a smaller distance")
	}
	if r.Tolerance > 0 || remedies == nil {
		remedies = append(remedies, "use a smaller tolerance")
	}
	return fmt.Errorf("%w: %w; %s", fault.ErrTooLarge, err, strings.Join(remedies, ", or "))
}
