package graphml_test

import (
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	_ "github.com/planemsf/planemsf/network/netfile/graphml"
	"github.com/planemsf/planemsf/network/netfile/internal/formattest"
)

const keys = `<?xml version='1.0' encoding='utf-8'?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="x" for="node" attr.name="x" attr.type="string"/><key id="y" for="node" attr.name="y" attr.type="string"/>
<key id="c" for="graph" attr.name="crs"/><key id="g" for="edge" attr.name="geometry"/><key id="o" for="edge" attr.name="osmid"/>
<key id="w" for="edge" attr.name="oneway"/><key id="n" for="edge" attr.name="name"/>
`

// Nodes 2 and 3 lie on each other.
const streets = keys + `<graph edgedefault="undirected">
<edge source="1" target="2" id="0"><data key="o">11</data><data key="w">True</data><data key="n">A &amp; "B"</data></edge>
<node id="1"><data key="x">0</data><data key="y">0</data></node>
<node id="2"><data key="x">100</data><data key="y">0</data></node>
<node id="3"><data key="x">100</data><data key="y">0</data></node>
<node id="4"><data key="x">200.5</data><data key="y">0</data></node>
<edge source="4" target="3" id="0"><data key="o">[12, 13]</data><data key="g">LINESTRING Z (100 0 1, 150 9 2, 200.5 0 3)</data></edge>
<data key="c">{'init': 'epsg:32632'}</data>
</graph></graphml>`

func TestEdgesJoinByNodeID(t *testing.T) {
	got := formattest.Read(t, strings.NewReader(streets), network.Options{})
	assert.Equal(t, []string{
		`11 {"osmid":11,"oneway":true,"name":"A & \"B\"","u":1,"v":2,"key":0} [[0,0],[100,0]]`,
		`[12, 13] {"osmid":"[12, 13]","u":3,"v":4,"key":0} [[100,0,1],[150,9,2],[200.5,0,3]]`,
	}, got.Rows)
	assert.Equal(t, 2, got.Summary().Components)
	assert.Contains(t, string(got.CRSMember()), "EPSG::32632")
	_, err := got.Delete("13")
	require.NoError(t, err)

	assert.Equal(t, 1, formattest.Read(t, strings.NewReader(streets), network.Options{Junctions: network.Crossings}).Summary().Components)
}

func TestAGraphWithNoPositionsHasTypesDefaultsAndEdgeIDs(t *testing.T) {
	got := formattest.Read(t, strings.NewReader(`<graphml><key id="d" for="edge" attr.name="cost" attr.type="double"><default>2.5</default></key>
		<graph><node id="a"><graph><node id="b"/></graph></node><edge id="e1" source="a" target="b"/>
		<edge id="e2" source="b" target="007"><data key="d"> 4 </data></edge></graph></graphml>`), network.Options{Weight: "cost"})
	assert.Equal(t, []string{`e1 {"cost":2.5,"u":"a","v":"b"} `, `e2 {"cost":4,"u":"b","v":"007"} `}, got.Rows)
	assert.Equal(t, 6.5, got.Weight())
}

func TestNodesAreSites(t *testing.T) {
	n := formattest.Read(t, strings.NewReader(streets), network.Options{}).Network
	sites, _, err := netfile.ReadSites(strings.NewReader(streets), n)
	require.NoError(t, err)
	require.Len(t, sites, 4)
	assert.Equal(t, netfile.Site{ID: "4", Point: orb.Point{200.5, 0}, Properties: []byte(`{"x":200.5,"y":0}`)}, sites[3])
}

func TestEdgesWithAWeightAreEdits(t *testing.T) {
	n := formattest.Read(t, strings.NewReader(streets), network.Options{}).Network
	for edit, err := range netfile.NewEditReader(strings.NewReader(keys + `<key id="t" attr.name="weight"/>
		<graph><edge source="1" target="2"><data key="o">12</data><data key="t">7</data></edge></graph></graphml>`)).All() {
		require.NoError(t, err)
		_, err = n.Apply(edit)
		require.NoError(t, err)
	}
	assert.Equal(t, 107.0, n.Weight())
}

func TestFaultsHaveTheirLine(t *testing.T) {
	for _, c := range [][3]string{
		{`target="2"`, `target="9"`, `line 7: the edge from "1" to "9": the file has no node "9"`},
		{`>200.5<`, `>east<`, `line 11: node "4": x "east" and y 0 are not a position`},
		{`node id="3"`, `node id="2"`, `line 10: node "2": an earlier node has the same id`},
		{`key="w"`, `key="z"`, `line 7: no <key> before this declares "z"`},
		{`LINESTRING Z`, `CURVE`, `line 12: "CURVE`},
		{`source="1"`, ``, `line 7: a <node> needs an id, and an <edge> a source`},
		{`</graph>`, `<hyperedge/></graph>`, `line 14: a <hyperedge>`},
	} {
		assert.Contains(t, formattest.Refusal(t, strings.NewReader(strings.Replace(streets, c[0], c[1], 1))), c[2])
	}
	for end := len(keys); end < len(streets); end++ {
		require.Regexp(t, `^line \d+: the (file is cut short|XML is damaged)`, formattest.Refusal(t, strings.NewReader(streets[:end])))
	}
}

func TestEndlessEdgesAreRefused(t *testing.T) {
	formattest.RequireEarlyRefusal(t, formattest.Bomb([]byte(keys+"<graph>"), []byte(`<edge source="1" target="2"/>`), 1<<28), "expands")
}

func FuzzRead(f *testing.F) { formattest.Fuzz(f, []byte(streets)) }
