package plan_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/testkit/nettest"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan"
)

// A study is a random job on a lattice, where roads overlap and distances tie.
type study struct {
	taken []string // by the deletes of the base, if there is one
	*rand.Rand
	t        *testing.T
	size     int
	opts     network.Options
	features []network.Feature
	base     []network.Edit
	asked    plan.CompareOptions
}

func (s *study) oneIn(n int) bool { return s.IntN(n) == 0 }

func (s *study) at(x, y float64) orb.Point {
	if s.opts.CRS == network.LonLat { // across the antimeridian, with steps of about a metre
		return orb.Point{math.Remainder(179.9998+x*1e-5, 360), 10 + y*1e-5}
	}
	return orb.Point{x, y}
}

func (s *study) coordinate(step int) float64 { return float64(step * s.IntN(10*s.size/step+1)) }

func (s *study) road(id string) network.Feature {
	x, y := s.coordinate(10), s.coordinate(10)
	from, points := fmt.Sprint(x, "/", y), orb.LineString{s.at(x, y)}
	if s.oneIn(6) {
		points[0] = s.at(x+1, y+2*s.Float64())
	}
	for range 1 + s.IntN(3) {
		step := [][2]float64{{10, 0}, {0, 10}, {-10, 0}, {0, -10}, {10, 10}, {20, 0}}[s.IntN(6)]
		x, y = x+step[0], y+step[1]
		points = append(points, s.at(x, y))
	}
	return network.Feature{ID: id, Lines: []network.Line{{Points: points}}, Properties: fmt.Appendf(nil,
		`{"rate":%d,"kmh":%d,"paved":%t,"main":%t,"tunnel":%t,"a":%q,"b":"%v/%v"}`, s.IntN(4), 10+20*s.IntN(3), !s.oneIn(4), s.oneIn(9), s.oneIn(15), from, x, y)}
}

func (s *study) box(side float64) orb.MultiPolygon {
	x, y, far := s.coordinate(1), s.coordinate(1), side*s.Float64()+0.5
	return orb.MultiPolygon{{{s.at(x, y), s.at(x+far, y), s.at(x+far, y+far), s.at(x, y+far), s.at(x, y)}}}
}

func (s *study) edit(op network.Op) network.Edit {
	e := network.Edit{Op: op, Feature: network.Feature{ID: s.features[s.IntN(len(s.features))].ID}}
	switch op {
	case network.OpInsert:
		if !s.oneIn(12) {
			e.Feature.ID = fmt.Sprint("new", s.Uint32())
		}
		e.Feature = s.road(e.Feature.ID)
	case network.OpClose:
		if e.Area = s.box(20); s.oneIn(3) {
			e.Where = filter(s.t, "paved")
		}
	case network.OpReopen:
		if s.taken != nil {
			e.Feature.ID = s.taken[s.IntN(len(s.taken))]
		}
	case network.OpReweight:
		e.Weight = new(float64(s.IntN(60) - 1))
	case network.OpRoute:
		e.From, e.To = s.at(0, 0), s.at(20, 20)
	}
	if op == network.OpDelete && s.oneIn(2) {
		e.Feature.ID += "#1"
	}
	if op == network.OpDelete && s.base == nil {
		s.taken = append(s.taken, e.Feature.ID)
	}
	return e
}

func (s *study) edits() (edits []network.Edit) {
	ops := [][]network.Op{
		{network.OpDelete}, {network.OpClose}, {network.OpDelete, network.OpClose}, {network.OpInsert}, {network.OpInsert},
		{network.OpInsert, network.OpReweight, network.OpUndo}, {network.OpReweight},
		{network.OpInsert, network.OpDelete, network.OpClose, network.OpReweight, network.OpUndo, network.OpRoute},
		{network.OpReopen}, {network.OpReopen, network.OpClose, network.OpInsert, network.OpUndo},
	}[s.IntN(10)]
	for standing := 0; len(edits) < 8 && (edits == nil || !s.oneIn(3)); {
		switch op := ops[s.IntN(len(ops))]; {
		case op == network.OpUndo && standing == 0:
			continue
		case op == network.OpUndo:
			standing--
			edits = append(edits, s.edit(op))
		default:
			if edits = append(edits, s.edit(op)); !op.IsQuery() {
				standing++
			}
		}
	}
	return edits
}

func (s *study) sites(prefix string, count int) (sites []netfile.Site) {
	for i := range count {
		site := netfile.Site{ID: fmt.Sprint(prefix, i), Point: s.at(s.coordinate(5), s.coordinate(1)), Properties: fmt.Appendf(nil, `{"kw":%d}`, s.IntN(5))}
		if s.oneIn(8) {
			site.Outline = s.box(6)
		} else if s.opts.Nodes != "" && s.oneIn(2) {
			node, _ := network.Edge{Properties: s.features[s.IntN(len(s.features))].Properties}.Property("b")
			site.Node = node.(string)
		}
		sites = append(sites, site)
	}
	return sites
}

