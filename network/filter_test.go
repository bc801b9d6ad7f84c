package network_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
)

func TestFilter(t *testing.T) {
	properties := []byte(`{"highway":"['primary', 'trunk']","lanes":"2.0","bridge":true,"lit":"no","ref":"NA","speed":"50 mph",` +
		`"tunnel":"T","name":"O'Brien and Sons, North","a=b":"<c OR d=e","rock and roll":1,"road_surface":"[{\"value\":\"paved\"}]",` +
		`"road_flags":[{"values":["is_link"]},{"values":["is_bridge","is_abandoned"],"between":[0,0.5]}],` +
		`"other_tags":"\"surface\"=>\"sett\""}`)
	for condition, want := range map[string]bool{
		"bridge": true, "lit": false, "ref": false, "absent": false, "surface=sett": true,
		"highway=trunk": true, "HIGHWAY = path, Primary": true, "highway!=trunk,path": false, "highway!=path": true,
		"bridge=yes": true, "bridge!=yes": false, "absent!=yes": true, "absent=": true, "ref=": true, "lanes!=": true, "lanes=2": true,
		"lanes<2": false, "lanes<=2": true, "lanes>1.5": true, "lanes>=3": false, "speed>1": false, "absent<1": false,
		"!bridge": false, "! lit": true, "!absent": true, "!'bridge'": false,
		"tunnel=yes": true, "tunnel=t": true, "tunnel=y": false, "tunnel=1": false, "bridge=T": true, "lit=N": true, "lit=f": true,
		"surface='sett'": true, `"surface" != "sett"`: false, "surface='a,b', 'sett'": true, "ref=''": true, "lanes<'3'": true,
		"name=O'Brien and Sons, North": true, "name='O''Brien and Sons, North'": true, "name='O''Brien'": false, "'a=b'='<c OR d=e'": true,
		"lanes=2 AND bridge=yes": true, "lanes=2 and !bridge": false, "lanes=3 OR lanes>1": true, "lit OR bridge": true, "lit AND bridge": false,
		"lanes=2 AND bridge": true, "lanes=3 OR bridge": true, "lanes=3||bridge": false, "lanes=3 OR BRIDGE": false,
		"lanes='2' AND bridge": true, "lanes<3 and bridge": true, "bridge OR lit AND lit": true, "lit AND lit OR bridge": true,
		"lanes=2&&lit": false, "lanes=3 || bridge": true, "rock and roll": true, "(m) width<1": false, "rock and roll=1": true,
		"road_flags=is_link": true, "road_flags!=is_abandoned": false, "road_flags=between": false, "road_surface=paved": true,
	} {
		filter, err := network.ParseFilter(condition, "lanes")
		require.NoError(t, err)
		assert.Equal(t, want, filter.Match(properties), condition)
	}
	for _, condition := range []string{"", "=a", "a<", "a>b", "a<nan", "a<>1", "!", "!a=1", "a!b", "a==1", "(a=1 OR b=1) AND c", "a=1 AND =2", "a<1 AND"} {
		_, err := network.ParseFilter(condition)
		assert.ErrorIs(t, err, network.ErrBadOption, condition)
	}
}
