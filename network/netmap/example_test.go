package netmap_test

import (
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/netmap"
)

func ExampleChanges() {
	n, _, err := netfile.ReadFile("../../testdata/town.geojson", network.Options{})
	if err != nil {
		log.Fatal(err)
	}
	changes := netmap.Changes(n)
	if _, err := n.Delete("town-bridge"); err != nil {
		log.Fatal(err)
	}
	var picture strings.Builder
	if err := changes.WriteSVG(&picture); err != nil {
		log.Fatal(err)
	}
	fmt.Println(regexp.MustCompile(`\+[\d.]+ m|Entered the forest|Closed`).FindAllString(picture.String(), -1))
	// Output: [+3.34 m Entered the forest Closed]
}

func ExampleNewEditor() {
	n, _, err := netfile.ReadFile("../../testdata/town.geojson", network.Options{})
	if err != nil {
		log.Fatal(err)
	}
	folder, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(folder) }()

	editor := netmap.NewEditor(n, netmap.EditorOptions{Title: "Town"})
	resumed, _, err := editor.OpenLog(filepath.Join(folder, "town.edits.geojsonl"))
	fmt.Println(resumed, err)
	defer func() { _ = editor.Close() }()
	server := httptest.NewServer(http.StripPrefix("/town", editor)) // the map is at /town/
	defer server.Close()

	response, err := http.Post(server.URL+"/town/api/edits", "application/json", strings.NewReader(`{"op":"delete","id":"town-bridge"}`))
	if err == nil {
		_ = response.Body.Close()
		fmt.Println(response.Status, editor.Unsaved())
	}
	// Output:
	// 0 <nil>
	// 200 OK 0
}
