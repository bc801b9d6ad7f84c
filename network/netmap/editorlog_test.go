package netmap_test

import (
	"bytes"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/editlog"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/netmap"
)

const (
	quay = `id,cost,toll,WKT
a,5,7,"LINESTRING(200 200,300 200)"
b,7,5,"LINESTRING(300 200,300 350)"
c,9,9,"LINESTRING(300 350,200 200)"
`
	deleteA     = `{"op":"delete","id":"a"}` + "\n"
	closeCorner = `{"op":"close","geometry":{"type":"Polygon","coordinates":[[[290,340],[310,340],[300,360],[290,340]]]}}` + "\n"
	insertSpur  = `{"op":"insert","id":"spur","cost":1,"geometry":{"type":"LineString","coordinates":[[250,199],[250,100]]}}` + "\n"
)

func networkOf(t *testing.T, text string, opts network.Options) *network.Network {
	n, _, err := netfile.Read(strings.NewReader(text), opts)
	require.NoError(t, err)
	return n
}

func editorOf(t *testing.T, opts network.Options) (*netmap.Editor, *network.Network) {
	n := networkOf(t, quay, opts)
	editor := netmap.NewEditor(n, netmap.EditorOptions{Source: "quay.csv"})
	t.Cleanup(func() { assert.NoError(t, editor.Close()) })
	return editor, n
}

func editsOf(t *testing.T, text string) (edits []network.Edit) {
	for edit, err := range netfile.NewEditReader(strings.NewReader(text)).All() {
		require.NoError(t, err)
		edits = append(edits, edit)
	}
	return edits
}

func applyStep(t *testing.T, editor *netmap.Editor, label editlog.Label, edits string) error {
	return editlog.Of(editor).ApplyStep(label, editsOf(t, edits), nil)
}

func textOf(t *testing.T, editor *netmap.Editor) string {
	var text strings.Builder
	require.NoError(t, editor.WriteEdits(&text))
	return text.String()
}

func TestALogCutAnywhereResumesWithItsWholeSteps(t *testing.T) {
	editor, n := editorOf(t, network.Options{})
	ends, edges := []int{0}, []int{n.Summary().Edges} // after each step
	for _, step := range []string{deleteA + insertSpur, `{"op":"undo"}`, insertSpur + closeCorner + `{"op":"reweight","id":"spur","weight":2}`} {
		require.NoError(t, applyStep(t, editor, editlog.Label{Title: "Cheia é \"má\""}, step))
		ends, edges = append(ends, len(textOf(t, editor))), append(edges, n.Summary().Edges)
	}
	log, path := textOf(t, editor), filepath.Join(t.TempDir(), "log")
	for cut := range len(log) + 1 {
		steps, _ := slices.BinarySearch(ends, cut+2) // a step needs all but its last line break
		whole := ends[steps-1]
		require.NoError(t, os.WriteFile(path, []byte(log[:cut]), 0o600))

		if cut >= strings.Index(log, "\n") { // Nothing shows a reader that less is a log.
			file, err := os.Open(path)
			require.NoError(t, err)
			reader, count := netfile.NewEditReader(file), 0
			for _, err := range reader.All() {
				require.NoError(t, err, cut)
				count++
			}
			require.NoError(t, errors.Join(reader.Err(), file.Close()))
			require.Equal(t, strings.Count(log[:whole], "\n"), count, cut)
			require.Equal(t, cut > whole, reader.Notes().Warnings() != nil, cut)
		}

		resumed, n := editorOf(t, network.Options{})
		_, notes, err := resumed.OpenLog(path)
		require.NoError(t, err, cut)
		require.Equal(t, edges[steps-1], n.Summary().Edges, cut)
		require.Equal(t, cut > whole, strings.Contains(strings.Join(notes.Warnings(), ""), "left out the last"), cut)
		require.Equal(t, log[:whole], textOf(t, resumed), cut)
		if cut%16 == 0 || cut == whole-1 { // each waits for the disk
			require.NoError(t, applyStep(t, resumed, editlog.Label{}, closeCorner))
		}
		require.NoError(t, resumed.Close())
		kept, err := os.ReadFile(path)
		require.NoError(t, err)
		require.Equal(t, textOf(t, resumed), string(kept), cut)
	}
}

