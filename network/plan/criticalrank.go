package plan

import (
	"cmp"
	"slices"
)

// WorstBridges returns up to limit bridges, those that cut off the most junctions
// first. If there are sites, it has only the bridges that cut some off, and goes by
// demand and then by sites. A feature is listed once, by its worst edge, since the
// edges of one road tend to be alike. Ties go to the edge made first. O(m log m).
func (c *Criticality) WorstBridges(limit int) []Assessment {
	return worst(c.Edges, limit, featureOf, func(a *Assessment) (harm, bool) {
		return harm{a.DemandCutOff, float64(a.SitesCutOff), float64(a.Impact.CutOff)}, a.Impact.Bridge && (c.Access == nil || a.SitesCutOff > 0)
	})
}

// worstAtSources is the same for the edges that cut sites off although they are no bridges.
func (c *Criticality) worstAtSources(limit int) []Assessment {
	return worst(c.Edges, limit, featureOf, harmAtSource)
}

func harmAtSource(a *Assessment) (harm, bool) {
	return harm{a.DemandCutOff, float64(a.SitesCutOff)}, !a.Impact.Bridge && a.SitesCutOff > 0
}

// WorstReplacements is like [Criticality.WorstBridges] for the other edges of the
// forest, those with the highest extra cost first.
func (c *Criticality) WorstReplacements(limit int) []Assessment {
	return worst(c.Edges, limit, featureOf, func(a *Assessment) (harm, bool) {
		return harm{a.Impact.ExtraCost}, a.Impact.InForest && !a.Impact.Bridge
	})
}

// WorstDetours returns up to limit edges, those with the longest detour first. It
// lists one edge of each chain: a run of edges from which only dead ends and other
// parts with no second way out branch off, so that all have one way round. O(m log m).
func (c *Criticality) WorstDetours(limit int) []Assessment {
	return worst(c.Edges, limit, func(a *Assessment) int32 { return a.chain }, func(a *Assessment) (harm, bool) {
		return harm{a.Detour}, a.HasDetour
	})
}

// WorstExtraTravel returns up to limit edges, those that would add the most travel first. Like
// [Criticality.WorstDetours] it lists one edge of each chain, but the way round may lead to another source. O(m log m).
func (c *Criticality) WorstExtraTravel(limit int) []Assessment {
	return worst(c.Edges, limit, func(a *Assessment) int32 { return a.travelChain }, func(a *Assessment) (harm, bool) {
		return harm{a.ExtraTravel}, a.ExtraTravel > 0
	})
}

// A harm ranks a closure by its first number, and breaks ties by the others.
type harm [3]float64

func featureOf(a *Assessment) string { return a.Edge.ID.Feature }

// worst ranks the edges that count, and keeps the first of each group.
func worst[Group comparable](edges []Assessment, limit int, groupOf func(*Assessment) Group, harmOf func(*Assessment) (_ harm, counts bool)) (found []Assessment) {
	type ranked struct {
		harm harm
		edge int
	}
	var ranking []ranked
	for i := range edges {
		if harm, counts := harmOf(&edges[i]); counts {
			ranking = append(ranking, ranked{harm, i})
		}
	}
	slices.SortFunc(ranking, func(a, b ranked) int { return cmp.Or(slices.Compare(b.harm[:], a.harm[:]), a.edge-b.edge) })
	listed := map[Group]bool{}
	for _, r := range ranking {
		if len(found) >= limit {
			break
		}
		if a := &edges[r.edge]; !listed[groupOf(a)] {
			listed[groupOf(a)], found = true, append(found, *a)
		}
	}
	return found
}
