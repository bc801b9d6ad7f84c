package remedy

import (
	"errors"
	"fmt"
	"io"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAnErrorKeepsItsRemediesAndIsWordedWhenRead(t *testing.T) {
	err := fmt.Errorf("roads.csv: %w", Errorf("%w; try %v, %v or %v", io.EOF, Snap.To("2"), Junctions.To("crossings"), OtherLayer.To("NAME")))
	require.ErrorIs(t, err, io.EOF)
	require.EqualError(t, err, `roads.csv: EOF; try Options.Snap = 2, Options.Junctions = Crossings or Source.Layer of that file = "NAME"`)
	var mendable interface {
		error
		Remedy() []string
	}
	require.ErrorAs(t, err, &mendable)
	assert.Equal(t, []string{"Options.Snap", "Options.Junctions", "Source.Layer"}, mendable.Remedy())

	assert.Equal(t, io.EOF, errors.Unwrap(mendable))
	require.ErrorAs(t, Errorf("%w; or %v", Errorf("try %v", Nodes), Rings), &mendable)
	assert.Equal(t, []string{"Options.Nodes", "Options.Rings"}, mendable.Remedy())
	assert.Equal(t, "Options.MergeTwins with Options.Snap = 2", Together([]Setting{MergeTwins.To(""), Snap.To("2")}))

	defer WordBy(inGo)
	WordBy(func(s Setting) string { return s.Value })
	assert.EqualError(t, errors.Unwrap(err), "EOF; try 2, crossings or NAME")
}
