//go:build unix

package main

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
)

const (
	closeWestRoad = `{"op":"delete","id":"west-road"}`
	twoFloods     = "WKT\n\"POLYGON((-11.995 52.004,-11.985 52.004,-11.985 52.007,-11.995 52.004))\"\n\"POLYGON((-11.98 52,-11.975 52,-11.975 52.003,-11.98 52))\"\n"
)

// inTown goes to a folder with the town and a flood, and returns that of the logs.
func inTown(t *testing.T) (state string) {
	town, edits := contentOf(t, "../../testdata/town.geojson"), contentOf(t, "../../testdata/town.edits.geojsonl")
	t.Chdir(t.TempDir())
	for name, content := range map[string][]byte{"town.geojson": town, "edits.geojsonl": edits, "flood.csv": []byte(twoFloods)} {
		require.NoError(t, os.WriteFile(name, content, 0o600))
	}
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	return filepath.Join(os.Getenv("XDG_STATE_HOME"), "planemsf")
}

// A server is a process that serves the town.
type server struct {
	URL, Log string
	Edges    int
	process  *exec.Cmd
	stderr   strings.Builder
}

func serveTown(t *testing.T, flags ...string) *server {
	return startServer(t, exec.CommandContext(t.Context(), "planemsf", append([]string{"serve", "town.geojson", "--json"}, flags...)...))
}

func startServer(t *testing.T, process *exec.Cmd) *server {
	s := &server{process: process}
	process.Stderr = &s.stderr
	stdout, err := process.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, process.Start())
	t.Cleanup(func() { s.end(os.Kill) })
	if err := json.NewDecoder(stdout).Decode(s); err != nil {
		t.Fatal(s.end(os.Kill))
	}
	return s
}

// end returns what the server has printed on standard error.
func (s *server) end(signal os.Signal) string {
	_ = s.process.Process.Signal(signal)
	_ = s.process.Wait()
	return s.stderr.String()
}

// ask posts a body, or gets if there is none. The status is 0 if no whole answer came.
func (s *server) ask(path, body string) (status int, answer string) {
	send := http.Get
	if body != "" {
		send = func(url string) (*http.Response, error) {
			return http.Post(url, "application/json", strings.NewReader(body))
		}
	}
	response, err := send(s.URL + path)
	if err != nil {
		return 0, ""
	}
	text, err := io.ReadAll(response.Body)
	if errors.Join(err, response.Body.Close()) != nil {
		return 0, ""
	}
	return response.StatusCode, string(text)
}

func (s *server) edit(t *testing.T, edit string) {
	status, answer := s.ask("api/edits", edit)
	require.Equal(t, http.StatusOK, status, answer)
}

func (s *server) get(path string) string {
	_, answer := s.ask(path, "")
	return answer
}

// refusalOf runs a serve that must not start, and returns why.
func refusalOf(t *testing.T, flags ...string) string {
	var printed strings.Builder
	process := exec.CommandContext(t.Context(), "planemsf", append([]string{"serve", "town.geojson", "--json"}, flags...)...)
	process.Stderr = &printed
	stdout, err := process.StdoutPipe()
	require.NoError(t, errors.Join(err, process.Start()))
	started, _ := stdout.Read(make([]byte, 1))
	if started > 0 {
		_ = process.Process.Kill()
	}
	require.Error(t, process.Wait())
	require.Zero(t, started, "the server started")
	return printed.String()
}

func TestNoAnsweredEditIsLostToAKill(t *testing.T) {
	const kills, clients = 12, 4
	inTown(t)
	random := rand.New(rand.NewPCG(1, 2))
	var answered []string
	for round := range kills {
		s := serveTown(t, "--log", "log", "--close", "flood.csv")
		done := make(chan string)
		var load sync.WaitGroup
		for client := range clients {
			load.Go(func() {
				for i := 0; ; i++ {
					id := fmt.Sprintf("road-%d-%d-%d", round, client, i)
					road := fmt.Sprintf(`{"op":"insert","id":%q,"note":%q,"geometry":{"type":"LineString","coordinates":[[%d,%d],[1,0.%d1]]}}`,
						id, strings.Repeat("x", 3000*client), round, client, i)
					if status, _ := s.ask("api/edits", road); status != http.StatusOK {
						return
					}
					done <- id
				}
			})
		}
		go func() { load.Wait(); close(done) }()
		left := 1 + random.IntN(30)
		for id := range done {
			if answered, left = append(answered, id), left-1; left == 0 {
				require.NoError(t, s.process.Process.Kill())
			}
		}
		require.LessOrEqual(t, left, 0, s.end(os.Kill))
	}
	s := serveTown(t, "--log", "log", "--close", "flood.csv")
	forest := s.get("api/forest")
	for _, id := range answered {
		status, answer := s.ask("api/impact?edge="+id+"%231", "")
		require.Equal(t, http.StatusOK, status, answer)
	}
	assert.Equal(t, string(contentOf(t, "log")), s.get("api/edits"))
	assert.Equal(t, 2, strings.Count(s.get("api/edits"), `"op":"close"`))
	runJSON(t, "apply", "town.geojson", "log", "--verify", "-o", "forest.geojson")
	assert.Equal(t, forest, string(contentOf(t, "forest.geojson")))
}

