package report_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

func TestEachOutputTakesTheFieldsThatAreForIt(t *testing.T) {
	fields := report.Fields{
		{Key: "length", Label: "length", Value: 1234.5, Unit: "m", Remark: " or more"},
		{Key: "unit", Value: "<m>"},
		{Label: "cut off", Value: []string{"a", "b"}},
		{Key: "sites", Label: "sites", Value: 5000, Place: -1},
		{Key: "verified", Label: "verified", Value: true, Words: "yes"},
	}
	assert.Equal(t, [][2]string{{"sites", "5,000"}, {"length", "1,234.50 m or more"}, {"cut off", "2"}, {"verified", "yes"}}, fields.Lines())

	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	require.NoError(t, encoder.Encode(fields))
	assert.Equal(t, `{"length":1234.5,"unit":"<m>","sites":5000,"verified":true}`+"\n", text.String())

	items := report.Each([]int{1, 2}, func(x *int, room report.Fields) report.Item {
		return report.Item{Fields: append(append(room, fields[1:3]...), report.Field{Key: "x", Value: *x})}
	})
	for i, row := range slices.Collect(report.Rows(items, nil)) {
		assert.Equal(t, []netfile.Field{{Name: "unit", Value: "<m>"}, {Name: "x", Value: i + 1}}, row.Fields)
	}
}

func TestTheTotalsOfANetworkAreItsSummary(t *testing.T) {
	for _, s := range []network.Summary{{}, {
		Junctions: 1, Edges: 2, Components: 3, ForestEdges: 4, Weight: 5, Unit: "a", OffPlaneEdges: 6, LengthUnit: "b", UnitName: "c",
		Existing: &network.Tally{Edges: 7, Length: 8}, New: &network.Tally{Edges: 9}, LeftOut: new(0),
	}} {
		want, err := json.Marshal(s)
		require.NoError(t, err)
		got, err := json.Marshal(report.NetworkTotals(s))
		require.NoError(t, err)
		assert.Equal(t, string(want), string(got))
	}
}
