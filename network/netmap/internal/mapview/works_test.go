package mapview

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan"
)

func siteAt(id string, x, y, people float64) netfile.Site {
	return netfile.Site{ID: id, Point: orb.Point{x, y}, Properties: fmt.Appendf(nil, `{"people":%v}`, people)}
}

// namesByLabel returns the roads and sites in each style of the legend.
func namesByLabel(s *Scene) map[string][]string {
	names := map[string][]string{}
	for _, one := range s.Shapes {
		label := s.Styles[one.Style].Label
		names[label] = append(names[label], cmp.Or(one.Feature, one.Name))
	}
	return names
}

// pictureTexts returns each line of text in the SVG, which must be well formed and have no number missing.
func pictureTexts(t *testing.T, s *Scene) (texts []string) {
	t.Helper()
	var picture bytes.Buffer
	require.NoError(t, s.WriteSVG(&picture))
	assert.NotRegexp(t, `NaN|Inf|%!`, picture.String())
	for decoder := xml.NewDecoder(&picture); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return texts
		}
		require.NoError(t, err)
		if text, ok := token.(xml.CharData); ok {
			texts = append(texts, string(text))
		}
	}
}

// planned joins the corners of the triangle, the end of its tail and a neighbour of the source to that.
func planned(t *testing.T, n *network.Network, opts plan.ConnectOptions) *Scene {
	t.Helper()
	opts.Source, opts.Demand = "town", "people"
	sites := []netfile.Site{siteAt("town", 0, 0, 0), siteAt("inn", 0, 0, 1), siteAt("mill", 30, 0, 20), siteAt("farm", 60, 0, 7), siteAt("hill", 30, 40, 5)}
	layout, err := plan.Connect(n, sites, opts)
	require.NoError(t, err)
	s := Sites(n.Snapshot(), report.Of(layout, n))
	s.Shapes = s.Shapes[n.Summary().Edges:] // after all roads
	return s
}

func TestRoadsAndSitesGoByTheirPhase(t *testing.T) {
	s := planned(t, triangle(t), plan.ConnectOptions{Budget: &plan.Budget{Totals: []float64{1, 35, 65}}})
	assert.Equal(t, map[string][]string{
		"Phase 2: 30 units in all serves 21 people": {"a", "mill"},
		"Phase 3: 60 units in all serves 28 people": {"tail", "tip", "farm"},
		"Site that the budget does not reach":       {"hill"},
		"Site served at no cost":                    {"inn"},
		"Source":                                    {"town"},
	}, namesByLabel(s))
	texts := pictureTexts(t, s)
	assert.Subset(t, texts, []string{"served (people)", "spent (units)", "with no limit: 33", "1", "2", "3"})
	assert.Regexp(t, "(?s)Phase 1: .*Phase 2: .*Phase 3: ", fmt.Sprint(texts), "one that buys nothing is listed too")
}

func TestOneBudgetTellsTheSitesThatItPaysFor(t *testing.T) {
	names := namesByLabel(planned(t, triangle(t), plan.ConnectOptions{Budget: &plan.Budget{Totals: []float64{35}}}))
	assert.Equal(t, [2][]string{{"mill"}, {"inn"}}, [2][]string{names["Site that the budget serves"], names["Site served at no cost"]})
}

// The axes run from 44 to 285 across, and from 178 up to 40.
func TestThePlotIsToScale(t *testing.T) {
	for free, path := range map[float64]string{0: "M44 178H164.5V67.5H285V40", 60: "M44 178H164.5V109H285V40"} {
		steps := []report.Step{{Served: free}, {Spent: 5, Served: 80}, {Spent: 10, Served: 100}}
		assert.Contains(t, plot(&report.Curve{Steps: steps, Phases: steps[2:], Budgets: []float64{12}, Most: 100}, 0, 0, pageChartWidth), path)
	}
}

func TestACloseUpKeepsTheRoadsThatRunOutOfIt(t *testing.T) {
	s := Forest(triangle(t).Snapshot())
	s.Styles, s.Shapes = []style{{Colour: navy, Focus: true}, {Colour: purple}, {Colour: sky}}, []shape{
		{Points: orb.LineString{{0, 0}, {1, 0}}}, {Points: orb.LineString{{1, 0}, {2, 0}}}, {Points: orb.LineString{{2, 0}, {3, 0}}},
		{Style: 1, Points: orb.LineString{{0, -900}, {1, 900}}}, {Style: 2, Points: orb.LineString{{900, 0}, {901, 0}}},
	}
	var picture strings.Builder
	require.NoError(t, s.WriteSVG(&picture))
	assert.Equal(t, 1, strings.Count(picture.String(), sky), "in the legend only")
	assert.Equal(t, 2, strings.Count(picture.String(), purple))
}

func TestAnyBudgetHasAPlot(t *testing.T) {
	for _, budget := range [][]float64{{0}, {1}, {30}, {1e-320}, {1e300}, {0, 1e9, 1e300}} {
		assert.Contains(t, pictureTexts(t, planned(t, triangle(t), plan.ConnectOptions{Budget: &plan.Budget{Totals: budget}})), "spent (units)", budget)
	}
}

func TestReopenedRoadsStandOut(t *testing.T) {
	n := triangle(t)
	_, err := n.Delete("tail")
	require.NoError(t, err)
	names := namesByLabel(planned(t, n, plan.ConnectOptions{Repair: true}))
	assert.Equal(t, []string{"tail"}, names["Reopened"])
	assert.Contains(t, names["In use, and already there"], "tip")
	names = namesByLabel(planned(t, n, plan.ConnectOptions{Repair: true, Budget: &plan.Budget{Totals: []float64{5, 20}}}))
	assert.Equal(t, []string{"tail", "farm"}, names["Phase 2: 20 units in all serves 33 people"])
	assert.Equal(t, []string{"inn", "mill", "hill"}, names["Site served at no cost"])
}

func TestSecondRoutesAndTheirSitesStandOut(t *testing.T) {
	many, err := network.ParseFilter("people>6")
	require.NoError(t, err)
	names := namesByLabel(planned(t, triangle(t), plan.ConnectOptions{Protect: many}))
	assert.Len(t, names["Second route"], 1, "one side of the triangle carries nothing")
	assert.Equal(t, [2][]string{{"mill"}, {"farm"}}, [2][]string{names["Site with two routes"], names["Site with no second route"]})
}

func TestEachPhaseIsLighterThanTheLast(t *testing.T) {
	for count := 2; count <= 30; count++ {
		lightness := make([]float64, count)
		for i := range lightness {
			rgb, err := strconv.ParseUint(phaseColour(i, count)[1:], 16, 24)
			require.NoError(t, err)
			for channel, share := range []float64{0.0722, 0.7152, 0.2126} {
				lightness[i] += share * math.Pow(float64(rgb>>(8*channel)&255)/255, 2.2)
			}
		}
		assert.IsIncreasing(t, lightness, count)
	}
}

func TestThePlotOfManyStepsIsSmallAndItsUnitsStayText(t *testing.T) {
	c := &report.Curve{Served: report.Field{Unit: `"><b>`}, Most: 1e5, Budgets: []float64{1e5}, Phases: []report.Step{{Spent: 1e5, Served: 1e5}}}
	for x := range 100_001 {
		c.Steps = append(c.Steps, report.Step{Spent: float64(x), Served: float64(x)})
	}
	element := plot(c, 0, 0, pageChartWidth)
	assert.Less(t, len(element), 10_000)
	assert.NotContains(t, element, "<b>")
	assert.Contains(t, element, ">100k<")
}
