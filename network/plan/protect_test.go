package plan_test

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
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
			roads = append(roads, nettest.Road(strconv.Itoa(i), properties, x, y, x+east, y+4-east))
		}
	}
	opts := byCost
	if r.IntN(2) == 0 {
		opts.Existing = "built"
	}
	return nettest.Build(t, opts, roads...)
}

// A protectionJob has sites beside the stretches of a grid, of which the first few are sources.
type protectionJob struct {
	opts        plan.ConnectOptions
	sites       []netfile.Site
	roads       []stretch
	sourceRoads map[orb.Point]bool
}

// newProtectionJob makes sources of the main roads if no site is to be one.
func newProtectionJob(t *testing.T, n *network.Network, sources int, r *rand.Rand) protectionJob {
	j := protectionJob{opts: plan.ConnectOptions{Protect: filter(t, "vital"), Sources: &plan.Sources{}, Effort: 0.05}, sourceRoads: map[orb.Point]bool{}}
	if sources == 0 {
		j.opts.Sources.Roads = filter(t, "main")
	}
	for e := range n.Edges() {
		for _, s := range stretchesOf(e.Span) {
			if j.roads = append(j.roads, s); sources == 0 && j.opts.Sources.Roads.Match(e.Properties) {
				j.sourceRoads[s[0]], j.sourceRoads[s[1]] = true, true
			}
		}
	}
	for i := range 4 + r.IntN(6) {
		s := j.roads[r.IntN(len(j.roads))]
		site := netfile.Site{ID: strconv.Itoa(i), Point: s[0], Properties: fmt.Appendf(nil, `{"vital":%t}`, r.IntN(3) > 0)}
		if isJunction := int(s[0][0]+s[0][1])%4 == 0; !isJunction {
			site.Point = orb.Point{s[0][0] + (s[1][1]-s[0][1])/4, s[0][1] + (s[1][0]-s[0][0])/4}
		}
		if j.sites = append(j.sites, site); i < sources {
			j.opts.Sources.IDs = append(j.opts.Sources.IDs, site.ID)
		}
	}
	if r.IntN(2) == 0 {
		j.opts.ServiceRate = new(float64(r.IntN(40)))
	}
	return j
}

// requireSafe takes out each stretch of a layout in turn. It returns the sites that were to be protected.
func (j protectionJob) requireSafe(t *testing.T, layout *plan.Layout) (vital []plan.Attachment) {
	var planned, first []stretch
	for _, p := range layout.Pieces {
		if planned = append(planned, stretchesOf(p.Span)...); p.Backup {
			require.Zero(t, p.Flow)
		} else {
			first = append(first, stretchesOf(p.Span)...)
		}
	}
	sources, drawnOn := maps.Clone(j.sourceRoads), maps.Clone(j.sourceRoads)
	for _, a := range layout.Sites[:len(j.opts.Sources.IDs)] {
		if sources[whole(a.At)] = true; a.Component > 0 {
			drawnOn[whole(a.At)] = true
		}
	}
	overFirst := reachedOver(first, stretch{}, drawnOn)
	for _, a := range layout.Sites[len(j.opts.Sources.IDs):] {
		require.Equal(t, a.Status == plan.Joined, overFirst[whole(a.At)], "the first route of site %s", a.Site.ID)
		if j.opts.Protect.Match(a.Site.Properties) {
			vital = append(vital, a)
		}
	}
	isExposed := make([]bool, len(vital))
	for _, lost := range append(planned, stretch{}) {
		possible, reached := reachedOver(j.roads, lost, sources), reachedOver(planned, lost, drawnOn)
		for i, a := range vital {
			require.Equal(t, possible[whole(a.At)], reached[whole(a.At)], "site %s without %v", a.Site.ID, lost)
			isExposed[i] = isExposed[i] || !reached[whole(a.At)]
		}
	}
	for i, a := range vital {
		require.Equal(t, isExposed[i], a.Unprotected, "site %s", a.Site.ID)
	}
	return vital
}

func TestAProtectedSiteOutlastsEveryLossThatTheNetworkDoes(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(9, 9))
	byUnprotected := map[bool]int{}
	for round := range 200 {
		n := gappedGrid(t, r)
		j := newProtectionJob(t, n, round%4, r)
		layout, err := plan.Connect(n, j.sites, j.opts)
		require.NoError(t, err)
		require.LessOrEqual(t, layout.LowerBound, layout.Summary.Weight)
		for _, a := range j.requireSafe(t, layout) {
			byUnprotected[a.Unprotected]++
		}
	}
	assert.Greater(t, min(byUnprotected[false], byUnprotected[true]), 100)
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

func TestASecondRouteMayBeOnlyTheServiceLineOfASource(t *testing.T) {
	n := nettest.Build(t, byCost, road("r", 10, orb.Point{0, 0}, orb.Point{10, 0}))
	sites := sitesAt(orb.Point{0, 1}, orb.Point{6, 20}, orb.Point{3, 0}, orb.Point{9, 0})
	sites[2].Properties = []byte(`{"vital":true}`)
	layout, err := plan.Connect(n, sites, plan.ConnectOptions{Protect: filter(t, "vital"), Sources: &plan.Sources{IDs: []string{"a", "b"}}, ServiceRate: new(1.0)})
	require.NoError(t, err)
	assert.InDelta(t, 9+1+20, layout.Summary.Weight, 1e-9)
	assert.True(t, layout.Sites[1].HasServiceLine())
}

func TestOnlyASourceOfSecondRoutesHasABackupServiceLine(t *testing.T) {
	n := nettest.Build(t, byCost, road("r", 20, orb.Point{0, 0}, orb.Point{10, 0}), road("apart", 1, orb.Point{0, 9}, orb.Point{10, 9}))
	sites := sitesAt(orb.Point{0, 1}, orb.Point{10, 2}, orb.Point{3, 1}, orb.Point{3, 8})
	sites[2].Properties = []byte(`{"vital":true}`)
	backups := func(sources ...string) (ids []any) {
		layout, err := plan.Connect(n, sites, plan.ConnectOptions{Protect: filter(t, "vital"), Sources: &plan.Sources{IDs: sources}, ServiceRate: new(1.0)})
		require.NoError(t, err)
		for row := range layout.Layer().Rows {
			if last := row.Fields[len(row.Fields)-1]; last.Name == "msf_site" && slices.Contains(row.Fields, netfile.Field{Name: "msf_backup", Value: true}) {
				ids = append(ids, last.Value)
			}
		}
		return ids
	}
	assert.Equal(t, []any{"b"}, backups("a", "b"))
	assert.Empty(t, backups("d"), "the only source, which no site can reach")
}

// A protection may weigh over twice the optimum, so half its weight is no bound.
func TestTheBoundOfAHastyProtectionIsOnlyWhatWasProven(t *testing.T) {
	var roads []network.Feature
	for i := range 2 * 6 * 6 {
		x, y, east := float64(i/2%6), float64(i/12), float64(i%2)
		roads = append(roads, road(strconv.Itoa(i), 1+9*y, orb.Point{x, y}, orb.Point{x + east, y + 1 - east}))
	}
	sites := sitesAt(orb.Point{1, 0}, orb.Point{4, 0})
	sites[1].Properties = []byte(`{"vital":true}`)
	layout, err := plan.Connect(nettest.Build(t, byCost, roads...), sites, plan.ConnectOptions{Protect: filter(t, "vital"), Source: "a", Effort: 1e-9})
	require.NoError(t, err)
	assert.Positive(t, layout.LowerBound)
	assert.Less(t, layout.LowerBound, layout.Summary.Weight/2)
}
