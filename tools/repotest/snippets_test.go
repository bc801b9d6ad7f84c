package repotest_test

import (
	"bytes"
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/netmap"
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
