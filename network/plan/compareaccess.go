package plan

import (
	"cmp"
	"math"
	"slices"

	"github.com/planemsf/planemsf/internal/ds/exactsum"
	"github.com/planemsf/planemsf/network/internal/snapshot"
	"github.com/planemsf/planemsf/network/plan/internal/sites"
)

// prepareAccess measures the base.
func (j *judge) prepareAccess() (err error) {
	if j.access, err = MeasureAccess(j.n, j.opts.Sites, j.opts.Access); err != nil {
		return err
	}
	j.setAccess(&j.Base, j.access)
	j.patcher, j.unserved = sites.NewPatcher(j.access.on.Placed, snapshot.Of(j.view)), map[Status][]int32{}
	all := j.access.Sites
	for i := range int32(len(all)) {
		if status := all[i].Status; status != Joined {
			j.unserved[status] = append(j.unserved[status], i)
		} else {
			j.farthest = append(j.farthest, i)
		}
	}
	slices.SortFunc(j.farthest, func(a, b int32) int { return cmp.Compare(all[b].Travel, all[a].Travel) })
	return nil
}

// setAccess compares a whole measurement with that of the base.
func (j *judge) setAccess(o *Outcome, after *Accessibility) {
	var changes siteChanges
	for i := range after.Sites {
		changes.add(j.access, i, after.Sites[i].Status, after.Sites[i].Travel)
	}
	changes.into(o)
	o.Access, o.anyServed = after.Summary, after.tally.needServed > 0
	j.setIdle(o, idsOf(after.on.idleSources()))
}

// setIdle shares the list of the base if it can.
func (j *judge) setIdle(o *Outcome, ids []string) {
	o.idleSources = ids
	if j.Base.idleSources != nil && slices.Equal(ids, j.Base.idleSources) {
		o.idleSources = j.Base.idleSources
	}
}

// patchAccess looks only at the sites whose trips a patch may change.
func (j *judge) patchAccess(o *Outcome, patch *sites.Patch, room *scratch) {
	base := j.access
	if room.again == nil {
		room.again, room.changedBy = base.on.trips.NewAgain(j.patcher), make([]*Outcome, len(base.Sites))
	}
	var changes siteChanges
	tally, longest := base.tally, 0.0
	room.again.Change(patch, func(site int, travel, distance float64) {
		was, status := &base.Sites[site], Joined
		if travel += distance * base.on.PerLength; math.IsInf(travel, 1) {
			status, travel = CutOff, 0
		}
		if status != was.Status || travel != was.Travel {
			tally.add(base, site, was.Status, was.Travel, -1)
			tally.add(base, site, status, travel, +1)
			changes.add(base, site, status, travel)
			room.changedBy[site], longest = o, max(longest, travel)
		}
	})
	if i := slices.IndexFunc(j.farthest, func(site int32) bool { return room.changedBy[site] != o }); i >= 0 {
		longest = max(longest, base.Sites[j.farthest[i]].Travel)
	}
	changes.into(o)
	o.Access, o.anyServed = tally.summary(base, longest), tally.needServed > 0
	o.Access.Sources += patch.NewSupplies
	idle := room.again.Idle()
	j.setIdle(o, idsOf(base.on.sourcesWhere(func(supply int) bool { return idle[supply] })))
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
	o.statuses, o.ExtraTravel, o.DemandGained, o.DemandLost = s.statuses, s.extra.Value(), s.gained.Value(), s.lost.Value()
}
