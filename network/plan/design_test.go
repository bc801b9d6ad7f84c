package plan_test

import (
	"fmt"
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

// randomJob returns a grid of streets with some missing, and sites beside them, each with a whole amount.
func randomJob(t *testing.T, r *rand.Rand) (n *network.Network, sites []netfile.Site, amounts []float64) {
	roads := []network.Feature{road("", 5, orb.Point{-8, 0}, orb.Point{0, 0})}
	for i := range 32 {
		from := orb.Point{float64(i % 4 * 8), float64(i / 4 % 4 * 8)}
		to := from
		if to[i/16] += 8; r.IntN(4) > 0 {
			roads = append(roads, road("", float64(r.IntN(12)), from, to))
		}
	}
	for i := range 1 + r.IntN(7) {
		amounts = append(amounts, float64(r.IntN(30)))
		at := orb.Point{float64(r.IntN(32)), float64(r.IntN(32))}
		sites = append(sites, netfile.Site{ID: fmt.Sprint(i), Point: at, Properties: fmt.Appendf(nil, `{"amount":%v}`, amounts[i])})
	}
	return nettest.Build(t, byCost, roads...), sites, amounts
}

// distancesFrom walks the pieces by the positions of their ends, as if one of them were cut.
func distancesFrom(start orb.Point, pieces []plan.Piece, cut int) map[orb.Point]float64 {
	distances := map[orb.Point]float64{start: 0}
	for range pieces {
		for i, p := range pieces {
			line := p.Span.LineString()
			for _, ends := range [][2]orb.Point{{line[0], line[len(line)-1]}, {line[len(line)-1], line[0]}} {
				distance, reached := distances[ends[0]]
				if _, known := distances[ends[1]]; reached && !known && i != cut {
					distances[ends[1]] = distance + p.Length
				}
			}
		}
	}
	return distances
}

func TestAPieceCarriesWhatCuttingItWouldLose(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 7))
	for range 200 {
		n, sites, amounts := randomJob(t, r)
		layout := design(t, n, sites, plan.ConnectOptions{Source: "0", Demand: "amount", ServiceRate: new(0.5)})
		source := layout.Sites[0]
		whole := distancesFrom(source.At, layout.Pieces, -1)
		for cut, p := range layout.Pieces {
			var lost plan.Flow
			rest := distancesFrom(source.At, layout.Pieces, cut)
			for i, a := range layout.Sites {
				if _, reached := rest[a.At]; a.Status == plan.Joined && !reached {
					lost.Sites, lost.Load = lost.Sites+1, lost.Load+amounts[i]
				}
			}
			require.Equal(t, lost, p.Flow)
		}
		for _, a := range layout.Sites[1:] {
			distance, reached := whole[a.At]
			if require.Equal(t, reached, a.Status == plan.Joined); reached {
				require.InDelta(t, source.Distance+distance+a.Distance, a.RouteLength, 1e-9)
			}
		}
		require.InDelta(t, connect(t, n, sites).Summary.Weight+layout.Service.Length/2, layout.Summary.Weight, 1e-9)
	}
}

func TestOptionalSitesAreChosenNearlyAsWellAsByTryingEverySet(t *testing.T) {
	r := rand.New(rand.NewPCG(8, 8))
	var found, possible float64
	for range 150 {
		n, sites, values := randomJob(t, r)
		opts := plan.ConnectOptions{Source: "0", ServiceRate: new(2.0), AttachMain: true}
		all := design(t, n, sites, opts)
		var profits []float64 // by the set of the other sites
		for set := range 1 << (len(sites) - 1) {
			var chosen []plan.Attachment
			profit := 0.0
			for i, a := range all.Sites {
				if (set<<1|1)>>i&1 == 1 {
					chosen, profit = append(chosen, a), profit+values[i]-2*a.Distance
				}
			}
			m, terminals := newModel(n, chosen)
			profits = append(profits, profit-m.optimum(terminals))
		}
		opts.Value = "amount"
		layout := design(t, n, sites, opts)
		profit := layout.Value - layout.Summary.Weight
		require.LessOrEqual(t, profit, slices.Max(profits)+1e-9)
		require.GreaterOrEqual(t, profit, profits[0]-1e-2, "worse than joining none")
		require.GreaterOrEqual(t, profit, profits[len(profits)-1]-1e-2, "worse than joining all")
		require.Len(t, sites, len(layout.SiteIDs(plan.Joined))+len(layout.SiteIDs(plan.Skipped)))
		found, possible = found+profit-profits[0], possible+slices.Max(profits)-profits[0]
	}
	assert.Greater(t, found, 0.99*possible)
}

func TestTheProofIsRoundedUp(t *testing.T) {
	for weight, want := range map[float64]string{1000: "0", 1000.01: "0.01", 1001.01: "0.2", 1012: "1.2", 1012.01: "1.3"} {
		layout := plan.Layout{Summary: plan.Summary{Weight: weight}, LowerBound: 1000}
		assert.Equal(t, "at most "+want+"% above the optimum", layout.Proof())
	}
}
