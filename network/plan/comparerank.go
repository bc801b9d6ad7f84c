package plan

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/planemsf/planemsf/network"
)

// The keys by which outcomes can be ranked.
var (
	forestKeys = []string{"weight", "delta", "components", "closed", "cost"}
	accessKeys = []string{"demand_gained", "demand_lost", "extra_travel", "cut_off", "demand_cut_off", "too_far", "demand_too_far", "sources_cut_off", "mean_travel", "max_travel"}
)

func (o *CompareOptions) rankKey() (string, error) {
	key, keys := strings.TrimPrefix(o.Rank, "-"), forestKeys
	if len(o.Sites) > 0 || o.Access.shared().Sources != nil {
		keys = slices.Concat(keys, accessKeys)
	}
	if o.Access.Within > 0 {
		keys = append(slices.Clip(keys), "demand_within")
	}
	if o.Rank != "" && !slices.Contains(keys, key) {
		return "", fmt.Errorf("%.0wcannot rank by %q; here the keys are %s", network.ErrBadOption, o.Rank, strings.Join(keys, ", "))
	}
	return key, nil
}

// A ranking is the order of the outcomes of one kind.
type ranking struct {
	heading, key string
	score        func(*Outcome) [4]float64 // the highest comes first
}

// rankings returns that of new roads and that of closures, which may be one, and that of bad scenarios.
func (c *Comparison) rankings() [3]*ranking {
	bad := &ranking{"Refused:", "", func(*Outcome) (none [4]float64) { return none }}
	if key, _ := c.opts.rankKey(); key != "" {
		sign, first := 1.0, "largest"
		if key != c.opts.Rank {
			sign, first = -1, "smallest"
		}
		all := &ranking{"Scenarios by " + key + ", the " + first + " first:", key, func(o *Outcome) [4]float64 {
			if x, ok := c.fields(o, false).Number(key); ok {
				return [4]float64{sign * x}
			}
			return [4]float64{math.Inf(-1)}
		}}
		return [3]*ranking{all, all, bad}
	}
	opened := "New roads"
	if slices.ContainsFunc(c.Outcomes, func(o *Outcome) bool { return o.reopens }) {
		opened = "New and reopened roads"
	}
	if c.access == nil {
		return [3]*ranking{
			{opened + ", by how much lighter the forest gets:", "delta", func(o *Outcome) [4]float64 { return [4]float64{-o.Delta, -o.Cost} }},
			{"Closures and other changes, by how much heavier the forest gets:", "delta", func(o *Outcome) [4]float64 { return [4]float64{o.Delta, float64(o.Components)} }},
			bad,
		}
	}
	roads := &ranking{opened + ", by the demand newly served, then the travel saved, for their cost:", "demand_gained", func(o *Outcome) [4]float64 {
		served := o.DemandGained - o.DemandLost
		if served > 0 && o.Cost <= 0 {
			return [4]float64{math.Inf(1), served, -o.ExtraTravel}
		}
		return [4]float64{perCost(served, o.Cost), perCost(-o.ExtraTravel, o.Cost), served, -o.ExtraTravel}
	}}
	closures := &ranking{"Closures and other changes, by the demand cut off, then the extra travel:", "demand_lost", func(o *Outcome) [4]float64 {
		return [4]float64{o.DemandLost - o.DemandGained, o.ExtraTravel, float64(o.Components), o.Delta}
	}}
	if !slices.ContainsFunc(c.Outcomes, func(o *Outcome) bool { return o.builds && o.DemandGained > 0 }) {
		roads.key = "extra_travel"
	}
	if !slices.ContainsFunc(c.Outcomes, func(o *Outcome) bool { return !o.builds && o.DemandLost > 0 }) {
		closures.key = "extra_travel"
	}
	return [3]*ranking{roads, closures, bad}
}

// perCost puts a gain that costs nothing before all others. A loss is no smaller for costing much.
func perCost(gain, cost float64) float64 {
	if gain <= 0 {
		return gain
	}
	return gain / max(cost, 0)
}

// A place is that of an outcome in the table.
type place struct {
	*ranking
	given, kind int
	futile      int // 1 for a single road that joins nothing and gains nothing, which is last however little it costs
	figures     [4]float64
}

// ranked breaks ties by the order given.
func (c *Comparison) ranked() []place {
	rankings, places := c.rankings(), make([]place, len(c.Outcomes))
	for i, o := range c.Outcomes {
		kind := 1
		if o.Err != nil {
			kind = 2
		} else if o.builds || rankings[0] == rankings[1] {
			kind = 0
		}
		places[i] = place{ranking: rankings[kind], given: i, kind: kind, figures: rankings[kind].score(o)}
		if c.opts.Rank == "" && o.JoinsNothing && o.loneRoad == "" && !o.gains() {
			places[i].futile = 1
		}
	}
	slices.SortFunc(places, func(a, b place) int {
		return cmp.Or(a.kind-b.kind, a.futile-b.futile, slices.Compare(b.figures[:], a.figures[:]), a.given-b.given)
	})
	return places
}
