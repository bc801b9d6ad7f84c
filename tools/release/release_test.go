package main

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"
)

var archives = flag.Bool("archives", false, "build an archive and run the command in it")

func TestArchiveRunsTheMainJob(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("unpacks a tar file")
	}
	if !*archives {
		t.Skip("compiles the command afresh; -archives runs it")
	}
	t.Chdir("../..")
	dir, folder := t.TempDir(), "planemsf-v9.9.9-"+runtime.GOOS+"-"+runtime.GOARCH
	require.NoError(t, release("v9.9.9", dir, []platform{{runtime.GOOS, runtime.GOARCH}}))
	t.Chdir(dir)
	read := func(path string) []byte {
		data, err := os.ReadFile(path)
		require.NoError(t, err)
		return data
	}
	run := func(name string, args ...string) string {
		out, err := exec.Command(name, args...).CombinedOutput()
		require.NoError(t, err, "%s", out)
		return string(out)
	}
	archive, plugin := folder+".tar.gz", "planemsf-qgis-v9.9.9-"+runtime.GOOS+"-"+runtime.GOARCH+".zip"
	sum := func(name string) string { return fmt.Sprintf("%x  %s\n", sha256.Sum256(read(name)), name) }
	require.Equal(t, sum(archive)+sum(plugin), string(read("SHA256SUMS")))
	run("tar", "xzf", archive)
	t.Chdir(filepath.Join(dir, folder))
	require.Equal(t, "planemsf v9.9.9\n", run("./planemsf", "--version"))
	require.Contains(t, run("./planemsf", "apply", "testdata/town.geojson", "testdata/town.edits.geojsonl", "--verify", "--json"), `"verified":true`)
	require.Contains(t, string(read("THIRD-PARTY.txt")), "== gonum.org/v1/gonum: LICENSE")
	require.Contains(t, string(read("THIRD-PARTY.txt")), "EPSG Geodetic Parameter Dataset")
}

func TestWindowsGetsAZip(t *testing.T) {
	name, archive, err := pack("p", fstest.MapFS{"docs/a.md": {Data: []byte("text")}}, platform{"windows", "amd64"})
	require.NoError(t, err)
	require.Equal(t, "p.zip", name)
	files, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	require.NoError(t, err)
	text, err := fs.ReadFile(files, "p/docs/a.md")
	require.NoError(t, err)
	require.Equal(t, "text", string(text))
}

func TestPluginHoldsTheCommandAndItsVersion(t *testing.T) {
	t.Chdir("../..")
	archived := fstest.MapFS{"planemsf.exe": {Data: []byte("binary")}, "LICENSE": {}, noticesName: {}, "README.md": {}}
	files, err := pluginContents("v1.2.3", platform{"windows", "arm64"}, archived)
	require.NoError(t, err)
	require.Equal(t, "binary", string(files["planemsf.exe"].Data))
	require.Contains(t, string(files["metadata.txt"].Data), "\nversion=1.2.3\n")
	require.Contains(t, files, "__init__.py")
	require.Contains(t, files, noticesName)
	require.NotContains(t, files, "README.md")
}

func TestVersionIsOneWord(t *testing.T) {
	require.ErrorContains(t, release("v1 -X", t.TempDir(), nil), "may hold only")
}