func newStudy(t *testing.T, seed uint64) *study {
	s := &study{Rand: rand.New(rand.NewPCG(seed, 28)), t: t}
	s.size = 3 + s.IntN(5)
	s.opts = []network.Options{
		{}, {Snap: 3}, {Junctions: network.Crossings}, {Junctions: network.Crossings, Snap: 3}, {Tolerance: 3}, {MergeTwins: true}, {Nodes: "a,b"},
	}[s.IntN(7)]
	s.opts.CRS, s.opts.Lazy, s.opts.AllowNegative, s.opts.UndoLimit = network.Planar, s.oneIn(2), true, 8
	if s.oneIn(4) {
		s.opts.CRS = network.LonLat
	}
	switch s.IntN(4) {
	case 0:
		s.opts.Rate, s.opts.ByWeight = "rate", true
	case 1:
		s.opts.Rate, s.opts.Speed = "rate", "kmh"
	case 2:
		s.opts.Rate = "rate"
	}
	for i := range s.size * s.size {
		s.features = append(s.features, s.road(fmt.Sprint("r", i)))
	}
	if s.oneIn(3) {
		s.base = s.edits()
	}
	if s.oneIn(6) {
		return s
	}
	s.asked.Sites = s.sites("s", 1+s.IntN(30))
	a := &s.asked.Access
	a.Demand, a.Within, a.AttachMain, a.Reattach = report.LabelIf(s.oneIn(2), "kw"), 20.01, s.oneIn(5), s.oneIn(6)
	a.Sources.Layer = s.sites("c", s.IntN(4))
	if a.Sources.Layer == nil || s.oneIn(3) {
		a.Sources.IDs = []string{"s0"}
	}
	if s.oneIn(3) {
		a.Sources.Roads = filter(t, "main")
	}
	if s.oneIn(4) {
		a.AttachWhere = filter(t, "paved")
	}
	if s.oneIn(4) {
		a.MaxDistance = 4.5
	}
	return s
}

// separately makes some edits in a network of their own.
func (s *study) separately(edits []network.Edit) (n *network.Network, totals report.Fields, found *plan.Accessibility, err error) {
	n = nettest.Build(s.t, s.opts, s.features...)
	for _, e := range s.base {
		_, _ = n.Apply(e) // one that is refused is no part of the base
	}
	for _, e := range edits {
		if _, err := n.Apply(e); err != nil {
			return nil, nil, nil, err
		}
	}
	totals = report.Fields{{Key: "weight", Value: n.Weight()}, {Key: "components", Value: n.Summary().Components}}
	if s.asked.Sites == nil {
		return n, totals, nil, nil
	}
	if found, err = plan.MeasureAccess(n, s.asked.Sites, s.asked.Access); err != nil {
		return nil, nil, nil, err
	}
	return n, append(totals, report.Of(found, n).Totals...), found, nil
}

func (s *study) changes(before, after *plan.Accessibility) report.Fields {
	var extra, gained, lost float64
	for i, now := range after.Sites {
		demand, was := 1.0, before.Sites[i]
		if s.asked.Access.Demand != "" {
			value, _ := network.Edge{Properties: now.Site.Properties}.Property("kw")
			demand = value.(float64)
		}
		switch {
		case now.Status == plan.Joined && was.Status == plan.Joined:
			extra += demand * (now.Travel - was.Travel)
		case now.Status == plan.Joined:
			gained += demand
		case was.Status == plan.Joined:
			lost += demand
		}
	}
	return report.Fields{{Key: "extra_travel", Value: extra}, {Key: "demand_gained", Value: gained}, {Key: "demand_lost", Value: lost}}
}

// added has what can be told of cost and closed from the edited network alone.
func added(edits []network.Edit, edgesBefore int, edited *network.Network) report.Fields {
	cost, inserts := 0.0, 0
	for _, e := range edits {
		if e.Op == network.OpReopen {
			return nil
		} else if e.Op != network.OpInsert {
			continue
		}
		if inserts++; !strings.HasPrefix(e.Feature.ID, "new") {
			return nil // an undo may have given the id back to its first road
		}
		for edge := range edited.Edges() {
			if edge.ID.Feature == e.Feature.ID {
				cost += edge.Weight
			}
		}
	}
	if inserts > 0 {
		return report.Fields{{Key: "cost", Value: cost}}
	}
	return report.Fields{{Key: "cost", Value: cost}, {Key: "closed", Value: edgesBefore - edited.Summary().Edges}}
}

