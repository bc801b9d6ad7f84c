package mapview

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"math"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/testkit/nettest"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/plan"
)

// unpack reads a drawing as page/unpack.js does.
func unpack(t *testing.T, packed []byte) (p packedDrawing) {
	t.Helper()
	unzipped, err := gzip.NewReader(bytes.NewReader(packed))
	require.NoError(t, err)
	require.NoError(t, json.NewDecoder(unzipped).Decode(&p))
	var x, y float64
	var s shape
	for i, count := range p.Counts {
		rest := p.Rest[i]
		s = shape{
			Style: p.Styles[i], Record: s.Record + p.RecordSteps[i], Feature: s.Feature, Number: p.Numbers[i], Length: p.Lengths[i], Weight: p.Weights[i],
			Name: p.Names[i], Replacement: p.Replacements[i], Points: rest.Points, Nodes: rest.Nodes, Gone: rest.Gone,
		}
		if feature, changes := p.Features[i].(string); changes {
			s.Feature = feature
		}
		for _, label := range p.Labels[p.Forms[i]] {
			s.Facts, p.Values[label] = append(s.Facts, label, p.Values[label][0]), p.Values[label][1:]
		}
		if count < 0 {
			s.Points = p.Shapes[^count].Points
		}
		p.Shapes = append(p.Shapes, s)
		for range count {
			x, y, p.Steps = x+float64(p.Steps[0]), y+float64(p.Steps[1]), p.Steps[2:]
			p.Shapes[i].Points = append(p.Shapes[i].Points, orb.Point{x / p.Scale, y / p.Scale})
		}
	}
	return p
}

func TestPackingLosesNoDigit(t *testing.T) {
	s := Forest(nettest.Build(t, network.Options{CRS: network.Planar},
		nettest.Road("short", "", -8.6123457, 41.1, -8.61, 41.1000001), nettest.Road("long", "", math.Pi, 0, 1, 1),
		nettest.Road("huge", "", 1e99, 0, 1, 1), nettest.Road("whole", "", 500000, 4000000, 3, 3)).Snapshot())
	again := s.Shapes[0]
	again.Facts, again.Gone, again.Weight, again.Name = []string{"load", "3", "phase", "1"}, true, new(0.0), "Short"
	s.Shapes[1].Facts, s.Shapes[1].Replacement, s.Shapes = []string{"phase", "2"}, "huge#1", append(s.Shapes, again)
	s.Shapes[2].Nodes = []string{"a", "b"}
	packed, err := s.pack()
	require.NoError(t, err)
	read := unpack(t, packed)
	assert.Equal(t, s.Shapes, read.Shapes)
	assert.Equal(t, []int{2, 0, 0, 2, -1}, read.Counts)
}

func TestPortoCanBeMailed(t *testing.T) {
	n := nettest.Real(t, "porto", network.Options{})
	found, err := plan.CriticalWith(n, plan.CriticalOptions{Detours: true})
	require.NoError(t, err)
	roads, described := n.Snapshot(), report.Of(found, n)
	s := Closures(roads, described)
	s.Explain(roads, described, nil)
	var page bytes.Buffer
	require.NoError(t, s.WriteHTML(&page))
	assert.Less(t, page.Len(), 6_000_000)
}

func TestRoundingMovesNoPositionBeyondATenMillionthOfTheWidth(t *testing.T) {
	s := Forest(nettest.Build(t, network.Options{CRS: network.Planar},
		nettest.Road("short", "", 1.25, 2, 3, 4), nettest.Road("long", "", 21+math.Pi, math.E, 1, 1)).Snapshot())
	s.Shapes = append(s.Shapes, shape{Points: orb.LineString{{1e9, 1e9}}})
	short := s.rounded()
	assert.Equal(t, s.Shapes[0], short.Shapes[0])
	assert.Equal(t, []orb.Point{{24.141593, 2.718282}, {21 + math.Pi, math.E}}, []orb.Point{short.Shapes[1].Points[0], s.Shapes[1].Points[0]})
}
