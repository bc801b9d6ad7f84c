package mapserver

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"
	"sync"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The race detector fails this test if an id in CSV is looked up outside the lock.
func TestEditsAreReadWhileOthersArePosted(t *testing.T) {
	const rounds = 200
	s := newTown(t)
	var posting sync.WaitGroup
	posting.Go(func() {
		for i := range rounds {
			road := fmt.Sprintf(`{"op":"insert","id":"new-%d","geometry":{"type":"LineString","coordinates":[[1,0.%[1]d],[2,0.%[1]d]]}}`, i)
			assert.Equal(t, http.StatusOK, post(s, road).Code)
		}
	})
	edits, _, err := s.ReadEdits(iotest.OneByteReader(strings.NewReader("id,weight\n" + strings.Repeat("town-bridge,5\n", rounds))))
	posting.Wait()
	require.NoError(t, err)
	assert.Equal(t, rounds, edits)
	assertReplays(t, s)
}

func TestASlowFileHoldsUpNoRequest(t *testing.T) {
	s := newTown(t)
	input, output := io.Pipe()
	var reading sync.WaitGroup
	reading.Go(func() {
		_, _, err := s.ReadEdits(input)
		assert.NoError(t, err)
	})
	_, err := io.WriteString(output, `{"op":"reweight","id":"town-bridge",`)
	require.NoError(t, err)
	assert.Equal(t, http.StatusOK, ask(s, http.MethodGet, "/api/summary", "").Code)
	_, err = io.WriteString(output, `"weight":5}`)
	require.NoError(t, errors.Join(err, output.Close()))
	reading.Wait()
}
