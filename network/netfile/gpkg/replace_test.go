package gpkg

import (
	"bytes"
	"compress/gzip"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network/netfile"
)

var newRoads = layerOf("roads", row(`{}`, a, c))

func stored(t *testing.T, name string, content []byte) string {
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, content, 0o600))
	return path
}

func contentOf(t *testing.T, path string) []byte {
	content, err := os.ReadFile(path)
	require.NoError(t, err)
	return content
}

// assertKept checks that the file is refused, early and late, and that nothing in its folder changes.
func assertKept(t *testing.T, path, reason string) {
	t.Helper()
	content := contentOf(t, path)
	before, _ := os.ReadDir(filepath.Dir(path))
	assert.ErrorContains(t, netfile.CheckFile(path), reason)
	assert.ErrorContains(t, netfile.WriteFile(path, newRoads), reason)
	assert.True(t, bytes.Equal(content, contentOf(t, path)), "the file has changed")
	after, _ := os.ReadDir(filepath.Dir(path))
	assert.Len(t, after, len(before))
}

func assertReplaced(t *testing.T, path string) {
	t.Helper()
	require.NoError(t, netfile.WriteFile(path, newRoads))
	assert.True(t, bytes.Equal(written(t, newRoads), contentOf(t, path)), "the file is not the new one")
}

// ourFiles returns one of today and those of a release, which have no seal.
func ourFiles(t *testing.T) map[string][]byte {
	today := layerOf("roads", row(`{"name":"High Street","buses":[1]}`, a, b), row(`{}`, b, c))
	today.Beside = []netfile.Layer{layerOf("prices", row(`{"cost":1}`))}
	const released = "../../../testdata/released/4cb5a48/"
	return map[string][]byte{"today": written(t, today), "all": contentOf(t, released+"all.gpkg"), "layout": contentOf(t, released+"layout.gpkg")}
}

func TestOurFilesAreReplacedAlsoAfterALook(t *testing.T) {
	const editModeInQGIS = "PRAGMA journal_mode = WAL; UPDATE gpkg_contents SET min_x = min_x - 1e-6; PRAGMA journal_mode = DELETE"
	for _, file := range ourFiles(t) {
		for _, look := range []string{"", "PRAGMA journal_mode = WAL", editModeInQGIS} {
			assertReplaced(t, stored(t, "a.gpkg", changed(t, file, look)))
		}
	}
	assertReplaced(t, stored(t, "a.gpkg", changed(t, ourFiles(t)["today"], "PRAGMA page_size = 512; VACUUM")))
	assertReplaced(t, stored(t, "empty.gpkg", nil))
}

func TestWhatOthersWroteIsKept(t *testing.T) {
	const changes = "those changes would be lost"
	for name, file := range ourFiles(t) {
		for statements, reason := range map[string]string{
			"CREATE TABLE qgis_projects (name, content); CREATE TABLE layer_styles (qml)": `["qgis_projects" "layer_styles"] would be lost`,
			"CREATE VIEW long AS SELECT * FROM roads":                                     `["long"] would be lost`,
			"UPDATE gpkg_contents SET last_change = '2020-01-01T00:00:00.000Z'":           `["roads"`,
			"UPDATE gpkg_contents SET description = 'Surveyed in May'":                    `["roads"`,
			"CREATE TABLE gpkg_metadata (metadata)":                                       changes,
			"CREATE TABLE rtree_notes (note)":                                             changes,
			"CREATE INDEX mine ON roads (name)":                                           changes,
			"ALTER TABLE roads ADD note TEXT":                                             changes,
			"ALTER TABLE roads RENAME name TO street":                                     changes,
			"DELETE FROM roads WHERE fid = 1":                                             changes,
			"UPDATE gpkg_spatial_ref_sys SET definition = 'mine'":                         changes,
			"DROP TABLE gpkg_contents":                                                    "no GeoPackage",
		} {
			t.Run(name+" "+statements, func(t *testing.T) {
				assertKept(t, stored(t, "a.gpkg", changed(t, file, statements)), reason)
			})
		}
	}
	edited := changed(t, ourFiles(t)["today"], "PRAGMA journal_mode = WAL; UPDATE prices SET cost = 2")
	assertKept(t, stored(t, "a.gpkg", edited), changes)
}

