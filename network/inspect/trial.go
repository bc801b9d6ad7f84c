package inspect

import (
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

// rebuild makes a network of the lines of some edges, joined by other options. It
// also returns the component that each of its lines has now.
func (s *survey) rebuild(edges func(yield func(int) bool), joining network.Options) (*network.Network, map[*network.Line]int, error) {
	b := network.NewBuilder(network.Options{
		Junctions: joining.Junctions, Snap: joining.Snap, Tolerance: joining.Tolerance, Levels: joining.Levels,
		MergeTwins: joining.MergeTwins, BuiltOnly: joining.BuiltOnly, CRS: s.network.CRS(), Lazy: true,
	})
	b.SetCRS(s.network.CRSMember())
	wanted := make([]bool, len(s.edges))
	for i := range edges {
		wanted[i] = true
	}
	// The lines of a feature go in together, so that its properties are read once.
	taken, componentOf := map[*network.Line]bool{}, map[*network.Line]int{}
	for i := 0; i < len(s.edges); {
		f, feature := network.Feature{ID: s.edges[i].id.Feature, Properties: s.edges[i].properties}, s.edges[i].feature()
		var components []int
		for ; i < len(s.edges) && s.edges[i].feature() == feature && s.edges[i].id.Feature == f.ID; i++ {
			if e := &s.edges[i]; wanted[i] && !taken[e.line] {
				taken[e.line], f.Lines, components = true, append(f.Lines, *e.line), append(components, e.component)
			}
		}
		for k, component := range components {
			componentOf[&f.Lines[k]] = component
		}
		if f.Lines != nil || joining.Levels != "" { // a property that the options name must occur, if only far away
			b.Add(f)
		}
	}
	n, err := b.Build()
	return n, componentOf, err
}

func (s *survey) allEdges(yield func(int) bool) {
	for i := 0; i < len(s.edges) && yield(i); {
		i++
	}
}

// trySnap joins the components that the options would join at some gaps. Only the
// build itself knows its rule in full, so it is run on the lines around them.
func (s *survey) trySnap(gaps []Gap, joining network.Options, joined *unionfind.Graph) {
	trial, componentOf, err := s.rebuild(s.edgesNear(gaps, trialReach*joining.Snap), joining)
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
		own, path := componentOf[e.Span.Line], e.Span.LineString()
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
