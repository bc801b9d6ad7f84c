package netmap_test

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network/netmap"
)

// A slowClient lets something happen while it is being sent its answer.
type slowClient struct {
	*httptest.ResponseRecorder
	meanwhile func()
}

func (c *slowClient) Write(p []byte) (int, error) {
	if do := c.meanwhile; do != nil {
		c.meanwhile = nil
		do()
	}
	return c.ResponseRecorder.Write(p)
}

func TestOnlyTheEditsInADownloadCountAsSaved(t *testing.T) {
	editor := netmap.NewEditor(triangleNetwork(t), netmap.EditorOptions{})
	const route = "http://localhost/api/edits"
	remove := func(id string) {
		answer := httptest.NewRecorder()
		editor.ServeHTTP(answer, httptest.NewRequest(http.MethodPost, route, strings.NewReader(`{"op":"delete","id":"`+id+`"}`)))
		require.Equal(t, http.StatusOK, answer.Code, answer.Body)
	}
	download := func(meanwhile func()) (edits int) {
		client := &slowClient{httptest.NewRecorder(), meanwhile}
		editor.ServeHTTP(client, httptest.NewRequest(http.MethodGet, route, nil))
		return strings.Count(client.Body.String(), "\n")
	}

	remove("a")
	assert.Equal(t, 1, download(func() { remove("b") }))
	assert.Equal(t, 1, editor.Unsaved(), "the edit made meanwhile is not in the file")

	assert.Equal(t, 2, download(func() {
		remove("c")
		assert.Equal(t, 3, download(nil))
	}))
	assert.Zero(t, editor.Unsaved(), "an older download that ends later takes nothing back")
}