func TestAReplayWarnsOnlyOfWhatBearsOnIt(t *testing.T) {
	type options = network.Options
	lines := slices.Collect(strings.Lines(quay))
	reordered, renamed := lines[0]+lines[3]+lines[1]+lines[2], strings.Replace(quay, "\nb,", "\nz,", 1)
	weighed := strings.Replace(insertSpur, "cost", "weight", 1)
	cheap, err := network.ParseFilter("cost<9")
	require.NoError(t, err)
	for name, c := range map[string]struct {
		then, now    options
		roads, edits string
		want         string
	}{
		"the same":               {options{Snap: 2.5}, options{Snap: 2.5, Speeds: "*=30", Lazy: true}, reordered, deleteA + insertSpur, ""},
		"a snap that joins none": {options{Snap: 2.5}, options{}, quay, deleteA + closeCorner, ""},
		"a snap of an insert":    {options{Snap: 2.5}, options{}, quay, closeCorner + insertSpur, "made on quay.csv with Options.Snap = 2.5;"},
		"one more option":        {options{}, options{Snap: 2.5}, quay, insertSpur, "made on quay.csv without Options.Snap;"},
		"costs that are swapped": {options{Weight: "cost"}, options{Weight: "toll"}, quay, deleteA, `with Options.Weight = "cost", whose roads had other costs`},
		"a name in capitals":     {options{Weight: "cost"}, options{Weight: "COST", CRS: network.Planar}, quay, insertSpur, ""},
		"an unused default":      {options{Weight: "cost", DefaultWeight: new(1.0)}, options{Weight: "cost"}, quay, weighed, ""},
		"a filter":               {options{Where: cheap}, options{}, quay, deleteA, `with Options.Where = "cost<9", which had 2 edges`},
		"fewer roads":            {options{}, options{}, lines[0] + lines[1], deleteA, "made on quay.csv, which had 3 edges where this network has 1"},
		"a gap":                  {options{}, options{}, strings.Replace(quay, "(200 200", "(201 200", 1), closeCorner, "whose roads joined otherwise"},
		"a bend":                 {options{Weight: "cost"}, options{Weight: "cost"}, strings.Replace(quay, "(200 200", "(200 200,250 190", 1), closeCorner, "other lengths"},
		"ids that are not used":  {options{}, options{}, renamed, closeCorner + insertSpur, ""},
		"ids that are":           {options{}, options{}, renamed, closeCorner + deleteA, "whose roads had other ids"},
	} {
		t.Run(name, func(t *testing.T) {
			editor, _ := editorOf(t, c.then)
			_, _, err := editor.ReadEdits(strings.NewReader(c.edits))
			require.NoError(t, err)
			log := textOf(t, editor)

			scenario, notes := netfile.ReadScenario(strings.NewReader(log), networkOf(t, c.roads, c.now), network.Filter{})
			require.NoError(t, scenario.Err)
			assert.Equal(t, editsOf(t, c.edits)[0].Feature.Properties, scenario.Edits[0].Feature.Properties)
			path := filepath.Join(t.TempDir(), "log")
			require.NoError(t, os.WriteFile(path, []byte(log), 0o600))
			resumed := netmap.NewEditor(networkOf(t, c.roads, c.now), netmap.EditorOptions{})
			_, _, err = resumed.OpenLog(path)
			require.NoError(t, resumed.Close())
			if c.want == "" {
				assert.NoError(t, err)
				assert.NotContains(t, strings.Join(notes.Warnings(), ""), "made on")
			} else {
				assert.ErrorContains(t, err, strings.TrimSuffix(c.want, ";"))
				assert.Contains(t, strings.Join(notes.Warnings(), ""), c.want)
			}
		})
	}
}

func TestALogNotesTheOptionsOfEachRun(t *testing.T) {
	path := filepath.Join(t.TempDir(), "log")
	require.NoError(t, os.WriteFile(path, []byte("\ufeff"+`{"op":"connected","from":[0,0],"to":[1,1]}`+"\r\n\r\n"+strings.TrimSpace(deleteA)), 0o600))
	for _, run := range []struct {
		snap float64
		edit string
	}{{0, closeCorner}, {2.5, insertSpur}, {2.5, `{"op":"undo"}`}} {
		editor, _ := editorOf(t, network.Options{Snap: run.snap})
		_, _, err := editor.OpenLog(path)
		require.NoError(t, err)
		_, _, err = editor.ReadEdits(strings.NewReader(run.edit))
		require.NoError(t, errors.Join(err, editor.Close()))
	}
	log, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, 2, bytes.Count(log, []byte(`"version":3`)))
	for snap, warnings := range map[float64]int{0: 1, 2.5: 0} {
		editor, _ := editorOf(t, network.Options{Snap: snap})
		edits, notes, err := editor.ReadEdits(bytes.NewReader(log))
		require.NoError(t, err)
		assert.Equal(t, 5, edits)
		assert.Equal(t, warnings, strings.Count(strings.Join(notes.Warnings(), ""), "with Options.Snap = 2.5"))
	}
}

