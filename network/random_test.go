package network_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
)

// A scenario draws lines on a small lattice, where they meet, overlap and repeat all the time.
type scenario struct {
	*rand.Rand
	t        *testing.T
	side     int
	streets  bool // only unit steps, so that nothing crosses without a shared position
	weighted bool
	warp     func(orb.Point) orb.Point // if set, moves the lattice of randomFeature
	drawn    []orb.LineString
	model    model
	net      *network.Network
}

func TestRandomEditsMatchTheModel(t *testing.T) {
	for seed := range uint64(96) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			s := &scenario{Rand: rand.New(rand.NewPCG(seed, 1)), t: t, streets: seed%2 == 0, weighted: seed%3 == 0}
			s.side = 3 + s.IntN(8)
			s.build(seed%8 < 6, s.IntN(14))
			s.compare()
			for range 80 {
				s.edit()
				s.compare()
			}
		})
	}
}

func (s *scenario) point() orb.Point {
	return orb.Point{float64(s.IntN(s.side)), float64(s.IntN(s.side))}
}

func (s *scenario) line() orb.LineString {
	if len(s.drawn) > 0 && s.IntN(3) == 0 {
		twin := s.drawn[len(s.drawn)-1-s.IntN(min(len(s.drawn), 6))].Clone()
		if s.IntN(2) == 0 {
			twin.Reverse()
		}
		return twin
	}
	line := orb.LineString{s.point()}
	for range 1 + s.IntN(6) {
		next := line[len(line)-1]
		switch {
		case s.IntN(10) == 0: // a repeat
		case s.streets:
			next[s.IntN(2)] += float64(2*s.IntN(2) - 1)
		default:
			next = s.point()
		}
		line = append(line, next)
	}
	s.drawn = append(s.drawn, line)
	return line
}

func (s *scenario) feature(id string) (modelFeature, network.Feature) {
	want, f := modelFeature{id: id}, network.Feature{ID: id}
	for range 1 + s.IntN(4)/3*2 {
		line := s.line()
		want.lines, f.Lines = append(want.lines, line), append(f.Lines, network.Line{Points: line})
	}
	if s.weighted {
		want.weight = new(float64(s.IntN(4)))
		f.Properties = fmt.Appendf(nil, `{"cost":%v}`, *want.weight)
	}
	return want, f
}

func (s *scenario) featureID() string { return fmt.Sprint("f", s.IntN(20)) }

func (s *scenario) build(shared bool, count int) {
	opts := network.Options{CRS: network.Planar}
	if !shared {
		opts.Junctions = network.Ends
	}
	if s.weighted {
		opts.Weight = "cost"
	}
	b := network.NewBuilder(opts)
	var features []modelFeature
	for range count {
		want, f := s.feature(s.featureID())
		features = append(features, want)
		b.Add(f)
	}
	s.model = model{shared: shared, made: map[string]int{}}
	s.model.add(features...)
	var err error
	s.net, err = b.Build()
	require.NoError(s.t, err)
}

func (s *scenario) edit() {
	id := s.featureID()
	if s.IntN(2) == 0 && len(s.model.edges) > 0 {
		id = s.model.edges[s.IntN(len(s.model.edges))].id.String()
	}
	before, weightBefore := forestIDs(s.net), s.net.Weight()
	var result network.Result
	var err, wantErr error
	if !s.model.has(id) {
		wantErr = network.ErrUnknownID
	}
	switch weight := float64(s.IntN(5)); s.IntN(8) {
	case 0:
		s.query()
		return
	case 1:
		result, err = s.net.Reweight(id, weight)
		s.model.reweight(id, weight)
	case 2, 3, 4:
		result, err = s.net.Delete(id)
		s.model.remove(id)
	default:
		id = s.featureID()
		result, err, wantErr = s.insert(id, weight)
	}
	require.ErrorIs(s.t, err, wantErr)
	after := forestIDs(s.net)
	require.Equal(s.t, without(after, before), result.Entered)
	require.Equal(s.t, without(before, after), result.Left)
	if err == nil {
		require.Equal(s.t, id, result.ID)
		require.Equal(s.t, s.net.Weight(), result.Weight)
		require.Equal(s.t, s.net.Weight()-weightBefore, result.Delta)
		require.Equal(s.t, s.net.Summary().Components, result.Components)
	}
}

func (s *scenario) insert(id string, weight float64) (result network.Result, err, wantErr error) {
	want, f := s.feature(id)
	if s.IntN(3) == 0 {
		want.weight = &weight
		result, err = s.net.InsertWeighted(f, weight)
	} else {
		result, err = s.net.Insert(f)
	}
	switch {
	case s.model.has(id):
		wantErr = network.ErrIDInUse
	case len(want.distinct()) == 0:
		wantErr = network.ErrNoLine
	default:
		s.model.add(want)
	}
	return result, err, wantErr
}

func (s *scenario) query() {
	from, to := s.point(), orb.Point{s.Float64() * 12, s.Float64() * 12}
	got, err := s.net.ConnectedAt(from, to)
	if len(s.model.edges) == 0 {
		require.ErrorIs(s.t, err, network.ErrEmpty)
		return
	}
	require.NoError(s.t, err)
	numbers, _ := s.model.components()
	require.Contains(s.t, s.model.nearestEnds(from), got.From)
	require.Contains(s.t, s.model.nearestEnds(to), got.To)
	require.Equal(s.t, numbers[got.From] == numbers[got.To], got.Connected)

	a, b := s.model.edges[0], s.model.edges[s.IntN(len(s.model.edges))]
	connected, err := s.net.Connected(a.id.Feature, b.id.String())
	require.NoError(s.t, err)
	require.Equal(s.t, numbers[a.path[0]] == numbers[b.path[0]], connected)
}

func (s *scenario) compare() {
	require.NoError(s.t, s.net.Check())
	require.NoError(s.t, s.net.Verify())
	numbers, count := s.model.components()
	edges := slices.Collect(s.net.Edges())
	require.Len(s.t, edges, len(s.model.edges))
	for i, want := range s.model.edges {
		got := edges[i]
		if got.ID != want.id || !slices.Equal(slices.Compact(got.Span.LineString()), want.path) || got.Component != numbers[want.path[0]] {
			require.Failf(s.t, "edges differ", "got %+v along %v, want %+v", got, got.Span.LineString(), want)
		}
		require.InDelta(s.t, want.weight, got.Weight, 1e-12)
	}
	summary := s.net.Summary()
	require.Equal(s.t, [3]int{len(numbers), len(edges), count}, [3]int{summary.Junctions, summary.Edges, summary.Components})
	if s.streets && s.model.shared {
		require.Zero(s.t, summary.OffPlaneEdges, "a drawing without crossings must fit the plane")
	}
}

func forestIDs(n *network.Network) (ids []network.EdgeID) {
	for e := range n.Forest() {
		ids = append(ids, e.ID)
	}
	return ids
}

func without(all, unwanted []network.EdgeID) (rest []network.EdgeID) {
	for _, id := range all {
		if !slices.Contains(unwanted, id) {
			rest = append(rest, id)
		}
	}
	return rest
}