func TestEveryRowIsASeparateApplyAndAccess(t *testing.T) {
	t.Parallel()
	var rows, refused, helpful, harmful int
	seeds := uint64(400)
	if testing.Short() {
		seeds = 80
	}
	for seed := range seeds {
		s := newStudy(t, seed)
		n, _, before, err := s.separately(nil)
		if err != nil {
			continue
		}
		scenarios := make([]netfile.Scenario, 12)
		for i := range scenarios {
			scenarios[i] = netfile.Scenario{ID: fmt.Sprint(i), Edits: s.edits()}
		}
		s.asked.KeepGoing, s.asked.KeepShapes = true, s.oneIn(2)
		edges := slices.Collect(n.Edges())
		c, err := plan.Compare(n, slices.Values(scenarios), s.asked)
		require.NoError(t, err)
		require.Equal(t, edges, slices.Collect(n.Edges()), seed)
		for _, row := range report.Of(c, n).Table.Rows {
			o, place := c.Outcomes[row.Given], fmt.Sprintf("seed %d, scenario %d", seed, row.Given)
			edited, want, after, err := s.separately(scenarios[row.Given].Edits)
			if err != nil {
				require.ErrorContains(t, o.Err, err.Error(), place)
				refused++
				continue
			}
			require.NoError(t, o.Err, place)
			if want = append(want, report.Field{Key: "delta", Value: edited.Weight() - n.Weight()}); after != nil {
				want = append(want, s.changes(before, after)...)
			}
			want = append(want, added(scenarios[row.Given].Edits, len(edges), edited)...)
			requireFields(t, want, row.Totals(), place)
			if rows++; o.ExtraTravel < 0 || o.DemandGained > 0 {
				helpful++
			} else if o.ExtraTravel > 0 || o.DemandLost > 0 {
				harmful++
			}
		}
	}
	assert.Greater(t, min(helpful, harmful, refused), rows/40)
}

func requireFields(t *testing.T, want, got report.Fields, place string) {
	for _, f := range want {
		switch value := got.Value(f.Key); {
		case f.Key == "sources_cut_off":
			assert.ElementsMatch(t, f.Value, value, place)
		case f.Value != nil && slices.Contains([]string{"mean_travel", "max_travel", "extra_travel", "cost"}, f.Key):
			assert.InDelta(t, f.Value, value, 1e-7, "%s: %s", place, f.Key)
		default:
			assert.Equal(t, f.Value, value, "%s: %s", place, f.Key)
		}
	}
}

// A long list of deletes is looked up in batches, in a table that knows only the usual ids.
func TestManyDeletesFindTheEdgesThatApplyDoes(t *testing.T) {
	t.Parallel()
	judged := 0
	for seed := range uint64(60) {
		s := newStudy(t, seed)
		s.asked, s.size = plan.CompareOptions{KeepGoing: true}, 8
		for i := range 60 {
			odd := []string{"x%d", "x%d", "x%d", "an id too long for a slot, %d", "r%d", report.LabelIf(seed%9 == 0, "r1#") + "%d"}
			s.features = append(s.features, s.road(fmt.Sprintf(odd[s.IntN(len(odd))], i)))
		}
		n, _, _, err := s.separately(nil)
		require.NoError(t, err)
		edges, taken := slices.Collect(n.Edges()), map[string]bool{}
		s.Shuffle(len(edges), func(a, b int) { edges[a], edges[b] = edges[b], edges[a] })
		var edits []network.Edit
		for _, e := range edges {
			if id := []string{e.ID.Feature, e.ID.String()}[s.IntN(2)]; !taken[e.ID.Feature] && len(edits) < 45 {
				taken[e.ID.Feature], edits = true, append(edits, network.Edit{Op: network.OpDelete, Feature: network.Feature{ID: id}})
			}
		}
		if s.oneIn(4) {
			edits[len(edits)-1].Feature.ID = []string{edits[0].Feature.ID, "r2#0", "r2#99", ""}[s.IntN(4)]
		}
		c, err := plan.Compare(n, slices.Values([]netfile.Scenario{{ID: "many", Edits: edits}}), s.asked)
		require.NoError(t, err)
		o := c.Outcomes[0]
		edited, _, _, err := s.separately(edits)
		if err != nil {
			require.ErrorContains(t, o.Err, err.Error(), seed)
			continue
		}
		judged++
		require.Equal(t, []any{nil, edited.Weight(), edited.Summary().Components, len(edges) - edited.Summary().Edges}, []any{o.Err, o.Weight, o.Components, o.Closed}, seed)
	}
	assert.Greater(t, judged, 30)
}
