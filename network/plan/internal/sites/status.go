package sites

import (
	"strconv"

	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/snapshot"
)

// A Status says whether a site can be served. plan.Status describes each.
type Status uint8

// The statuses.
const (
	Joined Status = iota
	CutOff
	TooFar
)

// Statuses judges the sites by their components, which are 0 for those on no road.
// The component that is served is the source's or, with None, the one with the most
// sites, and of several such the one with the earliest. It takes O(k) expected for k sites.
func Statuses(components []int, source int) []Status {
	sizes, served := map[int]int{}, 0
	for _, c := range components {
		if c != 0 {
			sizes[c]++
		}
	}
	for _, c := range components {
		if sizes[c] > sizes[served] {
			served = c
		}
	}
	if source != None {
		served = components[source]
	}
	statuses := make([]Status, len(components))
	for i, c := range components {
		if c == 0 {
			statuses[i] = TooFar
		} else if c != served {
			statuses[i] = CutOff
		}
	}
	return statuses
}

// FarDistance returns a length that a service line seldom has: about a kilometre.
// Where the unit is not known, ten typical edges stand in for that, up to 1,000 units.
func FarDistance(roads *snapshot.Snapshot) float64 {
	const kilometre, kilometreInFeet, edgesInKilometre = 1000, 3300, 10
	switch roads.Frame.Unit.Name {
	case geodesy.Metre.Name:
		return kilometre
	case geodesy.Foot.Name, geodesy.SurveyFoot.Name:
		return kilometreInFeet
	}
	total := 0.0
	for _, length := range roads.Length {
		total += length
	}
	round, _ := strconv.ParseFloat(strconv.FormatFloat(edgesInKilometre*total/float64(roads.Edges()), 'g', 1, 64), 64)
	return min(round, kilometre)
}
