package netfile_test

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network/netfile"
)

func marked(mark string) string {
	return `{"type":"Feature","planemsf":` + mark + `,"id":"a","properties":{"op":"delete"},"geometry":null}` + "\n"
}

func TestAPipeIsNotKeptWaitingForTheRestOfAStep(t *testing.T) {
	waiting := iotest.ErrReader(errors.New("the writer is waiting for its answer"))
	reader := netfile.NewEditReader(io.MultiReader(strings.NewReader(marked(`{"part":1,"parts":2}`)), waiting))
	for edit, err := range reader.All() {
		require.NoError(t, err)
		assert.JSONEq(t, `{"op":"delete"}`, string(edit.Feature.Properties))
		require.NoError(t, reader.Err())
		return
	}
	t.Fatal("no edit came")
}

func TestOnlyTheEndOfALogIsForgiven(t *testing.T) {
	const torn = `{"type":"Feature","id":"b`
	for _, c := range []struct {
		text, warning string
		good, bad     int
	}{
		{marked(`{}`) + torn, "line 2: left out the last line", 1, 0},
		{marked(`{}`) + torn + "\x00\x00", "line 2: left out the last line", 1, 0},
		{marked(`{}`) + torn + "\n" + marked(`{}`), "", 2, 1},
		{marked(`{}`) + `{"op":"undo",}`, "", 1, 1},
		{`{"op":"undo"}` + "\n" + torn, "", 1, 1},
		{marked(`{"part":1,"parts":3}`) + marked(`{"part":3,"parts":3}`), "", 2, 0},
		{marked(`{"part":1,"parts":2}`), "only some of its edits were made", 1, 0},
		{marked(`{"version":4,"network":{}}`), "of a later version", 1, 0},
		{marked(`[1]`), "is damaged", 1, 0},
	} {
		reader, count := netfile.NewEditReader(strings.NewReader(c.text)), map[bool]int{}
		for _, err := range reader.All() {
			count[err == nil]++
		}
		warnings := strings.Join(reader.Notes().Warnings(), "")
		assert.Equal(t, []any{c.good, c.bad, c.warning == ""}, []any{count[true], count[false], warnings == ""}, c.text)
		assert.Contains(t, warnings, c.warning)
	}
}
