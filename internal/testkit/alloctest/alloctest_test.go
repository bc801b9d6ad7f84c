package alloctest_test

import (
	"errors"
	"io"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/planemsf/planemsf/internal/testkit/alloctest"
)

var kept []byte

func TestCountsEachAllocationOfTheSecondCall(t *testing.T) {
	rate, cores := runtime.MemProfileRate, runtime.GOMAXPROCS(0)
	for _, want := range []int{0, 1, 7, 50_000} {
		assert.Equal(t, want, alloctest.Count(func() {
			for range want {
				kept = make([]byte, 1000)
			}
		}))
	}
	assert.Equal(t, 1, alloctest.Count(func() { kept = make([]byte, 1) }))
	assert.Equal(t, rate, runtime.MemProfileRate)
	assert.Equal(t, cores, runtime.GOMAXPROCS(0))
}

func TestSeesAnArrayThatKeepsGrowing(t *testing.T) {
	var leak []int
	assert.Positive(t, alloctest.Count(func() {
		for i := range 5000 {
			leak = append(leak, i)
		}
	}))
}

func TestIgnoresTheRuntimesCaches(t *testing.T) {
	calls := 0
	assert.Zero(t, alloctest.Count(func() {
		for range 100_000 * calls { // none in the warm-up
			if errors.Is(io.EOF, io.ErrClosedPipe) {
				t.Fatal("different errors match")
			}
		}
		calls++
	}))
}
