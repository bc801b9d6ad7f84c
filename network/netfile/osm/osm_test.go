package osm

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/nettest"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/netfile/internal/formattest"
)

func nodeAt(id, lon, lat int64, tags ...string) thing {
	return thing{kind: node, id: id, lon: lon * 1e7, lat: lat * 1e7, tags: tags}
}

func wayOf(id int64, refs []int64, tags ...string) thing {
	return thing{kind: way, id: id, refs: refs, tags: tags}
}

// In village, nodes 2 and 3 lie on each other, and node 99 is missing.
var village = []thing{
	nodeAt(1, 0, 0), nodeAt(2, 9, 0), nodeAt(3, 9, 0), nodeAt(4, 0, 9), nodeAt(5, 1, 1, "building", "hut"), nodeAt(6, 2, 1), nodeAt(7, 1, 2, "building", "no"),
	wayOf(10, []int64{1, 2, 99, 5, 6}, "highway", "primary", "name", "Allée"),
	wayOf(11, []int64{3, 4}, "highway", "path"),
	wayOf(12, []int64{1, 4, 2}, "railway", "rail"), wayOf(13, []int64{1, 2}), wayOf(14, []int64{5, 6, 7, 5}, "building", "shed"),
	{kind: relation, id: 5, refs: []int64{-14, 12, 13}, tags: []string{"building", "yes", "type", "multipolygon"}},
}

func TestWaysAreCutAtMissingNodes(t *testing.T) {
	for _, file := range encodings(village) {
		got := formattest.Read(t, bytes.NewReader(file), network.Options{})
		assert.Equal(t, []string{
			`10 {"highway":"primary","name":"Allée"} [[0,0],[9,0]]`, `10 {"highway":"primary","name":"Allée"} [[1,1],[2,1]]`, `11 {"highway":"path"} [[9,0],[0,9]]`,
		}, got.Rows)
		require.Len(t, got.Warnings, 2)
		assert.Contains(t, got.Warnings[0], "nodes are missing from 1 way, such as way 10")
		assert.Contains(t, got.Warnings[1], `Options.Nodes = "u,v"`)
		assert.Equal(t, 2, got.Summary().Components)
		assert.Equal(t, 3, formattest.Read(t, bytes.NewReader(file), network.Options{Nodes: "u,v"}).Summary().Components)
	}
}

func TestChoosingWays(t *testing.T) {
	where, err := network.ParseFilter("highway=path")
	require.NoError(t, err)
	for _, file := range encodings(village) {
		rails := formattest.Read(t, &netfile.Source{Reader: bytes.NewReader(file), Ways: "railway"}, network.Options{})
		assert.Equal(t, []string{`12 {"railway":"rail"} [[0,0],[0,9],[9,0]]`}, rails.Rows)
		paths := formattest.Read(t, bytes.NewReader(file), network.Options{Where: where})
		assert.Len(t, paths.Rows, 1)
		assert.Equal(t, 1, *paths.Summary().LeftOut)
		assert.Contains(t, formattest.Refusal(t, &netfile.Source{Reader: bytes.NewReader(file), Ways: "power"}), `no way has the tag "power"`)
	}
}

func TestListsOfWays(t *testing.T) {
	for list, want := range map[string][]string{
		"highway, railway":                     {"highway", "railway"},
		"highway,route=ferry":                  {"highway", "route=ferry"},
		"route=ferry,highway":                  {"route=ferry", "highway"},
		"highway=primary,service,route=ferry":  {"highway=primary,service", "route=ferry"},
		"route=ferry\nman_made\nhighway!=path": {"route=ferry", "man_made", "highway!=path"},
		`name="a,b=c",power`:                   {`name="a,b=c"`, "power"},
	} {
		assert.Equal(t, want, splitWays(list))
	}
}

func TestAFerryThatIsNotChosenChangesNothing(t *testing.T) {
	roads := []thing{nodeAt(1, 0, 0), nodeAt(2, 1, 0), nodeAt(3, 1, 0), wayOf(10, []int64{1, 2}, "highway", "path")}
	for _, file := range encodings(append(roads, wayOf(11, []int64{1, 3, 99}, "route", "ferry"))) {
		got := formattest.Read(t, bytes.NewReader(file), network.Options{})
		assert.Len(t, got.Rows, 1)
		assert.Empty(t, got.Warnings)
	}
}

