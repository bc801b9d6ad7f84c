package plan

import (
	"fmt"
	"slices"
	"sync"

	"github.com/planemsf/planemsf/internal/ds/exactsum"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/snapshot"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan/internal/sensitivity"
	"github.com/planemsf/planemsf/network/plan/internal/sites"
	"github.com/planemsf/planemsf/network/plan/internal/trips"
)

// trials are those of package network, which describes them.
type trials interface {
	Removal([]network.Edit) (*snapshot.Removal, bool)
	Begin()
	Apply(network.Edit) (network.Result, error)
	Changes() (gone []int32, roads, others []network.Edge)
	Removed() (_ []network.Edge, removes, closesOwn bool)
	Reopened() (weights []float64)
	Part(others []int32) snapshot.Columns
	Degree(vertex int64) int
	HasTwin(network.EdgeID) bool
	End()
}

// A judge finds outcomes, each by the quickest way that is exact for it:
//
//	                     the forest                    the sites
//	deletes and closes   a scan, with no edit made     the trips that used a lost edge
//	inserts, reweights   edits, and their undoing      the sites nearby, and the trips that they shorten
//	anything else        edits, and their undoing      all afresh
//
// What needs the network is done one scenario at a time, and the rest on any core.
type judge struct {
	*Comparison
	n        *network.Network
	trials   trials
	losses   func() *sensitivity.Losses
	patcher  *sites.Patcher // nil without sites
	farthest []int32        // the sites that the base serves, by their travel
}

// scratch is the room of one core.
type scratch struct {
	scan      *sensitivity.Scan
	again     *trips.Again
	changedBy []*Outcome // by site
}

func newJudge(n *network.Network, opts CompareOptions) (*judge, error) {
	if err := opts.Validate(); err != nil {
		return nil, err
	}
	opts.Access.Before = nil
	j := &judge{Comparison: &Comparison{opts: opts, view: n.Snapshot(), crs: n.CRSMember()}, n: n}
	j.Base = Outcome{Scenario: baseName, Weight: n.Weight(), Components: n.Summary().Components}
	j.trials = snapshot.NewTrials.(func(*network.Network) any)(n).(trials)
	j.losses = sync.OnceValue(func() *sensitivity.Losses {
		roads := snapshot.Of(j.view)
		return sensitivity.NewLosses(roads.Vertices(), sensitivity.Graph{Ends: roads.Ends, Weight: roads.Weight, InForest: roads.InForest})
	})
	if len(opts.Sites) == 0 {
		return j, nil
	}
	return j, j.prepareAccess()
}

// begin returns the work that is left, if any.
func (j *judge) begin(s *netfile.Scenario, o *Outcome) (rest func(*scratch) error, err error) {
	if s.Err != nil {
		return nil, s.Err
	}
	if j.opts.KeepShapes {
		o.shapes = new(shapes)
	}
	if removal, ok := j.trials.Removal(s.Edits); ok && (j.patcher == nil || j.patcher.CanRemove(removal)) {
		return j.remove(s, o, removal), nil
	}
	j.trials.Begin()
	defer j.trials.End()
	gone, made, removes, err := j.play(s, o)
	if err != nil || j.access == nil {
		return nil, err
	}
	if !removes && (!o.JoinsNothing || !j.opts.Access.AttachMain) {
		if patch := j.patcher.Add(gone, made, j.access.on.ByWeight, j.trials.Part); patch != nil {
			return func(room *scratch) error {
				j.patchAccess(o, patch, room)
				return nil
			}, nil
		}
	}
	view := j.n.Snapshot()
	return func(*scratch) error {
		after, err := measure(view, j.opts.Sites, &j.opts.Access)
		if err == nil {
			j.setAccess(o, after)
		}
		return err
	}, nil
}

func (j *judge) remove(s *netfile.Scenario, o *Outcome, r *snapshot.Removal) func(*scratch) error {
	o.Closed, o.idle, o.doubt = len(r.Edges), len(r.Edges) == 0, r.Doubt
	if o.shapes != nil {
		o.shapes.closedInBase = r.Edges
		for i := range s.Edits {
			o.shapes.areas = append(o.shapes.areas, s.Edits[i].Area...)
		}
	}
	return func(room *scratch) error {
		if room.scan == nil {
			room.scan = j.losses().NewScan()
		}
		weight, more := room.scan.Without(r.Edges)
		o.Weight, o.Delta, o.Components = weight, weight-j.Base.Weight, j.Base.Components+more
		if j.patcher != nil {
			j.patchAccess(o, j.patcher.Remove(r), room)
		}
		return nil
	}
}

// play makes the edits, and notes what they do to the roads.
func (j *judge) play(s *netfile.Scenario, o *Outcome) (gone []int32, made []network.Edge, removes bool, _ error) {
	var standing []*network.Edit
	for i := range s.Edits {
		e, line := &s.Edits[i], 0
		if i < len(s.Lines) {
			line = s.Lines[i]
		}
		result, err := j.trials.Apply(*e)
		if err != nil && len(s.Edits) > 1 && line == 0 {
			return nil, nil, false, fmt.Errorf("edit %d: %w", i+1, err)
		} else if err != nil {
			return nil, nil, false, &netfile.Error{Line: line, Err: err}
		}
		if o.doubt == "" {
			o.doubt = j.n.Doubt(result)
		}
		if e.Op == network.OpUndo {
			standing = standing[:len(standing)-1]
		} else if !e.Op.IsQuery() {
			standing = append(standing, e)
		}
	}
	gone, roads, others := j.trials.Changes()
	closed, removes, closesOwn := j.trials.Removed()
	var cost exactsum.Sum
	for i := range roads {
		cost.Add(roads[i].Weight)
	}
	for _, weight := range j.trials.Reopened() {
		cost.Add(weight)
		o.reopens = true
	}
	o.Weight, o.Components, o.Closed, o.Cost = j.n.Weight(), j.n.Summary().Components, len(closed), cost.Value()
	o.Delta, o.idle = o.Weight-j.Base.Weight, len(gone)+len(roads)+len(others) == 0
	inserts := 0
	for _, e := range standing {
		if e.Op == network.OpInsert {
			inserts++
		}
	}
	o.builds, o.onlyBuilds = inserts > 0 || o.reopens, inserts == len(standing)
	if closesOwn && o.doubt == "" {
		o.doubt = `an area closes a new road, and the cost leaves out what it closes; to keep the road open, put it after the area, with the op "insert"`
	}
	j.findFlaw(o, roads, len(s.Edits) > 1)
	if o.shapes != nil {
		o.shapes.closed, o.shapes.roads = closed, roads
		if len(closed)+len(roads) == 0 {
			o.shapes.others = others
		}
		for _, e := range standing {
			o.shapes.areas = append(o.shapes.areas, e.Area...)
		}
	}
	return gone, slices.Concat(roads, others), removes, nil
}
