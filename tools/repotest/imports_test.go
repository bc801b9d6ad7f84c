package repotest

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const module = "github.com/planemsf/planemsf/"

// mayImport is the table of docs/architecture.md.
var mayImport = map[string][]string{
	"cmd/planemsf": {"internal/report", "network", "network/netfile", "network/inspect", "network/plan", "network/netmap",
		"network/netfile/geotiff", "network/netfile/gpkg", "network/netfile/graphml", "network/netfile/osm", "network/netfile/shapefile"},
	"network/netmap":            {"internal/report", "network", "network/netfile", "network/inspect", "network/plan"},
	"network/inspect":           {"internal/report", "network", "network/netfile"},
	"network/plan":              {"internal/report", "network", "network/netfile"},
	"internal/report":           {"network", "network/netfile"},
	"network/netfile":           {"network"},
	"network/netfile/geotiff":   {"network"},
	"network/netfile/gpkg":      {"network"},
	"network/netfile/graphml":   {"network"},
	"network/netfile/osm":       {"network"},
	"network/netfile/shapefile": {"network"},
	"network":                   {"nearplanar"},
	"nearplanar":                {"planar", "linkcut", "ett"},
	"planar":                    {"dual"},
	"dual":                      {"edt"},
	"edt":                       {"linkcut"},
	"hdt":                       {"ett"},
	"connectivity/cutset":       {"ett"},
	"connectivity/evenshiloach": nil,
	"connectivity/floodfill":    nil,
	"connectivity/unionfind":    nil,
	"reach":                     nil,
	"linkcut":                   nil,
	"ett":                       nil,
}

func isInternal(path string) bool { return slices.Contains(strings.Split(path, "/"), "internal") }

// networkLayers has the parts of package network, from the bottom up. A part imports only from the layers below its own.
var networkLayers = [][]string{
	{"fault", "hashed", "sorted", "props", "shortest"},
	{"proj/projection"},
	{"proj"},
	{"geodesy"},
	{"levels", "spatial", "delaunay"},
	{"rules", "topology", "area"},
	{"crs", "ids", "history", "nodes", "embedding"},
	{"lines", "junctions", "points", "forest", "saved"},
	{"removed"},
	{"layout", "twins", "routing"},
	{"snapshot"},
}

// aboveOwner has the helpers that serve the packages above their owner, and so may import it.
var aboveOwner = []string{"network/netfile/internal/formattest"}

func importsByPackage(t *testing.T) map[string][]string {
	out, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, module+"...").Output()
	require.NoError(t, err)
	imports := map[string][]string{}
	for line := range strings.Lines(string(out)) {
		paths := strings.Fields(line)
		imports[strings.TrimPrefix(paths[0], module)] = paths[1:]
	}
	return imports
}

func TestImportsGoOneWay(t *testing.T) {
	imports := importsByPackage(t)
	for listed := range mayImport {
		require.Contains(t, imports, listed)
	}
	for importer, paths := range imports {
		if strings.HasPrefix(importer, "tools/") || strings.HasPrefix(importer, "internal/testkit/") || slices.Contains(aboveOwner, importer) {
			continue
		}
		if !isInternal(importer) {
			require.Contains(t, mayImport, importer)
		}
		if strings.HasPrefix(importer, "network/internal/") {
			require.NotEqual(t, -1, layerOf(importer), "%s is in no layer", importer)
		}
		for _, path := range paths {
			assert.True(t, allowed(importer, path), "%s imports %s", importer, path)
		}
	}
}

func TestTheRuleOfImportsRefusesEachKindOfFault(t *testing.T) {
	for importer, path := range map[string]string{
		"network/plan":                  module + "network/netmap",
		"network/plan/internal/sites":   module + "network/inspect",
		"network/internal/ids":          module + "network/internal/lines",
		"network/internal/nodes":        module + "network/internal/ids",
		"network/internal/geodesy":      module + "linkcut",
		"network":                       module + "internal/testkit/naive",
		"linkcut":                       module + "internal/report",
		"internal/ds/pool":              module + "linkcut",
		"connectivity/internal/example": "github.com/paulmach/orb",
	} {
		assert.False(t, allowed(importer, path), "%s may import %s", importer, path)
	}
}

// allowed gives an internal package the rights of its owner, and one at the root none.
func allowed(importer, path string) bool {
	owner, _, _ := strings.Cut(importer, "/internal/")
	own, isOwn := strings.CutPrefix(path, module)
	host, _, _ := strings.Cut(path, "/")
	switch {
	case !isOwn:
		onTheMap := strings.HasPrefix(importer, "network") || strings.HasPrefix(importer, "cmd/") || importer == "internal/report"
		return onTheMap || !strings.Contains(host, ".") || path == "gonum.org/v1/gonum/graph" || importer == "internal/graph/oracle"
	case own == "connectivity/unionfind":
		return true
	case strings.HasPrefix(own, "internal/testkit/"):
		return false
	case layerOf(importer) >= 0 && layerOf(own) >= 0:
		return layerOf(own) < layerOf(importer)
	case isInternal(own) && own != "internal/report":
		return true // the compiler keeps it to its owner
	}
	return slices.Contains(mayImport[owner], own)
}

func layerOf(path string) int {
	part, _ := strings.CutPrefix(path, "network/internal/")
	return slices.IndexFunc(networkLayers, func(layer []string) bool { return slices.Contains(layer, part) })
}

func TestAHelperAtTheRootHasSeveralOwners(t *testing.T) {
	owners := map[string]map[string]bool{}
	for importer, paths := range importsByPackage(t) {
		owner, _, _ := strings.Cut(importer, "/internal/")
		for _, path := range paths {
			if helper, ok := strings.CutPrefix(path, module+"internal/"); ok {
				helper, _, _ = strings.Cut(helper, "/")
				if owners[helper] == nil {
					owners[helper] = map[string]bool{}
				}
				owners[helper][owner] = true
			}
		}
	}
	entries, err := os.ReadDir("../../internal")
	require.NoError(t, err)
	for _, entry := range entries {
		assert.Greater(t, len(owners[entry.Name()]), 1, "internal/%s belongs under the one package that uses it", entry.Name())
	}
}

func TestAProgramLinksOnlyTheFormatsThatItImports(t *testing.T) {
	linked := func(packages ...string) string {
		for i := range packages {
			packages[i] = module + packages[i]
		}
		out, err := exec.Command("go", append([]string{"list", "-deps"}, packages...)...).Output()
		require.NoError(t, err)
		return string(out)
	}
	library, command := linked("network/netfile", "network/inspect", "network/plan", "network/netmap"), linked("cmd/planemsf")
	for _, path := range []string{"modernc.org/sqlite", "netfile/geotiff", "netfile/gpkg", "netfile/graphml", "netfile/osm", "netfile/shapefile"} {
		assert.NotContains(t, library, path)
		assert.Contains(t, command, path)
	}
	assert.NotContains(t, linked("network/netfile/graphml", "network/netfile/osm", "network/netfile/shapefile"), "sqlite")
}