func TestPlaces(t *testing.T) {
	n, hole := formattest.Street(t), orb.Ring{{1, 1}, {2, 1}, {1, 2}, {1, 1}}
	for _, file := range encodings(village) {
		sites, _, err := netfile.ReadSites(&netfile.Source{Reader: bytes.NewReader(file), Layer: "building"}, n)
		require.NoError(t, err)
		require.Len(t, sites, 3)
		assert.Equal(t, netfile.Site{ID: "node/5", Point: orb.Point{1, 1}, Properties: []byte(`{"building":"hut"}`)}, sites[0])
		assert.Equal(t, orb.MultiPolygon{{hole}}, sites[1].Outline)
		assert.Equal(t, "relation/5", sites[2].ID)
		assert.Equal(t, orb.MultiPolygon{{{{0, 0}, {0, 9}, {9, 0}, {0, 0}}, hole}}, sites[2].Outline)

		areas, _, err := netfile.ReadAreas(&netfile.Source{Reader: bytes.NewReader(file), Layer: "building=shed"}, n)
		require.NoError(t, err)
		assert.Len(t, areas, 1)
		_, _, err = netfile.ReadSites(bytes.NewReader(file), n)
		assert.ErrorContains(t, err, "this is a whole map")
	}
}

func TestAFileOfNodesHasTheUntaggedOnesToo(t *testing.T) {
	for _, file := range encodings(village) {
		l := netfile.NewLoader(network.Options{Nodes: "a,b"})
		_, err := l.Read(strings.NewReader("a,b\n1,5\n"))
		require.NoError(t, err)
		_, err = l.ReadNodes(bytes.NewReader(file))
		require.NoError(t, err)
		n, err := l.Build()
		require.NoError(t, err)
		assert.Equal(t, formattest.Street(t).Weight(), n.Weight())
	}
}

func TestAnyOrderGivesTheNetworkOfTheLines(t *testing.T) {
	scratch := t.TempDir()
	t.Setenv("TMPDIR", scratch)
	defer func(old int) { spoolBytes = old }(spoolBytes)
	spoolBytes = 100
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 1))
		var things []thing
		for id := range int64(60) {
			things = append(things, thing{kind: node, id: (id - 20) * 1e9, lon: random.Int64N(2e9) - 1e9, lat: random.Int64N(1e9) - 5e8})
		}
		var roads []network.Feature
		for id := range int64(30) {
			w, xy := wayOf(id, nil, "highway", "road"), []float64(nil)
			for _, i := range random.Perm(60)[:2+random.IntN(4)] {
				var lon, lat float64
				_, _ = fmt.Sscan(degrees(things[i].lon)+" "+degrees(things[i].lat), &lon, &lat)
				w.refs, xy = append(w.refs, things[i].id), append(xy, lon, lat)
			}
			things, roads = append(things, w), append(roads, nettest.Road("", "{}", xy...))
		}
		random.Shuffle(len(things), func(i, j int) { things[i], things[j] = things[j], things[i] })
		want := nettest.Build(t, network.Options{}, roads...).Summary()
		for _, file := range encodings(things) {
			got := formattest.Read(t, bytes.NewReader(file), network.Options{}).Summary()
			got.OffPlaneEdges = want.OffPlaneEdges
			require.Equal(t, want, got)
		}
	}
	left, _ := os.ReadDir(scratch)
	assert.Empty(t, left)
}

func TestWaysWithATagOpAreEdits(t *testing.T) {
	for _, file := range encodings([]thing{nodeAt(1, 1, 1), nodeAt(2, 2, 2), wayOf(7, []int64{1, 2}, "op", "insert"), wayOf(8, []int64{1, 2})}) {
		n, edits := formattest.Street(t), netfile.NewEditReader(bytes.NewReader(file))
		for edit, err := range edits.All() {
			require.NoError(t, err)
			_, err = n.Apply(edit)
			require.NoError(t, err)
		}
		require.NoError(t, edits.Err())
		assert.Len(t, slices.Collect(n.EdgesOf("7")), 1)
		assert.Equal(t, 2, n.Summary().Edges)
	}
}

func TestRadixSort(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for bits := range 65 {
		numbers := make([]int64, 3*bits)
		for i := range numbers {
			numbers[i] = int64(random.Uint64()) >> (64 - bits)
		}
		want := slices.Sorted(slices.Values(numbers))
		radixSort(numbers)
		require.True(t, slices.Equal(want, numbers), bits)
	}
}

func TestDialects(t *testing.T) {
	const tag = `<tag k="highway" v="é"/>`
	for _, text := range []string{
		"\ufeff" + `{"elements":[{"type":"way","id":1,"geometry":[null,{"lat":2,"lon":1},{"lat":4,"lon":3}],"tags":{"highway":"é"}}]}`,
		`{"elements":[{"type":"way","id":1,"nodes":[1,2],"tags":{"highway":"é"}},{"type":"count"},{"type":"way","id":1,"nodes":[1,2]},
			{"type":"node","id":1,"lat":2,"lon":1},{"type":"node","id":2,"lat":4,"lon":3}]}`,
		`<osm><way id="1"><nd ref="5" lat="2" lon="1"/><nd ref="6" lat="4" lon="3"/>` + tag + `</way>
			<way id="2" action="delete"><nd ref="5"/><nd ref="6"/>` + tag + `</way></osm>`,
		`<?xml version="1.0" encoding="ISO-8859-1"?><osm><way id="1"><nd lat="2" lon="1"/><nd lat="4" lon="3"/><tag k="highway" v="` + "\xe9" + `"/></way></osm>`,
	} {
		assert.Equal(t, []string{`1 {"highway":"é"} [[1,2],[3,4]]`}, formattest.Read(t, strings.NewReader(text), network.Options{}).Rows, text)
	}
}

