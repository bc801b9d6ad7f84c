package inspect_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/inspect"
	"github.com/planemsf/planemsf/network/netfile"
)

// table reads rows of the form "x y,x y|cells" under a header.
func table(t *testing.T, opts network.Options, header string, rows ...string) *network.Network {
	text := "WKT," + header + "\n"
	for _, row := range rows {
		positions, cells, _ := strings.Cut(row, "|")
		text += `"LINESTRING (` + positions + `)",` + cells + "\n"
	}
	opts.CRS = network.Planar
	n, _, err := netfile.Read(strings.NewReader(text), opts)
	require.NoError(t, err)
	return n
}

func TestAdviceMendsWhatItPromises(t *testing.T) {
	splitCross := func(a, b, c, d string) []string {
		return []string{"0 50,50 50|" + a, "50 50,100 50|" + b, "50 0,50 50|" + c, "50 50,50 100|" + d}
	}
	for name, c := range map[string]struct {
		header     string
		rows       []string
		flags      string
		components int // after following the advice
	}{
		"node ids part":   {"FNODE,TNODE", splitCross("1,2", "2,3", "4,5", "5,6"), "--nodes FNODE,TNODE", 2},
		"node ids join":   {"u,v", []string{"0 0,50 0|1,2", "100 0,50 1|2,3"}, "--nodes u,v", 1},
		"cross streets":   {"from,to", []string{"0 0,10 0|Elm,Oak", "10 0,20 0|Ash,Fir", "0 90,10 90|Elm,Oak"}, "", 2},
		"end levels":      {"F_ZLEV,T_ZLEV", splitCross("0,1", "1,0", "0,0", "0,0"), "--levels F_ZLEV,T_ZLEV", 2},
		"pipe inverts":    {"from_elev,to_elev", []string{"0 0,9 0|51.2,50.9", "9 0,20 0|50.7,50.1"}, "", 1},
		"split bridge":    {"bridge", splitCross("yes", "yes", "", ""), "--levels bridge", 2},
		"foot of bridges": {"bridge", splitCross("yes", "", "", ""), "", 1},
		"heights":         {"n", []string{"0 50 8,50 50 8|", "50 50 8,99 50 8|", "50 0 0,50 50 0|", "50 50 0,50 99 0|"}, "--levels z", 2},
		"crossing":        {"n", []string{"0 50,100 50|", "50 0,50 100|"}, "--junctions crossings", 1},
		"bridge in Z":     {"n", []string{"0 50 8,100 50 8|", "50 0 0,50 100 0|"}, "", 2},
		"bridge in words": {"structure", []string{"0 50,100 50|Bridge", "50 0,50 100|road"}, "", 2},
		"other column":    {"zlevel", []string{"0 50,100 50|1", "50 0,50 100|0"}, "--levels zlevel", 2},
		"end under Z":     {"n", []string{"0 50 8,100 50 8|", "50 0 0,50 49 0|"}, "", 2},
		"end under tags":  {"bridge", []string{"0 50,100 50|yes", "50 0,50 49|"}, "", 2},
		"nearer own line": {"n", []string{"0 0,50 0|", "50 0,50 9,1 1|", "-2 -50,-2 50|"}, "--snap 2.1", 1},
		"twins":           {"n", []string{"0 0,9 0|", "9 0,0 0|"}, "--merge-twins", 1},
		"split junction":  {"n", []string{"0 0,50 0|", "50 0,50 50|", "50.003 0,99 0|", "50.003 0,60 -50|"}, "--tolerance 0.0031", 1},
		"shifted bridge":  {"bridge", []string{"0 0,50 0|", "50 0,99 0|", "50 0.003,50 50|yes", "50 0.003,50 -50|yes"}, "", 2},
	} {
		advice := inspect.Faults(table(t, network.Options{}, c.header, c.rows...), 5).Advice
		assert.Equal(t, c.flags, strings.Join(advice.Flags(), " "), name)
		mended := table(t, advice.Options, c.header, c.rows...)
		assert.Equal(t, c.components, mended.Summary().Components, name)
		after := inspect.Faults(mended, 5)
		assert.False(t, after.Advice.Changed, name)
		assert.Zero(t, len(after.Conflicts)+len(after.NearMisses)+after.Twins, name)
	}
}

func TestAdviceOnRandomLinesHolds(t *testing.T) {
	promisesKept := 0
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 1))
		var rows []string
		for range 40 {
			x, y := random.Float64()*300, random.Float64()*300
			rows = append(rows, fmt.Sprintf("%.2f %.2f,%.2f %.2f|%t", x, y, x+random.Float64()*80-40, y+random.Float64()*80-40, random.IntN(12) == 0))
		}
		before := inspect.Faults(table(t, network.Options{}, "bridge", rows...), 5)
		after := inspect.Faults(table(t, before.Advice.Options, "bridge", rows...), 5)
		assert.Empty(t, after.Crossings, seed)
		mended, all := 0, len(before.Links())
		if _, count, partly := strings.Cut(before.Advice.Gaps, " closes "); strings.HasSuffix(before.Advice.Gaps, "them all.") {
			mended = all
		} else if partly && count[0] != 'a' {
			_, err := fmt.Sscanf(count, "%d of", &mended)
			require.NoError(t, err)
		}
		assert.LessOrEqual(t, len(after.Links()), all-mended, "seed %d: %s", seed, before.Advice.Gaps)
		promisesKept += mended
	}
	assert.Greater(t, promisesKept, 100)
}

func TestLinksWithNoPositions(t *testing.T) {
	n, _, err := netfile.Read(strings.NewReader("a,b,w\n1,2,5\n2,1,5\n2,3,1\n8,9,1\n"), network.Options{Nodes: "a,b", Weight: "w"})
	require.NoError(t, err)
	r := inspect.Faults(n, 5)
	assert.Equal(t, []inspect.Island{{Edge: network.EdgeID{Feature: "row-4", Number: 1}, Component: 2, Edges: 1, Unplaced: true}}, r.Islands)
	assert.Equal(t, []string{"--merge-twins", "--nodes", "a,b"}, r.Advice.Flags())
	assert.NoError(t, netfile.Write(&strings.Builder{}, netfile.CSV, r.Layer()))
}
