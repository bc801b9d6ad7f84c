package plan

import (
	"fmt"
	"math"
	"slices"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
)

// A site beyond strayDistance, in metres, most often has its latitude first, or stands at 0, 0.
const strayDistance = 100_000

// siteWarnings are sentences that each speak of some sites.
type siteWarnings []string

const (
	sitesTooFar     = "left out %[1]s farther than %[3]s from every road: %[2]s"
	sitesLackDemand = "took the demand as 0 for %[1]s with no %[3]q: %[2]s"
)

// add words one unless there are no ids. The format gets their count, their list, and then the rest.
func (w *siteWarnings) add(ids []string, format string, rest ...any) {
	if len(ids) > 0 {
		*w = append(*w, fmt.Sprintf(format, slices.Concat([]any{wording.Counted(len(ids), "site"), wording.List(ids)}, rest)...))
	}
}

// Warnings words what a user should know about the sites: which were left out or
// cut off, lie implausibly far from a road, or lack a demand. It takes O(k) for k sites.
func (l *Layout) Warnings() []string {
	warnings := siteWarnings(slices.Clone(l.doubts))
	warn := warnings.add
	warn(l.SiteIDs(TooFar), sitesTooFar, l.length(l.opts.MaxDistance))
	advice := remedy.Inspect.String() + " finds gaps"
	if !l.opts.AttachMain && slices.ContainsFunc(l.Sites, func(a Attachment) bool { return a.Status == CutOff && a.Site.Node == "" }) {
		advice += ", and " + remedy.AttachMain.String() + " keeps sites to the largest component"
	}
	warn(l.SiteIDs(CutOff), "no road leads from the rest to %s: %s; %s", advice)
	if l.opts.MaxDistance == 0 {
		isStray := func(i int) bool { return l.onTheGlobe && l.Sites[i].Distance > strayDistance }
		isFar := func(i int) bool {
			return l.Sites[i].Component > 0 && l.Sites[i].Distance > l.farDistance && !isStray(i)
		}
		warn(idsWhere(l.Sites, isStray),
			"attached %s over 100 km from any road: %s; longitude must come first, and %v leaves such sites out", remedy.MaxDistance)
		advice := remedy.MaxDistance.String() + " leaves such sites out"
		if l.opts.ServiceRate == nil {
			advice = fmt.Sprintf("the way there is not in the weight: %v counts it, and %s", remedy.ServiceRate, advice)
		}
		roads := "any road"
		if l.opts.AttachMain || len(l.opts.AttachWhere.Conditions()) > 0 {
			roads += " that may take a site"
		}
		warn(idsWhere(l.Sites, isFar), "attached %[1]s over %[3]s from %[4]s: %[2]s; %[5]s", l.length(l.farDistance), roads, advice)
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