func TestRefusals(t *testing.T) {
	header := string(pbfHeader("DenseNodes"))
	for text, want := range map[string]string{
		`{"elements":[],"remark":"runtime error: Query timed out"}`:                 "the answer is incomplete",
		`<osm><remark>runtime error: out of memory</remark></osm>`:                  "the answer is incomplete",
		`{"elements":[{"type":"way","id":1,"nodes":[1,2],"tags":{"highway":"a"}}]}`: "out geom",
		"<osm>\n<node id='1' lat='91' lon='0'/></osm>":                              `line 2: lon "0" and lat "91"`,
		`<osm><way id="1"/><error>Mismatch in tags</error></osm>`:                   `incomplete, so run the query again; the server says "Mismatch in tags"`,
		`<osm><way id="1"><error>Out of time</error></way></osm>`:                   "the answer is incomplete",
		`{"version":"0.6","elements":[{"error":"Out of time"}]}`:                    "the answer is incomplete",
		`{"version":"0.6","elements":[],"error":"Out of time"}`:                     "the answer is incomplete",
		`<osmChange/>`: "lists changes",
		string(pbfHeader("HistoricalInformation")):                "past versions",
		header + string(framed("OSMData", field(6))):              "LZ4",
		header + "\x7f\xff\xff\xff":                               fmt.Sprintf("the block at byte %d: the data is damaged: it states a size", len(header)),
		header + string(framed("OSMData", numberField(2, 1<<40))): "it states a size",
	} {
		assert.Contains(t, formattest.Refusal(t, strings.NewReader(text)), want)
	}
}

func TestNoCutGoesUnnoticed(t *testing.T) {
	for _, file := range encodings(village) {
		for end := 50; end < len(file); end++ {
			if bytes.HasPrefix(file[min(end+4, len(file)):], []byte("\x0a\x07OSMData")) {
				continue // Nothing marks the last block of a PBF file.
			}
			require.Regexp(t, `(line|byte) \d+: .*(cut short|damaged)`, formattest.Refusal(t, bytes.NewReader(file[:end])))
		}
	}
}

func TestFilesThatExpandAreRefused(t *testing.T) {
	if !testing.Short() { // It takes over a minute under the race detector.
		formattest.RequireEarlyRefusal(t, formattest.Bomb([]byte("<osm>"), []byte(" "), 1<<28), "expands")
	}
	formattest.RequireEarlyRefusal(t, strings.NewReader(`{"elements":[{"a":"`+strings.Repeat("a", 2*maxElementBytes)), "longer than")
	long := field(2, field(3, field(2, []byte{0}), field(3, []byte{0}), field(8, make([]byte, 1<<19))))
	block := packedBlock(slices.Concat(field(1, field(1, []byte("highway"))), bytes.Repeat(long, 20)))
	formattest.RequireEarlyRefusal(t, bytes.NewReader(append(pbfHeader("DenseNodes"), bytes.Repeat(block, 100)...)), "expands")
}

func FuzzPBF(f *testing.F)      { formattest.Fuzz(f, asPBF(village, false), asPBF(village, true)) }
func FuzzXML(f *testing.F)      { formattest.Fuzz(f, asXML(village)) }
func FuzzOverpass(f *testing.F) { formattest.Fuzz(f, asOverpass(village)) }

// FuzzBlock changes what lies inside the compression.
func FuzzBlock(f *testing.F) {
	nodes := field(2, field(1, steps(1, 2)), field(8, steps(0, 9)), field(9, steps(5, 7)), field(10, []byte{1, 1, 0, 0}))
	road := field(3, numberField(1, 1), field(2, []byte{1}), field(3, []byte{1}), field(8, steps(1, 2)))
	f.Add(slices.Concat(field(1, field(1), field(1, []byte("highway"))), field(2, nodes, road)))
	f.Fuzz(func(t *testing.T, block []byte) {
		file := append(pbfHeader("DenseNodes"), framed("OSMData", field(1, block))...)
		_, _, _ = netfile.ReadSites(&netfile.Source{Reader: bytes.NewReader(file), Layer: "highway"}, formattest.Street(t))
		if n, _, err := netfile.Read(bytes.NewReader(file), network.Options{}); err == nil {
			require.NoError(t, n.Verify())
		}
	})
}
