package osm

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/netfile/internal/formattest"
)

func inVersion(version int, things ...thing) []thing {
	for i := range things {
		things[i].version = version
	}
	return things
}

func TestTheLatestVersionCountsInAnyOrder(t *testing.T) {
	things := slices.Concat(
		inVersion(1, nodeAt(1, 0, 0), nodeAt(2, 1, 0), nodeAt(3, 2, 0, "building", "hut"), nodeAt(4, 0, 5),
			wayOf(10, []int64{1, 2}, "highway", "path"), wayOf(11, []int64{2, 3}, "highway", "path"), wayOf(12, []int64{1, 2, 4, 1}),
			thing{kind: relation, id: 5, refs: []int64{12}, tags: []string{"building", "yes", "type", "multipolygon"}}),
		inVersion(200, nodeAt(2, 1, 1), nodeAt(3, 2, 0),
			wayOf(10, []int64{1, 2}, "highway", "track"), wayOf(11, []int64{2, 3}, "razed:highway", "path"), wayOf(12, []int64{1, 3, 4, 1})))
	for seed := range uint64(10) {
		for _, file := range encodings(things) {
			got := formattest.Read(t, bytes.NewReader(file), network.Options{})
			require.Equal(t, []string{`10 {"highway":"track"} [[0,0],[1,1]]`}, got.Rows)
			require.Equal(t, []string{"the file holds past versions of 3 elements, such as node/2; the latest of each was read"}, got.Warnings)

			sites, _, err := netfile.ReadSites(&netfile.Source{Reader: bytes.NewReader(file), Layer: "building"}, got.Network)
			require.NoError(t, err)
			require.Len(t, sites, 1)
			require.Equal(t, orb.MultiPolygon{{{{0, 0}, {2, 0}, {0, 5}, {0, 0}}}}, sites[0].Outline)
		}
		rand.New(rand.NewPCG(seed, 1)).Shuffle(len(things), func(i, j int) { things[i], things[j] = things[j], things[i] })
	}
}

func TestARepeatOfOneVersionDrawsNoWarning(t *testing.T) {
	once := inVersion(3, nodeAt(1, 0, 0), nodeAt(2, 1, 0), wayOf(10, []int64{1, 2}, "highway", "path"))
	for _, file := range encodings(slices.Concat(once, once)) {
		got := formattest.Read(t, bytes.NewReader(file), network.Options{})
		assert.Len(t, got.Rows, 1)
		assert.Empty(t, got.Warnings)
	}
}

func TestAWayThatWasDeletedIsGone(t *testing.T) {
	const road = `<nd lat="2" lon="1"/><nd lat="4" lon="3"/><tag k="highway" v="path"/></way>`
	text := `<osm><way id="1" version="1">` + road + `<way id="1" version="2" visible="false"/><way id="2" version="1">` + road + `</osm>`
	assert.Equal(t, []string{`2 {"highway":"path"} [[1,2],[3,4]]`}, formattest.Read(t, strings.NewReader(text), network.Options{}).Rows)
}