func TestUnknownAndDamagedFilesAreKeptUntilRemoved(t *testing.T) {
	for _, file := range ourFiles(t) {
		for _, content := range [][]byte{[]byte("notes"), file[:50], file[:len(file)/2], slices.Concat(file[:8192], make([]byte, len(file)-8192))} {
			path := stored(t, "a.gpkg", content)
			assertKept(t, path, "remove the file first")
			require.NoError(t, os.Remove(path))
			assertReplaced(t, path)
		}
	}
}

func TestAGzippedFileIsJudgedByItsContent(t *testing.T) {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write(changed(t, written(t, newRoads), "CREATE TABLE notes (note)"))
	require.NoError(t, w.Close())
	assertKept(t, stored(t, "a.gpkg.gz", packed.Bytes()), `["notes"] would be lost`)
	assertKept(t, stored(t, "a.gpkg.gz", packed.Bytes()[:100]), "cannot be unpacked")

	path := stored(t, "a.gpkg.gz", nil)
	require.NoError(t, netfile.WriteFile(path, newRoads))
	assert.NoError(t, netfile.WriteFile(path, newRoads))
}

func TestAFileInUseIsKeptUntilClosed(t *testing.T) {
	for _, use := range []string{
		"PRAGMA journal_mode = WAL; SELECT * FROM roads",
		"PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = WAL; SELECT * FROM roads",
		"BEGIN; SELECT * FROM roads",
		"BEGIN IMMEDIATE",
		"BEGIN; DELETE FROM roads",
	} {
		path, db := onDisk(t, ourFiles(t)["today"], use)
		assertKept(t, path, "close it")
		if link := filepath.Join(t.TempDir(), "link.gpkg"); os.Symlink(path, link) == nil {
			assertKept(t, link, "close it")
		}
		require.NoError(t, db.Close())
		assertReplaced(t, path)
	}
}

func TestALogIsRefusedEvenWithoutItsFile(t *testing.T) {
	for _, suffix := range []string{"-wal", "-shm", "-journal"} {
		log := stored(t, "a.gpkg"+suffix, nil)
		assert.ErrorContains(t, netfile.WriteFile(log[:len(log)-len(suffix)], newRoads), log+" shows")
	}
}

func TestAnIdleProgramIsFound(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux names the processes that have a file open")
	}
	path := stored(t, "a.gpkg", ourFiles(t)["today"])
	f, err := os.Open(path)
	require.NoError(t, err)
	defer func() { _ = f.Close() }()
	idle := exec.CommandContext(t.Context(), "sleep", "600")
	idle.Stdin = f
	require.NoError(t, idle.Start())
	assertKept(t, path, "the program sleep")
	require.NoError(t, idle.Process.Kill())
	require.Error(t, idle.Wait())
	assertReplaced(t, path)
}

func TestWhatIsSavedDuringTheWorkIsKept(t *testing.T) {
	path := stored(t, "a.gpkg", written(t, newRoads))
	saved := changed(t, contentOf(t, path), "CREATE TABLE notes (note)")
	slow := netfile.Layer{Rows: func(func(netfile.Row) bool) { assert.NoError(t, os.WriteFile(path, saved, 0o600)) }}
	require.ErrorContains(t, netfile.WriteFile(path, slow), `["notes"] would be lost`)
	assert.Equal(t, saved, contentOf(t, path))
}

func TestALayerThatFailsLeavesTheOldFile(t *testing.T) {
	path := stored(t, "a.gpkg", written(t, newRoads))
	require.ErrorContains(t, netfile.WriteFile(path, layerOf("roads", row(`{}`, a, b), netfile.Row{})), "position")
	assert.Equal(t, written(t, newRoads), contentOf(t, path))
}
