package sites

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTheSourceOrTheMostSitesAreServed(t *testing.T) {
	components := []int{0, 0, 0, 3, 2, 1, 1, 2}
	assert.Equal(t, []Status{TooFar, TooFar, TooFar, CutOff, Joined, CutOff, CutOff, Joined}, Statuses(components, None))
	assert.Equal(t, []Status{TooFar, TooFar, TooFar, Joined, CutOff, CutOff, CutOff, CutOff}, Statuses(components, 3))
}
