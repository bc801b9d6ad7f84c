package plan

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network/internal/snapshot"
	"github.com/planemsf/planemsf/network/internal/spatial"
	"github.com/planemsf/planemsf/network/plan/internal/sites"
)

// A site beyond strayDistance, in metres, most often has its latitude first, or stands at 0, 0.
const strayDistance = 100_000

// siteWarnings are sentences that each speak of some sites.
type siteWarnings struct{ report.Warnings }

// add words one unless there are no sites. The format gets their count, their list, and then the rest.
func (w *siteWarnings) add(some []*Attachment, format string, rest ...any) {
	const mostIDs, mostNames = 20, 8
	if len(some) == 0 {
		return
	}
	noun, most := "source", mostIDs
	if slices.ContainsFunc(some, func(a *Attachment) bool { return !a.IsSource }) {
		noun = "site"
	}
	var names []string
	for _, a := range some {
		id := strconv.Quote(a.Site.ID)
		if names = append(names, wording.Named(a.Site.Name, id)); names[len(names)-1] != id {
			most = mostNames
		}
		if len(names) >= most {
			break
		}
	}
	list := strings.Join(names, ", ")
	if more := len(some) - len(names); more > 0 {
		list += " and " + wording.Count(more) + " more"
	}
	text := fmt.Sprintf(format, slices.Concat([]any{wording.Counted(len(some), noun), list}, rest)...)
	w.Warnings = append(w.Warnings, report.Warning{Text: text, OfSources: noun == "source"})
}

func (a *attached) length(x float64) string { return wording.Plain(x) + " " + a.Roads.Frame.Unit.Name }

// warnings returns those of every analysis, with its own about the sites that are cut off, and those that lie far from a road.
func (a *attached) warnings(cutOff, far func(*siteWarnings)) report.Warnings {
	const tooFar = "left out %[1]s farther than %[3]s from every road: %[2]s"
	var w siteWarnings
	for _, doubt := range a.Doubts {
		w.Add("%s", doubt)
	}
	w.add(withStatus(a.given(), TooFar), tooFar, a.length(a.opts.MaxDistance))
	w.add(withStatus(a.layer(), TooFar), tooFar, a.length(a.opts.MaxDistance))
	cutOff(&w)
	a.warnOfSources(&w)
	deleted, advice := a.stopsWhere(a.onDeletedRoad), ""
	if !slices.ContainsFunc(deleted, func(site *Attachment) bool { return site.Site.Node != "" }) { // which has no other place to go
		advice = "; if the deletes correct the map, " + remedy.Reattach.String() + " attaches to the roads that are left"
	}
	w.add(deleted, "the road of %s is deleted: %s%s", advice)
	w.add(a.displaced(), "the nearest road is closed for %s, now attached to another: %s; %v limits how far that may be", remedy.MaxDistance)
	if a.opts.MaxDistance == 0 {
		far(&w)
	}
	w.add(pick(a.given(), func(i int) bool { return a.LacksDemand(i) && (a.attachments[i].Component > 0 || a.opts.Budget != nil) }), "took the demand as 0 for %[1]s with no %[3]q: %[2]s", a.opts.Demand)
	return w.Warnings
}

func (a *attached) warnOfSources(w *siteWarnings) {
	if len(a.Supplies) > 1 || len(a.removed) > 0 { // Otherwise the sites that are cut off say it all.
		w.add(a.sourcesWhere(func(i int) bool { return a.plights[i] == sites.Stranded }), "found %s cut off from every open road: %s")
		w.add(a.sourcesWhere(func(i int) bool { return a.plights[i] == sites.Unneeded }), "found %s cut off from every site: %s")
	}
	w.add(a.sourcesWhere(func(i int) bool { return a.Supplies[i].Damaged && a.plights[i] == sites.Useful }),
		"found %s closed or deleted in part: %s; each point that is left is still a source, wherever it leads")
	uses := map[string]int{}
	for _, source := range a.layer() {
		uses[source.Site.ID]++
	}
	w.add(pick(a.layer(), func(i int) bool { return uses[a.layer()[i].Site.ID] > 1 }),
		"found %s that share ids, so the results cannot tell them apart: %s; %v names the property with their own", remedy.FileID.To("PROP"))
}

// warnOfFar is for an analysis in which the service line has no price.
func (a *attached) warnOfFar(w *siteWarnings) {
	far := sites.FarDistance(a.Roads.Snapshot)
	for _, some := range [][]Attachment{a.given(), a.layer()} {
		isFar := func(i int) bool { return some[i].Distance > far }
		check := ""
		if slices.ContainsFunc(some, func(a Attachment) bool { return a.Distance > far/1000*strayDistance }) || len(pick(some, isFar)) == len(some) {
			check = "check that x or longitude comes first; "
		}
		w.add(pick(some, isFar), "attached %[1]s over %[3]s from any road: %[2]s; %[4]s%[5]v leaves them out", a.length(far), check, remedy.MaxDistance)
	}
}

// stopsWhere returns the sites of some stops, in the order given.
func (a *attached) stopsWhere(such func(*sites.Stop) bool) []*Attachment {
	picked := make([]bool, len(a.attachments))
	for i := range a.Stops {
		picked[a.Stops[i].Site] = such(&a.Stops[i])
	}
	return pick(a.attachments, func(site int) bool { return picked[site] })
}

func (a *attached) onDeletedRoad(s *sites.Stop) bool {
	return a.Roads.Deleted(s.Edge) && a.Graph.Stranded(s.Vertex)
}

// apartAsDrawn returns the sites that would be cut off even with nothing closed or deleted, which hints at a gap in the map.
func (a *attached) apartAsDrawn() []*Attachment {
	served := map[int]bool{}
	for _, s := range a.Stops {
		if a.attachments[s.Site].Status == Joined {
			served[a.Roads.Component(s.Edge)] = true
		}
	}
	for _, s := range a.Supplies {
		served[a.Roads.Component(s.Edge)] = true
	}
	return a.stopsWhere(func(s *sites.Stop) bool {
		return a.attachments[s.Site].Status == CutOff && !served[a.Roads.Component(s.Edge)]
	})
}

// displaced returns the sites that are nearer to a closed edge than to the road that Reattach gave them.
func (a *attached) displaced() []*Attachment {
	const rounding = 1e-6 // a site at a junction is as near to a closed edge as to an open one
	if !a.opts.Reattach {
		return nil
	}
	var paths [][]orb.Point
	for _, e := range snapshot.Of(a.view).Removed {
		if e.Closed && a.opts.AttachWhere.Match(e.Line.Properties) {
			paths = append(paths, e.Path())
		}
	}
	closed := spatial.NewPaths(a.Roads.Frame.Metric, paths)
	return pick(a.attachments, func(i int) bool {
		site := &a.attachments[i]
		_, nearer := closed.Nearest(site.From, site.Distance-rounding, nil)
		return nearer && site.Distance > rounding
	})
}
