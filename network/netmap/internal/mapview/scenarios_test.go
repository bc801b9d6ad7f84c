package mapview

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/testkit/nettest"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan"
)

func compared(t *testing.T, n *network.Network, opts plan.CompareOptions, scenarios ...netfile.Scenario) *Scene {
	t.Helper()
	opts.KeepShapes, opts.KeepGoing = true, true
	found, err := plan.Compare(n, slices.Values(scenarios), opts)
	require.NoError(t, err)
	return Scenarios(n.Snapshot(), report.Of(found, n))
}

func scenario(id string, op network.Op, f network.Feature) netfile.Scenario {
	return netfile.Scenario{ID: id, Edits: []network.Edit{{Op: op, Feature: f}}}
}

// marked returns the names of the roads and sites that a row shows in each of its own styles.
func marked(s *Scene, name string) map[string][]string {
	only, rows := *s, s.Table.Rows
	only.Table = &table{FirstStyle: s.Table.FirstStyle, Rows: rows[slices.IndexFunc(rows, func(r row) bool { return r.Name == name }):][:1]}
	names := namesByLabel(only.withFirstRow())
	for _, look := range s.Styles[:s.Table.FirstStyle] {
		delete(names, look.Label)
	}
	return names
}

func TestEachRowMarksWhatItChanges(t *testing.T) {
	n := triangle(t)
	_, err := n.Insert(road("isle", orb.Point{70, 0}, orb.Point{80, 0}))
	require.NoError(t, err)
	sites := []netfile.Site{siteAt("town", 0, 0, 0), siteAt("farm", 60, 0, 7), siteAt("light", 80, 0, 3), siteAt("hill", 30, 40, 5)}
	dearer := scenario("dearer", network.OpReweight, road("b"))
	dearer.Edits[0].Weight = new(99.0)
	flood := netfile.Scenario{ID: "flood", Edits: []network.Edit{{Op: network.OpClose, Area: orb.MultiPolygon{{{{39, -1}, {41, -1}, {41, 1}, {39, 1}, {39, -1}}}}}}}
	s := compared(t, n, plan.CompareOptions{Sites: sites, Access: plan.AccessOptions{Sources: plan.Sources{IDs: []string{"town"}}, Demand: "people"}},
		dearer, flood, scenario("bad", network.OpDelete, road("nowhere")), scenario("detour", network.OpDelete, road("c")),
		scenario("short cut", network.OpInsert, road("cut", orb.Point{30, 40}, orb.Point{10, 0})),
		scenario("ferry", network.OpInsert, road("link", orb.Point{60, 0}, orb.Point{70, 0})))

	assert.Empty(t, marked(s, "base"))
	assert.Empty(t, marked(s, "bad"))
	assert.Equal(t, map[string][]string{"New road": {"link"}, "Site newly served": {"light"}}, marked(s, "ferry"))
	assert.Equal(t, map[string][]string{"Hazard area": {""}, "Closed by this scenario": {"tail"}, "Site newly cut off": {"farm"}}, marked(s, "flood"))
	assert.Equal(t, map[string][]string{"Has a new weight": {"b"}}, marked(s, "dearer"))

	var ranking []string
	for _, r := range s.Table.Rows[1:] {
		if bars := s.Table.Groups[r.Group].Bars; bars >= 0 {
			ranking = append(ranking, fmt.Sprint(r.Rank, " ", r.Name, ": ", s.Table.Columns[bars].Label, " ", *r.Values[bars]))
		} else {
			assert.Contains(t, r.Remark, "nowhere")
			assert.Zero(t, r.Rank)
		}
	}
	assert.Equal(t, []string{
		"1 ferry: newly served 3", "2 short cut: extra travel 0",
		"1 flood: newly cut off 7", "2 detour: extra travel 100", "3 dearer: extra travel 0",
	}, ranking)
	assert.Subset(t, pictureTexts(t, s), []string{"ferry", "flood", "newly served (people)", "New road", "1 scenario"})
	assert.NotContains(t, pictureTexts(t, s), "Hazard area", "only the first row is drawn")
}

func TestThePictureFlagsARoadThatJoinsNothing(t *testing.T) {
	s := compared(t, triangle(t), plan.CompareOptions{}, scenario("stray", network.OpInsert, road("stray", orb.Point{70, 9}, orb.Point{80, 9})))
	assert.Contains(t, pictureTexts(t, s), "a new road joins no open road")
}

func TestAScenariosNameStaysText(t *testing.T) {
	const name = "</text><b>&"
	s := compared(t, triangle(t), plan.CompareOptions{}, scenario(name, network.OpDelete, road("a")))
	assert.Contains(t, pictureTexts(t, s), name)
	var page bytes.Buffer
	require.NoError(t, s.WriteHTML(&page))
	assert.NotContains(t, page.String(), name)
}

func TestAThousandScenariosAddLittleToPortosPage(t *testing.T) {
	n, random := nettest.Real(t, "porto", network.Options{}), rand.New(rand.NewPCG(1, 2))
	roads, scenarios := n.Snapshot(), make([]netfile.Scenario, 1000)
	for i := range scenarios {
		scenarios[i].ID = fmt.Sprint("closure ", i)
		for features := map[string]bool{}; len(features) < 40; {
			if id := roads.EdgeAt(random.IntN(roads.Summary().Edges)).ID.Feature; !features[id] {
				features[id], scenarios[i].Edits = true, append(scenarios[i].Edits, network.Edit{Op: network.OpDelete, Feature: road(id)})
			}
		}
	}
	var plain, page bytes.Buffer
	require.NoError(t, Forest(roads).WriteHTML(&plain))
	require.NoError(t, compared(t, n, plan.CompareOptions{}, scenarios...).WriteHTML(&page))
	t.Log(plain.Len(), page.Len())
	assert.Less(t, page.Len()-plain.Len(), 400_000)
}
