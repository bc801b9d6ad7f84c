package plan

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/ds/exactsum"
	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/snapshot"
	"github.com/planemsf/planemsf/network/netfile"
)

// trials are those of package network, which describes them.
type trials interface {
	Removal([]network.Edit) (_ snapshot.Removal, doubt string, ok bool)
	Begin()
	Apply(network.Edit) (network.Result, error)
	Changes() (gone []int32, roads, others []network.Edge)
	Removed() (_ []network.Edge, any bool)
	Degree(vertex int64) int
	End()
}

// A judge finds outcomes. What needs the network is done one scenario at a time, and the rest on any core.
type judge struct {
	*Comparison
	n      *network.Network
	trials trials
}

// scratch is the room of one core.
type scratch struct{}

func newJudge(n *network.Network, opts CompareOptions) (_ *judge, err error) {
	if err := opts.Validate(); err != nil {
		return nil, err
	}
	opts.Access.Before = nil
	c := &Comparison{opts: opts, view: n.Snapshot(), crs: n.CRSMember()}
	c.Base = Outcome{Scenario: baseName, Weight: n.Weight(), Components: n.Summary().Components}
	if len(opts.Sites) > 0 {
		if c.access, err = MeasureAccess(n, opts.Sites, opts.Access); err != nil {
			return nil, err
		}
		c.setAccess(&c.Base, c.access)
		c.unserved = map[Status][]int32{}
		for i := range c.access.Sites {
			if status := c.access.Sites[i].Status; status != Joined {
				c.unserved[status] = append(c.unserved[status], int32(i))
			}
		}
	}
	return &judge{Comparison: c, n: n, trials: snapshot.NewTrials.(func(*network.Network) any)(n).(trials)}, nil
}

// begin returns the work that is left, if any.
func (j *judge) begin(s *netfile.Scenario, o *Outcome) (rest func(*scratch) error, err error) {
	if s.Err != nil {
		return nil, s.Err
	}
	if j.opts.KeepShapes {
		o.shapes = new(shapes)
	}
	j.trials.Begin()
	defer j.trials.End()
	if err := j.play(s, o); err != nil {
		return nil, err
	}
	if j.access == nil {
		return nil, nil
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

// play makes the edits, and notes what they do to the roads.
func (j *judge) play(s *netfile.Scenario, o *Outcome) error {
	var standing []*network.Edit
	for i := range s.Edits {
		e, line := &s.Edits[i], 0
		if i < len(s.Lines) {
			line = s.Lines[i]
		}
		result, err := j.trials.Apply(*e)
		if err != nil && len(s.Edits) > 1 && line == 0 {
			return fmt.Errorf("edit %d: %w", i+1, err)
		} else if err != nil {
			return &netfile.Error{Line: line, Err: err}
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
	closed, _ := j.trials.Removed()
	var cost exactsum.Sum
	for i := range roads {
		cost.Add(roads[i].Weight)
	}
	o.Weight, o.Components, o.Closed, o.Cost = j.n.Weight(), j.n.Summary().Components, len(closed), cost.Value()
	o.Delta, o.idle = o.Weight-j.Base.Weight, len(gone)+len(roads) == 0
	o.builds = slices.ContainsFunc(standing, func(e *network.Edit) bool { return e.Op == network.OpInsert })
	if lone := j.loneRoad(roads); lone != nil {
		o.JoinsNothing = true
		o.doubt = cmp.Or(o.doubt, fmt.Sprintf("the new road %q joins no open road; %s", lone.ID.Feature, j.howToJoin()))
	}
	if o.shapes != nil {
		o.shapes.closed, o.shapes.roads = closed, roads
		if len(closed)+len(roads) == 0 {
			o.shapes.others = others
		}
		for _, e := range standing {
			o.shapes.areas = append(o.shapes.areas, e.Area...)
		}
	}
	return nil
}

func (j *judge) howToJoin() string {
	if snapshot.Of(j.view).Rules.ByNodes() {
		return "check the ids of its nodes"
	}
	return fmt.Sprintf("%v joins ends that lie near one, and %v joins it where it crosses one", remedy.Snap.To("D"), remedy.Junctions.To("crossings"))
}

// loneRoad returns a new edge from which new roads lead to no other, or nil.
func (j *judge) loneRoad(roads []network.Edge) *network.Edge {
	groups, older := unionfind.New(len(roads)+1), len(roads)
	roadAt, ends := map[int64]int{}, map[int64]int{}
	for i := range roads {
		for _, v := range [2]int64{roads[i].From, roads[i].To} {
			if ends[v]++; ends[v] == 1 {
				roadAt[v] = i
			}
			groups.Union(i, roadAt[v])
		}
	}
	for v, i := range roadAt {
		if j.trials.Degree(v) > ends[v] {
			groups.Union(i, older)
		}
	}
	for i := range roads {
		if !groups.Connected(i, older) {
			return &roads[i]
		}
	}
	return nil
}

// setAccess compares a whole measurement with that of the base.
func (c *Comparison) setAccess(o *Outcome, after *Accessibility) {
	var changes siteChanges
	for i := range after.Sites {
		changes.add(c.access, i, after.Sites[i].Status, after.Sites[i].Travel)
	}
	changes.into(o)
	o.Access, o.anyServed, o.idleSources = after.Summary, after.anyServed(), idsOf(after.on.idleSources())
	if slices.Equal(o.idleSources, c.Base.idleSources) && c.Base.idleSources != nil {
		o.idleSources = c.Base.idleSources
	}
}

// siteChanges add up how sites differ from the base.
type siteChanges struct {
	statuses            []siteStatus
	extra, gained, lost exactsum.Sum
}

func (s *siteChanges) add(base *Accessibility, site int, status Status, travel float64) {
	was, demand := &base.Sites[site], base.on.demandOf(site)
	if status != was.Status {
		s.statuses = append(s.statuses, siteStatus{int32(site), status})
	}
	switch added := travel - was.Travel; {
	case status == Joined && was.Status != Joined:
		s.gained.Add(demand)
	case status != Joined && was.Status == Joined:
		s.lost.Add(demand)
	case status == Joined && max(added, -added) > max(travel, was.Travel)*travelRounding:
		s.extra.Add(demand * added)
	}
}

func (s *siteChanges) into(o *Outcome) {
	slices.SortFunc(s.statuses, func(a, b siteStatus) int { return int(a.site - b.site) })
	o.statuses, o.ExtraTravel, o.DemandGained, o.DemandLost = s.statuses, s.extra.Value(), s.gained.Value(), s.lost.Value()
}
