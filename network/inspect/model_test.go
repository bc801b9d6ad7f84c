package inspect_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/inspect"
)

// TestAgainstEveryPair draws segments on a small grid, where touches, overlaps
// and copies are common and the arithmetic of the model is exact.
func TestAgainstEveryPair(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		size, features := 4+random.IntN(20), make([]network.Feature, 2+random.IntN(60))
		for i := range features {
			x, y := float64(random.IntN(size)), float64(random.IntN(size))
			features[i] = line("", "", x, y, x+float64(random.IntN(7)-3), y+float64(random.IntN(7)-3))
		}
		n := build(t, network.Planar, features...)
		r := inspect.Faults(n, 1.7)
		got := listGaps(r)
		for _, c := range r.Crossings {
			got = append(got, fmt.Sprint("crossing ", c.Edge, c.Other))
		}
		for _, d := range r.Duplicates {
			got = append(got, fmt.Sprint(d.Match, " ", d.Edge, d.Other))
		}
		edges, want := withoutCopies(slices.Collect(n.Edges()))
		want = slices.Concat(want, modelGaps(edges, 1.7), modelMeetings(edges))
		slices.Sort(want)
		slices.Sort(got)
		require.Equal(t, want, got, "seed %d", seed)
		require.Len(t, r.Islands, max(n.Summary().Components-1, 0))
	}
}

func TestGapsBesideLongDiagonals(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	features := make([]network.Feature, 400)
	for i := range features {
		x, y, reach := 1000*random.Float64(), 1000*random.Float64(), []float64{20, 2000}[i%2]
		features[i] = line("", "", x, y, x+reach*(random.Float64()-0.5), y+reach*(random.Float64()-0.5))
	}
	n := build(t, network.Planar, features...)
	want := modelGaps(slices.Collect(n.Edges()), 4)
	require.Greater(t, len(want), 100)
	assert.ElementsMatch(t, want, listGaps(inspect.Faults(n, 4)))
}

func TestAWideGapOverDenseHatching(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 0))
	features := make([]network.Feature, 400)
	for i := range features {
		x := 200 * random.Float64()
		features[i] = line("", "", x, 0, x+5000, 5000)
		if i%8 == 0 { // some dead ends far from any line
			features[i] = line("", "", -10*float64(i), 0, 5000-10*float64(i), 5000)
		}
	}
	n := build(t, network.Planar, features...)
	want := modelGaps(slices.Collect(n.Edges()), 100)
	require.Greater(t, len(want), 750)
	assert.ElementsMatch(t, want, listGaps(inspect.Faults(n, 100)))
}

func listGaps(r *inspect.Report) (findings []string) {
	for _, g := range r.Gaps {
		findings = append(findings, fmt.Sprintf("gap %v %v %.6f", g.Edge, g.At, g.Distance))
	}
	return findings
}

func withoutCopies(all []network.Edge) (edges []network.Edge, findings []string) {
	for _, e := range all {
		i := slices.IndexFunc(edges, func(o network.Edge) bool { return o.From+o.To == e.From+e.To && (o.From == e.From || o.From == e.To) })
		switch {
		case i < 0:
			edges = append(edges, e)
		case edges[i].From == e.From:
			findings = append(findings, fmt.Sprint("identical ", e.ID, edges[i].ID))
		default:
			findings = append(findings, fmt.Sprint("reversed ", e.ID, edges[i].ID))
		}
	}
	return edges, findings
}

func modelGaps(edges []network.Edge, within float64) (findings []string) {
	for _, e := range edges {
		for _, p := range e.Span.LineString() {
			degree, nearest := 0, math.Inf(1)
			for _, o := range edges {
				if path := o.Span.LineString(); slices.Contains(path, p) {
					degree++
				} else if o.Component != e.Component {
					nearest = min(nearest, planar.DistanceFrom(path, p))
				}
			}
			if degree == 1 && nearest <= within {
				findings = append(findings, fmt.Sprintf("gap %v %v %.6f", e.ID, p, nearest))
			}
		}
	}
	return findings
}

func modelMeetings(edges []network.Edge) (findings []string) {
	turn := func(s orb.LineString, p orb.Point) float64 {
		return (s[1][0]-s[0][0])*(p[1]-s[0][1]) - (s[1][1]-s[0][1])*(p[0]-s[0][0])
	}
	inside := func(s orb.LineString, p orb.Point) bool { return s.Bound().Contains(p) && !slices.Contains(s, p) }
	for i, e := range edges {
		for _, o := range edges[:i] {
			a, b := e.Span.LineString(), o.Span.LineString()
			switch {
			case turn(a, b[0]) == 0 && turn(a, b[1]) == 0:
				if inside(a, b[0]) || inside(a, b[1]) || inside(b, a[0]) || inside(b, a[1]) {
					findings = append(findings, fmt.Sprint("partial ", e.ID, o.ID))
				}
			case slices.Contains(a, b[0]) || slices.Contains(a, b[1]):
			case turn(a, b[0])*turn(a, b[1]) <= 0 && turn(b, a[0])*turn(b, a[1]) <= 0:
				findings = append(findings, fmt.Sprint("crossing ", e.ID, o.ID))
			}
		}
	}
	return findings
}
