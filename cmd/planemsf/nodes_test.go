package main

import (
	"cmp"
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The expected forest comes from the table alone, with none of our reading or joining.
func TestNodesMatchKruskalOnGMNS(t *testing.T) {
	if os.Getenv("PLANEMSF_FORMATS") == "" {
		t.Skip("set PLANEMSF_FORMATS to the folder of files in other formats")
	}
	dir := filepath.Join(os.Getenv("PLANEMSF_FORMATS"), "gmns")
	file, err := os.Open(filepath.Join(dir, "link.csv"))
	require.NoError(t, err)
	defer func() { _ = file.Close() }()
	rows, err := csv.NewReader(file).ReadAll()
	require.NoError(t, err)
	header, links := rows[0], rows[1:]
	from, to := slices.Index(header, "from_node_id"), slices.Index(header, "to_node_id")
	length := func(link []string) float64 {
		x, err := strconv.ParseFloat(link[slices.Index(header, "length")], 64)
		require.NoError(t, err)
		return x
	}
	slices.SortFunc(links, func(a, b []string) int { return cmp.Compare(length(a), length(b)) })
	parent, weight := map[string]string{}, 0.0
	root := func(node string) string {
		for parent[node] != "" {
			node = parent[node]
		}
		return node
	}
	for _, link := range links {
		if a, b := root(link[from]), root(link[to]); a != b {
			parent[a], weight = b, weight+length(link)
		}
	}
	for _, more := range [][]string{nil, {"--merge-twins"}, {"--node-file", filepath.Join(dir, "node.csv"), "--crs", "EPSG:3735"}} {
		got := runJSON(t, append([]string{"build", file.Name(), "--nodes=from_node_id,to_node_id", "--weight=length", "--verify"}, more...)...)[0]
		assert.InDelta(t, weight, got.Weight, tolerance(weight), more)
		assert.Equal(t, len(parent), got.ForestEdges, more)
	}
}