func TestEarlierEditsAreNoOtherNetwork(t *testing.T) {
	editor, _ := editorOf(t, network.Options{})
	_, _, err := editor.ReadEdits(strings.NewReader(closeCorner))
	require.NoError(t, err)
	for weight, warnings := range map[string]int{"": 0, "cost": 1} {
		n := networkOf(t, quay, network.Options{Weight: weight})
		_, err = n.Delete("a")
		require.NoError(t, err)
		_, notes := netfile.ReadScenario(strings.NewReader(textOf(t, editor)), n, network.Filter{})
		assert.Len(t, notes.Warnings(), warnings)
	}
}

func TestAReplaySaysThatItListsOnlySomeDoubts(t *testing.T) {
	var edits strings.Builder
	for i := range 102 {
		fmt.Fprintf(&edits, `{"op":"insert","id":"s%d","geometry":{"type":"LineString","coordinates":[[%d.5,200],[%[2]d.5,100]]}}{"op":"undo"}`, i, 210+i%80)
	}
	editor, _ := editorOf(t, network.Options{})
	_, notes, err := editor.ReadEdits(strings.NewReader(edits.String()))
	require.NoError(t, err)
	warnings := notes.Warnings()
	require.Len(t, warnings, 101)
	assert.Contains(t, warnings[100], "more edits are in doubt, from edit 201 on")
}

func TestALogOfANetworkWithoutPositions(t *testing.T) {
	const links = "id,u,v,cost\na,1,2,5\nb,2,3,7\n"
	opts := network.Options{Nodes: "u,v", Weight: "cost"}
	editor := netmap.NewEditor(networkOf(t, links, opts), netmap.EditorOptions{})
	_, _, err := editor.ReadEdits(strings.NewReader(deleteA))
	require.NoError(t, err)
	for roads, warnings := range map[string]int{links: 0, strings.Replace(links, "7", "8", 1): 1} {
		_, notes := netfile.ReadScenario(strings.NewReader(textOf(t, editor)), networkOf(t, roads, opts), network.Filter{})
		assert.Len(t, notes.Warnings(), warnings)
	}
}

func TestAStepIsMadeWholeOrNotAtAll(t *testing.T) {
	editor, n := editorOf(t, network.Options{})
	require.NoError(t, applyStep(t, editor, editlog.Label{Input: "plan"}, insertSpur+deleteA))
	log, edges := textOf(t, editor), slices.Collect(n.Edges())
	const bad = `{"op":"undo"}{"op":"undo"}` + closeCorner + `{"op":"delete","id":"spur"}`
	require.ErrorIs(t, applyStep(t, editor, editlog.Label{}, bad), network.ErrUnknownID)
	assert.Equal(t, log, textOf(t, editor))
	assert.Equal(t, edges, slices.Collect(n.Edges()))
	assert.False(t, editlog.Of(editor).Logged("", editsOf(t, bad)))
	assert.True(t, editlog.Of(editor).Logged("plan", nil))

	forgetful, _ := editorOf(t, network.Options{UndoLimit: network.NoUndo})
	require.Error(t, applyStep(t, forgetful, editlog.Label{}, deleteA+deleteA))
	assert.ErrorContains(t, applyStep(t, forgetful, editlog.Label{}, insertSpur), "start again from the log")
}

func TestALogHasOneWriter(t *testing.T) {
	path := filepath.Join(t.TempDir(), "log")
	first, n := editorOf(t, network.Options{})
	second, _ := editorOf(t, network.Options{})
	_, _, err := first.OpenLog(path)
	require.NoError(t, err)
	_, _, err = second.OpenLog(path)
	require.ErrorContains(t, err, "another server is writing to it")

	if os.Remove(path) != nil {
		t.Skip("this system lets nobody remove an open file")
	}
	answer := httptest.NewRecorder()
	first.ServeHTTP(answer, httptest.NewRequest(http.MethodPost, "http://localhost/api/edits", strings.NewReader(deleteA)))
	assert.Contains(t, answer.Body.String(), "it has been moved, deleted or changed")
	assert.Equal(t, 3, n.Summary().Edges)
}