func TestTheNextServeSaysHowToResume(t *testing.T) {
	state := inTown(t)
	logs := func() []string {
		found, _ := filepath.Glob(filepath.Join(state, "*"))
		return found
	}
	serveTown(t).end(os.Kill)
	assert.NotContains(t, serveTown(t, "--close", "flood.csv").end(os.Interrupt), "earlier run")
	assert.Empty(t, logs(), "a run with no edit leaves nothing")

	first := serveTown(t, "--edits", "edits.geojsonl")
	first.edit(t, closeWestRoad)
	want := first.get("api/forest")
	assert.NotContains(t, serveTown(t).end(os.Interrupt), "earlier run", "that log is in use")
	first.end(os.Kill)
	assert.Equal(t, []string{first.Log}, logs())
	assert.Regexp(t, `an earlier run on this file made 5 edits, .*; to resume it, add --log `+first.Log+"\n", serveTown(t).end(os.Interrupt))

	for _, flags := range [][]string{{"--log", first.Log}, {"--log", first.Log, "--edits", "edits.geojsonl"}} {
		again := serveTown(t, flags...)
		assert.Equal(t, want, again.get("api/forest"))
		assert.Contains(t, again.end(os.Interrupt), "resumed 5 edits")
	}
	assert.Equal(t, 5, bytes.Count(contentOf(t, first.Log), []byte("\n")))

	second := serveTown(t)
	second.edit(t, closeWestRoad)
	second.end(os.Kill)
	assert.Contains(t, serveTown(t).end(os.Interrupt), second.Log+" (that folder also has 1 older log of it)")
}

func TestServeWithoutAStateFolderSaysSo(t *testing.T) {
	inTown(t)
	file, _ := filepath.Abs("town.geojson")
	t.Setenv("XDG_STATE_HOME", file)
	t.Setenv("TMPDIR", t.TempDir())
	s := serveTown(t)
	s.edit(t, closeWestRoad)
	assert.Regexp(t, "the state folder: .* not a directory, so the log is a temporary file; --log FILE", s.end(os.Kill))
	assert.Contains(t, string(contentOf(t, s.Log)), "west-road")

	t.Setenv("TMPDIR", file)
	s = serveTown(t)
	s.edit(t, closeWestRoad)
	assert.Regexp(t, `(?s)only printed when you stop the server; --log FILE.*"id":"west-road"`, s.end(os.Interrupt))
}

func TestAHazardIsClosedOnlyOnce(t *testing.T) {
	inTown(t)
	whole := serveTown(t).Edges
	s := serveTown(t, "--log", "log", "--close", "flood.csv")
	require.Less(t, s.Edges, whole)
	s.edit(t, `{"op":"insert","id":"causeway","geometry":{"type":"LineString","coordinates":[[-11.99,52.003],[-11.986,52.0045]]}}`)
	want := s.get("api/forest")
	s.end(os.Kill)
	log := string(contentOf(t, "log"))
	assert.Contains(t, log, `"title":"flood.csv"`)

	var unmarked strings.Builder // as a release wrote it
	for line := range strings.Lines(log) {
		var feature map[string]json.RawMessage
		require.NoError(t, json.Unmarshal([]byte(line), &feature))
		delete(feature, "planemsf")
		require.NoError(t, json.NewEncoder(&unmarked).Encode(feature))
	}
	require.NoError(t, errors.Join(os.WriteFile("old", []byte(unmarked.String()), 0o600), os.Rename("flood.csv", "moved.csv")))
	for _, flags := range [][]string{{"--log", "log"}, {"--edits", "log"}, {"--log", "old"}, {"--edits", "old"}} {
		s = serveTown(t, append(flags, "--close", "moved.csv")...)
		assert.Equal(t, want, s.get("api/forest"), flags)
		assert.Contains(t, s.end(os.Interrupt), "not closed again")
	}
	assert.Equal(t, log, string(contentOf(t, "log")))

	var printed strings.Builder
	require.Zero(t, run([]string{"inspect", "town.geojson", "--edits", "log", "--close", "moved.csv"}, newConsole(nil, io.Discard, &printed)))
	assert.Contains(t, printed.String(), "log has closed there already, and --close took 1 edge that it had left open")

	s = serveTown(t, "--log", "log", "--close", "moved.csv", "--close-where", "!bridge")
	assert.NotEqual(t, want, s.get("api/forest"))
	assert.Contains(t, s.end(os.Interrupt), "closed on top of its edits")
}

