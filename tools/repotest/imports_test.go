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
	"cmd/planemsf": {"network", "network/netfile", "network/inspect", "network/plan", "network/netmap",
		"network/netfile/gpkg", "network/netfile/graphml", "network/netfile/osm", "network/netfile/shapefile"},
	"network/netmap":            {"network", "network/netfile", "network/inspect", "network/plan"},
	"network/inspect":           {"network", "network/netfile"},
	"network/plan":              {"network", "network/netfile"},
	"network/netfile":           {"network"},
	"network/netfile/gpkg":      nil,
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

func TestImportsGoOneWay(t *testing.T) {
	out, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, module+"...").Output()
	require.NoError(t, err)
	public := 0
	for line := range strings.Lines(string(out)) {
		paths := strings.Fields(line)
		importer := strings.TrimPrefix(paths[0], module)
		if strings.HasPrefix(importer, "internal/") && !strings.HasPrefix(importer, "internal/testkit/") {
			assertIsLeaf(t, importer, paths[1:])
		}
		if isInternal(importer) || strings.HasPrefix(importer, "tools/") {
			continue
		}
		public++
		require.Contains(t, mayImport, importer)
		onTheMap := strings.HasPrefix(importer, "network") || strings.HasPrefix(importer, "cmd/")
		for _, path := range paths[1:] {
			host, _, _ := strings.Cut(path, "/")
			switch own, ok := strings.CutPrefix(path, module); {
			case ok && !isInternal(own) && own != "connectivity/unionfind":
				assert.Contains(t, mayImport[importer], own, importer)
			case !ok && !onTheMap && strings.Contains(host, "."):
				assert.Equal(t, "gonum.org/v1/gonum/graph", path, importer)
			}
		}
	}
	require.Len(t, mayImport, public)
}

// assertIsLeaf keeps a shared helper below all the packages that may use it.
func assertIsLeaf(t *testing.T, importer string, imports []string) {
	for _, path := range imports {
		if own, ok := strings.CutPrefix(path, module); ok && own != "connectivity/unionfind" {
			assert.True(t, strings.HasPrefix(own, "internal/") && !strings.HasPrefix(own, "internal/testkit/"), "%s imports %s", importer, own)
		}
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
	for _, path := range []string{"modernc.org/sqlite", "netfile/gpkg", "netfile/graphml", "netfile/osm", "netfile/shapefile"} {
		assert.NotContains(t, library, path)
		assert.Contains(t, command, path)
	}
	assert.NotContains(t, linked("network/netfile/graphml", "network/netfile/osm", "network/netfile/shapefile"), "sqlite")
}

func TestSharedHelpersStayFew(t *testing.T) {
	entries, err := os.ReadDir("../../internal")
	require.NoError(t, err)
	require.LessOrEqual(t, len(entries), 8, "a helper with one owner belongs under that package")
}
