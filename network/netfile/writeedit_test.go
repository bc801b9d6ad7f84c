package netfile_test

import (
	"bytes"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

func TestEditsMadeInGoReadBackTheSame(t *testing.T) {
	where, err := network.ParseFilter("bridge!=yes,viaduct", "lanes<3")
	require.NoError(t, err)
	ring := orb.Ring{{0, 0}, {1, 0}, {0.1, 1}, {0, 0}}
	for _, properties := range []string{`{}`, `{"op":"reweight","weight":1,"where":"tunnel"}`, `{"op":"close","where":"tunnel"}`} {
		feature := network.Feature{ID: "a", Properties: []byte(properties)}
		for _, want := range []network.Edit{
			{Op: network.OpDelete}, {Op: network.OpUndo}, {Op: network.OpReweight, Weight: new(0.0)},
			{Op: network.OpConnected, From: orb.Point{1, 2}}, {Op: network.OpRoute, FromNode: "7", To: orb.Point{3, 4}},
			{Op: network.OpClose, Area: orb.MultiPolygon{{ring, ring}}}, {Op: network.OpClose, Area: orb.MultiPolygon{{ring}, {ring}}, Where: where},
		} {
			want.Feature = feature
			line, err := netfile.MarshalEdit(want)
			require.NoError(t, err)
			var read []network.Edit
			for got, err := range netfile.NewEditReader(bytes.NewReader(line)).All() {
				require.NoError(t, err)
				assert.Equal(t, "a", got.Feature.ID)
				got.Feature, read = feature, append(read, got)
				assert.Equal(t, want, got, "%s", line)
			}
			require.Len(t, read, 1)
		}
	}
}
