package network_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
)

// reversed returns the same road drawn from its other end.
func reversed(f network.Feature) network.Feature {
	lines := slices.Clone(f.Lines)
	slices.Reverse(lines)
	for i := range lines {
		lines[i].Points = lines[i].Points.Clone()
		lines[i].Points.Reverse()
	}
	f.Lines, f.Properties = lines, []byte(swapEnds.Replace(string(f.Properties)))
	return f
}

var swapEnds = strings.NewReplacer(`"from`, `"to`, `"to`, `"from`)

func TestOrderAndDirectionChangeNothing(t *testing.T) {
	warps := []func(orb.Point) orb.Point{nil, func(p orb.Point) orb.Point { return orb.Point{p[0]*1.1 + p[1]*p[1]/17, p[1]*0.9 + p[0]/7} }}
	for seed := range uint64(*orderSeeds * len(joinings)) {
		s := &scenario{Rand: rand.New(rand.NewPCG(seed, 9)), t: t}
		s.side, s.streets, s.warp = 4+s.IntN(14), s.IntN(2) == 0, warps[s.IntN(2)]
		opts := inPlane(joinings[seed%uint64(len(joinings))])
		if s.IntN(2) == 0 {
			opts.Existing = "built"
		}
		var features []network.Feature
		for range 2 + s.IntN(14) {
			features = append(features, s.randomFeature(""))
		}
		want := build(t, opts, features...)
		require.NoError(t, want.Check())
		s.Shuffle(len(features), func(i, j int) { features[i], features[j] = features[j], features[i] })
		for i := range features {
			if s.IntN(2) == 0 {
				features[i] = reversed(features[i])
			}
		}
		got, place := build(t, opts, features...), fmt.Sprintf("seed %d, %+v", seed, opts)
		require.Equal(t, counts(want), counts(got), place)
		require.InDelta(t, want.Weight(), got.Weight(), 1e-9, place)
	}
}

var orderSeeds = flag.Int("order-seeds", 60, "shuffle this many networks under each rule")

func TestSnappingDoesNotGoByOrder(t *testing.T) {
	deck, street, main := road("", `{"bridge":"yes"}`, 0, 0, 0, 99), road("", ``, 0, 0, 0, 99), road("", ``, -50, 100, 50, 100)
	opts := inPlane(network.Options{Snap: 2})
	assert.Equal(t, 200.0, build(t, opts, deck, street, main).Weight())
	assert.Equal(t, 200.0, build(t, opts, street, deck, main).Weight())

	straight, bent := road("", ``, 0, 0, 100, 0), road("", ``, 0, 3, 90, 30, 100, 3)
	opts.Snap = 4
	assert.Equal(t, 100.0, build(t, opts, straight, bent).Weight())
	assert.Equal(t, 100.0, build(t, opts, bent, straight).Weight())
}