// The closure of a raster depends on the roads that are open, so its edit cannot show that the log has it.
func TestARasterIsClosedOnlyOnce(t *testing.T) {
	const roads = "WKT\n\"LINESTRING(10 50,90 50)\"\n\"LINESTRING(110 50,190 50)\"\n"
	raster := contentOf(t, "../../network/netfile/geotiff/testdata/depth.tif")
	inTown(t)
	require.NoError(t, errors.Join(os.WriteFile("depth.tif", raster, 0o600), os.WriteFile("town.geojson", []byte(roads), 0o600)))
	flags := []string{"--log", "log", "--close", "depth.tif", "--crs", "EPSG:32633"}
	s := serveTown(t, flags...)
	require.Equal(t, 1, s.Edges)
	s.end(os.Kill)
	assert.Contains(t, serveTown(t, flags...).end(os.Kill), "not closed again")

	const shifted = "<PAMDataset><GeoTransform>100,100,0,100,0,-100</GeoTransform></PAMDataset>"
	require.NoError(t, os.WriteFile("depth.tif.aux.xml", []byte(shifted), 0o600))
	assert.Zero(t, serveTown(t, flags...).Edges, "it now lies on the other road")
}

func TestAHazardGoesByTheFilesBesideIt(t *testing.T) {
	t.Chdir(t.TempDir())
	for file, beside := range map[string]string{"a.gpkg": "a.gpkg-wal", "b.tif": "b.wld", "c.tif": "c.tifw", "D.SHP": "D.DBF", "e.shp": "e.cpg"} {
		require.NoError(t, os.WriteFile(file, []byte("areas"), 0o600))
		alone := digestOf(file, network.Filter{})
		require.NoError(t, os.WriteFile(beside, []byte("more"), 0o600))
		assert.NotEqual(t, alone, digestOf(file, network.Filter{}), beside)
	}
}

func TestAFullDiskRefusesTheEdit(t *testing.T) {
	inTown(t)
	s := startServer(t, exec.CommandContext(t.Context(), "sh", "-c", "ulimit -f 2 && exec planemsf serve town.geojson --json --log log"))
	s.edit(t, closeWestRoad)
	forest, log := s.get("api/forest"), string(contentOf(t, "log"))
	for _, op := range []string{`"op":"delete","id":"town-bridge"`, `"op":"undo"`} {
		status, answer := s.ask("api/edits", fmt.Sprintf(`{%s,"note":%q}`, op, strings.Repeat("x", 3000)))
		assert.Equal(t, http.StatusInsufficientStorage, status)
		assert.Contains(t, answer, "the edit was not made: cannot write to the log log: file too large")
		assert.Equal(t, []string{forest, log, log}, []string{s.get("api/forest"), s.get("api/edits"), string(contentOf(t, "log"))})
	}
	s.edit(t, `{"op":"undo"}`)
	s.end(os.Kill)
	assert.Equal(t, serveTown(t).Edges, serveTown(t, "--log", "log").Edges)
}

func TestALogIsRefusedAndLeftAlone(t *testing.T) {
	inTown(t)
	s := serveTown(t, "--log", "log", "--merge-twins", "--junctions", "ends")
	s.edit(t, closeWestRoad)
	assert.Contains(t, refusalOf(t, "--log", "log"), "another server is writing to it")
	s.end(os.Kill)

	var zipped bytes.Buffer
	zipper := gzip.NewWriter(&zipped)
	_, err := zipper.Write([]byte(closeWestRoad + "\n"))
	require.NoError(t, errors.Join(err, zipper.Close(), os.Symlink("town.geojson", "link"), os.WriteFile("zipped", zipped.Bytes(), 0o600),
		os.WriteFile("collection", []byte(`{"type":"FeatureCollection","features":[]}`), 0o600),
		os.WriteFile("typo", []byte(closeWestRoad+"\n"+`{"op":"undo",}`), 0o600)))
	for flags, cause := range map[string]string{
		"--log log --snap 2": "made on town.geojson with --junctions ends --merge-twins and without --snap, which had",
		"--log log --merge-twins --junctions ends --edits edits.geojsonl": "leave out --edits to resume",
		"--log link":                        "is also an input",
		"--log flood.csv --close flood.csv": "is also an input",
		"--log log --edits log":             "is also an input",
		"--log flood.csv":                   "line 1: it is not a log",
		"--log typo":                        "line 2: invalid character '}'",
		"--log zipped":                      "it is not a log",
		"--log collection":                  "it is not a log",
	} {
		path := strings.Fields(flags)[1]
		before := contentOf(t, path)
		assert.Contains(t, refusalOf(t, strings.Fields(flags)...), cause)
		assert.Equal(t, before, contentOf(t, path))
	}
	assert.Contains(t, refusalOf(t, "--log", "."), "it is not a plain file")
	assert.Contains(t, refusalOf(t, "--log", "new", "--close", "missing.csv"), "cannot read missing.csv")
	assert.NoFileExists(t, "new")

	// The advice works.
	assert.Contains(t, serveTown(t, "--edits", "log", "--log", "new").end(os.Kill), "warning: log: the edits were made on town.geojson with")
	assert.NotContains(t, serveTown(t, "--log", "new").end(os.Kill), "warning")
	assert.NotContains(t, serveTown(t, "--log", "log", "--junctions", "ends", "--merge-twins").end(os.Kill), "warning")
	assert.Contains(t, serveTown(t, "--edits", "zipped", "--log", "unzipped").get("api/edits"), "west-road")
}
