package network_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
)

func TestFilter(t *testing.T) {
	properties := []byte(`{"highway":"['primary', 'trunk']","lanes":"2.0","bridge":true,"lit":"no","ref":"NA","speed":"50 mph",` +
		`"other_tags":"\"surface\"=>\"sett\""}`)
	for condition, want := range map[string]bool{
		"bridge": true, "lit": false, "ref": false, "absent": false, "surface=sett": true,
		"highway=trunk": true, "HIGHWAY = path, Primary": true, "highway!=trunk,path": false, "highway!=path": true,
		"bridge=yes": true, "bridge!=yes": false, "absent!=yes": true, "absent=": true, "ref=": true, "lanes!=": true, "lanes=2": true,
		"lanes<2": false, "lanes<=2": true, "lanes>1.5": true, "lanes>=3": false, "speed>1": false, "absent<1": false,
	} {
		filter, err := network.ParseFilter(condition, "lanes")
		require.NoError(t, err)
		assert.Equal(t, want, filter.Match(properties), condition)
	}
	for _, condition := range []string{"", "=a", "a<", "a>b", "a<nan", "a<>1", "!a", "a==1"} {
		_, err := network.ParseFilter(condition)
		assert.ErrorIs(t, err, network.ErrBadOption, condition)
	}
}
