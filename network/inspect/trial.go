package inspect

import (
	"strconv"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/spatial"
)

// A trial takes the lines within this many snapping distances of a gap. They
// end where the network goes on, so only the joins well inside that count.
const (
	trialReach  = 5
	trustedPart = 3
)

// rebuild makes a network of the lines of some edges, joined by other options. Each
// feature is named by the index of an edge of it.
func (s *survey) rebuild(edges func(yield func(int) bool), joining network.Options) (*network.Network, error) {
	b := network.NewBuilder(network.Options{
		Junctions: joining.Junctions, Snap: joining.Snap, Tolerance: joining.Tolerance, Levels: joining.Levels,
		MergeTwins: joining.MergeTwins, CRS: s.network.CRS(), UndoLimit: network.NoUndo,
	})
	b.SetCRS(s.network.CRSMember())
	// Every property that the options name must occur, also if only far from here.
	for i := range s.edges {
		if joining.Levels != "" && (i == 0 || s.edges[i].feature() != s.edges[i-1].feature()) {
			b.Add(network.Feature{Properties: s.edges[i].properties})
		}
	}
	taken := map[*network.Line]bool{}
	for i := range edges {
		if e := &s.edges[i]; !taken[e.line] {
			taken[e.line] = true
			b.Add(network.Feature{ID: strconv.Itoa(i), Lines: []network.Line{*e.line}, Properties: e.properties})
		}
	}
	return b.Build()
}

func (s *survey) allEdges(yield func(int) bool) {
	for i := 0; i < len(s.edges) && yield(i); {
		i++
	}
}

// trySnap joins the components that the options would join at some gaps. Only the
// build itself knows its rule in full, so it is run on the lines around them.
func (s *survey) trySnap(gaps []Gap, joining network.Options, joined *unionfind.Graph) {
	trial, err := s.rebuild(s.edgesNear(gaps, trialReach*joining.Snap), joining)
	if err != nil {
		return
	}
	places := spatial.Build(len(gaps), func(i int) spatial.Entry { return spatial.Entry{Box: spatial.Around(gaps[i].At)} })
	trusted := func(p orb.Point) (near bool) {
		corridor := spatial.NewCorridor(s.metric, p, p, trustedPart*joining.Snap)
		places.SearchAlong(&corridor, func(int32) bool {
			near = true
			return false
		})
		return near
	}
	componentAt := map[int64]int{}
	for e := range trial.Edges() {
		i, _ := strconv.Atoi(e.ID.Feature) // rebuild has named it
		own, path := s.edges[i].component, e.Span.LineString()
		for end, junction := range [2]int64{e.From, e.To} {
			if other := remembered(componentAt, junction, func() int { return own }); other != own && trusted(path[end*(len(path)-1)]) {
				joined.Union(own, other)
			}
		}
	}
}

func (s *survey) edgesNear(gaps []Gap, distance float64) func(yield func(int) bool) {
	return func(yield func(int) bool) {
		testsLeft := baseTests
		for _, gap := range gaps {
			for _, g := range s.groups {
				more := true
				g.Near(gap.At, gap.At, distance, func(segment spatial.Segment) bool {
					testsLeft--
					more = yield(g.edges[segment.Path])
					return more
				})
				if !more {
					return
				}
			}
			if testsLeft < 0 { // the gaps lie so close that it is cheaper to take everything
				s.allEdges(yield)
				return
			}
		}
	}
}
