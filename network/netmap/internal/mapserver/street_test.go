package mapserver

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

func TestAStreetRunsOnAcrossAClosedWayAndSparesOtherNames(t *testing.T) {
	var lines strings.Builder
	for i, way := range [][2]string{{"a", "High"}, {"b", "High"}, {"c", "High"}, {"c", "Low"}} {
		fmt.Fprintf(&lines, `{"type":"Feature","id":%q,"properties":{"name":%q},"geometry":{"type":"LineString","coordinates":[[%d,0],[%d,0]]}}`+"\n", way[0], way[1], i, i+1)
	}
	n, _, err := netfile.Read(strings.NewReader(lines.String()), network.Options{})
	require.NoError(t, err)
	s := New(n, "", nil)
	post(s, `{"op":"delete","id":"b"}`)
	stretches := decoded[[]stretch](t, s, "/page/stretches?edge=a%231")
	require.Len(t, stretches, 2)
	assert.Equal(t, "street", stretches[1].Kind)
	assert.Equal(t, []string{"a", "c#1"}, stretches[1].Targets)
}
