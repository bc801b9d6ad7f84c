package plan_test

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/nettest"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan"
)

// A stretch is one unit of a road that runs east or north between whole coordinates.
type stretch [2]orb.Point

func whole(p orb.Point) orb.Point { return orb.Point{math.Round(p[0]), math.Round(p[1])} }

func stretchesOf(span network.Span) (stretches []stretch) {
	line := span.LineString()
	for at, end := whole(line[0]), whole(line[len(line)-1]); at != end; {
		next := orb.Point{min(at[0]+1, end[0]), min(at[1]+1, end[1])}
		stretches, at = append(stretches, stretch{at, next}), next
	}
	return stretches
}

// reachedOver returns the points that some stretches, less one, join to a source.
func reachedOver(stretches []stretch, lost stretch, sources map[orb.Point]bool) map[orb.Point]bool {
	reached := maps.Clone(sources)
	for before := -1; before < len(reached); {
		before = len(reached)
		for _, s := range stretches {
			if s != lost && reached[s[0]] != reached[s[1]] {
				reached[s[0]], reached[s[1]] = true, true
			}
		}
	}
	return reached
}

// gappedGrid has blocks of 4 units. Some of its streets are missing, some built, and a few are main roads.
func gappedGrid(t *testing.T, r *rand.Rand) *network.Network {
	var roads []network.Feature
	for i := range 2 * 4 * 4 {
		x, y, east := float64(i/2%4*4), float64(i/8*4), float64(i%2*4)
		if i == 0 || r.IntN(5) > 0 {
			properties := fmt.Sprintf(`{"cost":%d,"built":%t,"main":%t}`, 1+r.IntN(9), r.IntN(3) == 0, i == 0 || r.IntN(15) == 0)
			roads = append(roads, nettest.Road(fmt.Sprint(i), properties, x, y, x+east, y+4-east))
		}
	}
	opts := byCost
	if r.IntN(2) == 0 {
		opts.Existing = "built"
	}
	return nettest.Build(t, opts, roads...)
}

func TestAProtectedSiteOutlastsEveryLossThatTheNetworkDoes(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(27, 27))
	var protected, unprotected int
	for round := range 200 {
		n := gappedGrid(t, r)
		var roads, planned, first []stretch
		sources := map[orb.Point]bool{}
		opts := plan.ConnectOptions{Protect: filter(t, "vital"), Sources: &plan.Sources{}, Effort: 0.05}
		for e := range n.Edges() {
			roads = append(roads, stretchesOf(e.Span)...)
			if round%4 == 0 && filter(t, "main").Match(e.Properties) {
				opts.Sources.Roads = filter(t, "main")
				for _, s := range stretchesOf(e.Span) {
					sources[s[0]], sources[s[1]] = true, true
				}
			}
		}
		sites := make([]netfile.Site, 4+r.IntN(6))
		for i := range sites {
			s := roads[r.IntN(len(roads))]
			aside := orb.Point{s[0][0] + (s[1][1]-s[0][1])/4, s[0][1] + (s[1][0]-s[0][0])/4}
			if int(s[0][0]+s[0][1])%4 == 0 {
				aside = s[0] // a junction
			}
			sites[i] = netfile.Site{ID: fmt.Sprint(i), Point: aside, Properties: fmt.Appendf(nil, `{"vital":%t}`, r.IntN(3) > 0)}
			if i < round%4 {
				opts.Sources.IDs, sources[s[0]] = append(opts.Sources.IDs, sites[i].ID), true
			}
		}
		if r.IntN(2) == 0 {
			opts.ServiceRate = new(float64(r.IntN(40)))
		}
		layout, err := plan.Connect(n, sites, opts)
		require.NoError(t, err)
		require.LessOrEqual(t, layout.LowerBound, layout.Summary.Weight)

		for _, p := range layout.Pieces {
			if planned = append(planned, stretchesOf(p.Span)...); p.Backup {
				require.Zero(t, p.Flow)
			} else {
				first = append(first, stretchesOf(p.Span)...)
			}
		}
		drawnOn := maps.Clone(sources)
		for _, a := range layout.Sites[:round%4] {
			drawnOn[whole(a.At)] = slices.ContainsFunc(layout.Sites, func(b plan.Attachment) bool { return b.IsSource && b.At == a.At && b.Component > 0 })
		}
		maps.DeleteFunc(drawnOn, func(_ orb.Point, isUsed bool) bool { return !isUsed })
		isExposed := map[orb.Point]bool{}
		vital := slices.DeleteFunc(slices.Clone(layout.Sites), func(a plan.Attachment) bool { return a.IsSource || !opts.Protect.Match(a.Site.Properties) })
		for _, lost := range append(planned, stretch{}) {
			possible, reached := reachedOver(roads, lost, sources), reachedOver(planned, lost, drawnOn)
			for _, a := range vital {
				at := whole(a.At)
				require.Equal(t, possible[at], reached[at], "round %d: site %s without %v", round, a.Site.ID, lost)
				isExposed[at] = isExposed[at] || !reached[at]
			}
		}
		for _, a := range vital {
			require.Equal(t, isExposed[whole(a.At)], a.Unprotected, "round %d: site %s", round, a.Site.ID)
			if a.Unprotected {
				unprotected++
			} else {
				protected++
			}
		}
		reached := reachedOver(first, stretch{}, drawnOn)
		for _, a := range layout.Sites[round%4:] {
			require.Equal(t, a.Status == plan.Joined, reached[whole(a.At)], "round %d: the first route of site %s", round, a.Site.ID)
		}
	}
	assert.Greater(t, min(protected, unprotected), 100)
}

func TestASecondRouteMayLeadToASourceThatServesNoOne(t *testing.T) {
	n := nettest.Build(t, byCost, road("r", 10, orb.Point{0, 0}, orb.Point{10, 0}))
	sites := sitesAt(orb.Point{0, 1}, orb.Point{10, 2}, orb.Point{3, 0})
	sites[2].Properties = []byte(`{"vital":true}`)
	layout, err := plan.Connect(n, sites, plan.ConnectOptions{Protect: filter(t, "vital"), Sources: &plan.Sources{IDs: []string{"a", "b"}}, ServiceRate: new(1.0)})
	require.NoError(t, err)
	assert.Equal(t, []orb.LineString{{{0, 0}, {3, 0}}, {{3, 0}, {10, 0}}}, linesOf(layout))
	assert.Equal(t, []bool{false, true}, []bool{layout.Pieces[0].Backup, layout.Pieces[1].Backup})
	assert.Equal(t, 13.0, layout.Summary.Weight, "with both service lines")
	assert.Greater(t, layout.LowerBound, 12.0)
	assert.False(t, layout.Sites[2].Unprotected)
}
