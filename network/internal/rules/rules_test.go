package rules

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network/internal/fault"
)

func TestListsAreParsedWithoutTheirSpaces(t *testing.T) {
	r, err := Parse(Options{Nodes: " u , v ", Levels: "lo, hi"})
	require.NoError(t, err)
	assert.Equal(t, [2]string{"u", "v"}, r.Nodes)
	assert.Equal(t, []string{"lo", "hi"}, r.Levels.Properties())
	assert.False(t, r.JoinsInner())
}

func TestOptionsThatCannotWorkAreRefused(t *testing.T) {
	for _, o := range []Options{
		{Nodes: "u"}, {Nodes: "u,v,w"}, {Nodes: "u,v", Snap: 1}, {Weight: "a", Rate: "b"}, {Rates: "a=1"},
		{Rate: "c", Rates: "a=1,A=2"}, {Existing: "=yes"}, {Snap: math.NaN()}, {FromPoints: true, Weight: "w"},
	} {
		r, err := Parse(o)
		require.ErrorIs(t, err, fault.ErrBadOption, "%+v", o)
		assert.NotNil(t, r)
	}
}
