package plan

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network/internal/geodesy"
)

// A site beyond strayDistance, in metres, most often has its latitude first, or stands at 0, 0.
const strayDistance = 100_000

// farDistance returns a length that a service line seldom has: about a kilometre.
// Where the unit is not known, ten typical edges stand in for that, up to 1,000 units.
func (r *roads) farDistance() float64 {
	const kilometre, kilometreInFeet, edgesInKilometre = 1000, 3300, 10
	switch r.network.Summary().LengthUnit {
	case geodesy.Metre.Name:
		return kilometre
	case geodesy.Foot.Name, geodesy.SurveyFoot.Name:
		return kilometreInFeet
	}
	total := 0.0
	for i := range r.edges {
		total += r.edges[i].Length
	}
	round, _ := strconv.ParseFloat(strconv.FormatFloat(edgesInKilometre*total/float64(len(r.edges)), 'g', 1, 64), 64)
	return min(round, kilometre)
}

// siteWarnings are sentences that each speak of some sites.
type siteWarnings []string

const (
	sitesTooFar     = "left out %[1]s farther than %[3]s from every road: %[2]s"
	sitesLackDemand = "took the demand as 0 for %[1]s with no %[3]q: %[2]s"
)

// add words one unless there are no ids. The format gets their count, their list, and then the rest.
func (w *siteWarnings) add(ids []string, format string, rest ...any) {
	if len(ids) > 0 {
		*w = append(*w, fmt.Sprintf(format, slices.Concat([]any{wording.Counted(len(ids), "site"), listOf(ids)}, rest)...))
	}
}

func sourceTooFar(id string, maxDistance float64) error {
	return remedy.Errorf("%w: the source %q is farther than %v from every road; raise %v", ErrBadSite, id, maxDistance, remedy.MaxDistance)
}

// Warnings words what a user should know about the sites: which were left out or
// cut off, lie implausibly far from a road, or lack a demand. It takes O(k) for k sites.
func (l *Layout) Warnings() []string {
	var warnings siteWarnings
	warn := warnings.add
	warn(l.SiteIDs(TooFar), sitesTooFar, l.length(l.opts.MaxDistance))
	advice := remedy.Inspect.String() + " finds gaps"
	if !l.opts.AttachMain && slices.ContainsFunc(l.Sites, func(a Attachment) bool { return a.Status == CutOff && a.Site.Node == "" }) {
		advice += ", and " + remedy.AttachMain.String() + " keeps sites to the largest component"
	}
	warn(l.SiteIDs(CutOff), "no road leads from the rest to %s: %s; %s", advice)
	if l.opts.MaxDistance == 0 {
		isStray := func(a *Attachment) bool { return l.onTheGlobe && a.Distance > strayDistance }
		isFar := func(a *Attachment) bool { return a.Component > 0 && a.Distance > l.farDistance && !isStray(a) }
		warn(l.idsWhere(isStray),
			"attached %s over 100 km from any road: %s; longitude must come first, and %v leaves such sites out", remedy.MaxDistance)
		advice := remedy.MaxDistance.String() + " leaves such sites out"
		if l.opts.ServiceRate == nil {
			advice = fmt.Sprintf("the way there is not in the weight: %v counts it, and %s", remedy.ServiceRate, advice)
		}
		roads := "any road"
		if l.opts.AttachMain || len(l.opts.AttachWhere.Conditions()) > 0 {
			roads += " that may take a site"
		}
		warn(l.idsWhere(isFar), "attached %[1]s over %[3]s from %[4]s: %[2]s; %[5]s", l.length(l.farDistance), roads, advice)
	}
	warn(l.lacksDemand, sitesLackDemand, l.opts.Demand)
	return warnings
}

func (l *Layout) length(x float64) string { return wording.Plain(x) + " " + l.whole.LengthUnit }

// Proof words [Layout.Gap], rounded up, as in "at most 1.2% above the optimum". It
// returns "" if there is no proof. It takes O(1).
func (l *Layout) Proof() string {
	gap, proven := l.Gap()
	if !proven {
		return ""
	}
	const rounding = 1e-8 // a gap this small is the safety margin of the bound
	steps := 10.0
	if gap < 0.001 {
		steps = 100
	}
	return "at most " + wording.Plain(math.Ceil(max(gap-rounding, 0)*100*steps)/steps) + "% above the optimum"
}

// listOf quotes the first few of some names.
func listOf(names []string) string {
	const most = 20
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, strconv.Quote(name))
	}
	switch list := strings.Join(quoted, ", "); {
	case len(names) == 0:
		return "none"
	case len(names) > most:
		return list + " and " + wording.Count(len(names)-most) + " more"
	default:
		return list
	}
}
