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

func TestTheComparedPropertiesAreKnown(t *testing.T) {
	where, err := ParseFilter("a>1 OR b", "c=1 AND d<=2")
	require.NoError(t, err)
	r, err := Parse(Options{Where: where, Existing: "e>=3"})
	require.NoError(t, err)
	all, numbers := r.Tested()
	assert.Equal(t, [2][]string{{"e", "a", "b", "c", "d"}, {"e", "a", "d"}}, [2][]string{all, numbers})
}

func TestExistingMayNameAValueThatLooksLikeAnOperator(t *testing.T) {
	r, err := Parse(Options{Existing: "load=<5t"})
	require.NoError(t, err)
	assert.True(t, r.IsExisting([]byte(`{"load":"<5t"}`)))
	assert.False(t, r.IsExisting([]byte(`{"load":4}`)))
}
