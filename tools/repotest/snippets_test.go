package repotest_test

import (
	"bytes"
	"errors"
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/connectivity/floodfill"
	"github.com/planemsf/planemsf/hdt"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/netmap"
	"github.com/planemsf/planemsf/reach"
)

func TestReadmeSnippet(t *testing.T) {
	t.Chdir("../..")

	n, _, err := netfile.ReadFile("testdata/town.geojson", network.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := n.Delete("town-bridge")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Entered, "replaces", result.Left) // [mill-bridge#1] replaces [town-bridge#1]

	require.Equal(t, "[mill-bridge#1] [town-bridge#1]", fmt.Sprint(result.Entered, result.Left))
}

func Example_connectivity() {
	g := hdt.New(3)                                        // or unionfind.New, cutset.New
	f, err := floodfill.Build(3, [][2]int{{0, 1}, {1, 2}}) // or evenshiloach.Build, hdt.Build
	if err != nil {
		log.Fatal(err)
	}
	if err := errors.Join(g.Insert(0, 1), f.Delete(1, 0)); err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.Connected(0, 1), f.ComponentSize(2), f.Components()) // true 2 2

	// Output: true 2 2
}

func Example_reach() {
	g, err := reach.New(5, [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}}, reach.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if err := g.Insert(1, 4); err != nil {
		log.Fatal(err)
	}
	hops, ok := g.Distance(0, 4)
	fmt.Println(hops, ok, g.Path(0, 4)) // 2 true [0 1 4]

	// Output: 2 true [0 1 4]
}

func TestMapsSnippet(t *testing.T) {
	n, _, err := netfile.ReadFile("../../testdata/town.geojson", network.Options{})
	require.NoError(t, err)
	file, mux := new(bytes.Buffer), http.NewServeMux()

	changes := netmap.Changes(n) // remembers n as it is now
	if _, err := n.Delete("town-bridge"); err != nil {
		log.Fatal(err)
	}
	if err := changes.WriteSVG(file); err != nil {
		log.Fatal(err)
	}
	mux.Handle("/", netmap.NewEditor(n, netmap.EditorOptions{Title: "Town"}))

	require.Contains(t, file.String(), "<svg")
	page := httptest.NewRecorder()
	mux.ServeHTTP(page, httptest.NewRequest(http.MethodGet, "http://localhost/", nil))
	require.Contains(t, page.Body.String(), "Town")
}
