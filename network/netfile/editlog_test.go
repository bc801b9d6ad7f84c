package netfile_test

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/editlog"
	"github.com/planemsf/planemsf/network"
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

// The step is longer than the reader's buffer, in which the digits of its positions lie.
func TestTheEditsOfAStepKeepTheirDigitsWhileTheyWait(t *testing.T) {
	const parts = 200
	n, _, err := netfile.Read(strings.NewReader(`{"type":"LineString","coordinates":[[0,0],[1,1]]}`), network.Options{Rings: true})
	require.NoError(t, err)
	var log strings.Builder
	for i := range parts {
		shape := []string{`"Polygon","coordinates":[[[0,0],[1,0],[1.%03d0,1],[0,0]]]`, `"LineString","coordinates":[[5,5],[1.%03d0,6]]`}[i%2]
		fmt.Fprintf(&log, `{"type":"Feature","planemsf":{"part":%d,"parts":%d},"properties":{"op":"insert","note":%q},"geometry":{"type":`+shape+"}}\n",
			i+1, parts, strings.Repeat("x", 10_000), i)
	}
	reader, count := netfile.NewEditReader(strings.NewReader(log.String())).For(n), 0
	editlog.Of(reader).WholeSteps = true
	for edit, err := range reader.All() {
		require.NoError(t, err)
		require.Contains(t, string(edit.Feature.Lines[0].Text), fmt.Sprintf("[1.%03d0,", count))
		count++
	}
	assert.Equal(t, parts, count)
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
