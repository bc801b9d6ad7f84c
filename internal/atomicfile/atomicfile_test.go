package atomicfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func writeNew(w io.Writer) error {
	_, err := io.WriteString(w, "new")
	return err
}

func contents(t *testing.T, dir string) map[string]string {
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	files := map[string]string{}
	for _, e := range entries {
		text, err := os.ReadFile(filepath.Join(dir, e.Name()))
		require.NoError(t, err)
		files[e.Name()] = string(text)
	}
	return files
}

func TestOldFileIsWholeUntilTheEnd(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "a")
	require.NoError(t, os.WriteFile(path, []byte("old"), 0o600))
	full := errors.New("disk full")
	err := Write(File{Path: path, Fill: func(w io.Writer) error {
		require.NoError(t, writeNew(w))
		assert.Equal(t, "old", contents(t, dir)["a"], "what a kill would leave")
		return full
	}})
	require.ErrorIs(t, err, full)
	assert.Equal(t, map[string]string{"a": "old"}, contents(t, dir))

	require.NoError(t, Write(File{Path: path, Fill: writeNew}))
	assert.Equal(t, map[string]string{"a": "new"}, contents(t, dir))
}

func TestKeepsLinksAndPermissions(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs Unix permissions and links")
	}
	dir := t.TempDir()
	target, link := filepath.Join(dir, "target"), filepath.Join(dir, "link")
	require.NoError(t, os.Symlink("target", link))
	require.NoError(t, Write(File{Path: link, Fill: writeNew}))
	require.NoError(t, os.Chmod(target, 0o660))
	require.NoError(t, Write(File{Path: link, Fill: writeNew}))

	info, err := os.Lstat(target)
	require.NoError(t, err)
	assert.Equal(t, os.FileMode(0o660), info.Mode())
	_, err = os.Readlink(link)
	assert.NoError(t, err)
}

func TestProbe(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, Probe(File{Path: filepath.Join(dir, "a"), Fill: writeNew}))
	assert.Empty(t, contents(t, dir))
	require.Error(t, Probe(File{Path: dir, Fill: writeNew}))

	err := Probe(File{Path: filepath.Join(dir, "missing", "a"), Fill: writeNew})
	require.ErrorIs(t, err, os.ErrNotExist)
	assert.NotContains(t, err.Error(), ".tmp")
}

func TestNoFileIsReplacedUnlessAllAre(t *testing.T) {
	for name, fail := range map[string]func(last string) error{
		"filling":  func(string) error { return errors.New("disk full") },
		"renaming": func(last string) error { return os.Mkdir(last, 0o700) },
	} {
		t.Run(name, func(t *testing.T) {
			dir, last := t.TempDir(), filepath.Join(t.TempDir(), "last")
			replaced, removed := filepath.Join(dir, "replaced"), filepath.Join(dir, "removed")
			require.NoError(t, errors.Join(os.WriteFile(replaced, []byte("old"), 0o600), os.WriteFile(removed, []byte("old"), 0o600)))
			files := []File{
				{Path: replaced, Fill: writeNew}, {Path: removed}, {Path: filepath.Join(dir, "added"), Fill: writeNew},
				{Path: last, Fill: func(io.Writer) error { return fail(last) }},
			}
			err := Write(files...)
			require.ErrorContains(t, err, "cannot write "+last)
			assert.NotContains(t, err.Error(), ".tmp")
			assert.Equal(t, map[string]string{"replaced": "old", "removed": "old"}, contents(t, dir))

			require.NoError(t, Write(files[:3]...))
			assert.Equal(t, map[string]string{"replaced": "new", "added": "new"}, contents(t, dir))
		})
	}
}

func TestAHeldFileIsRefusedAtOnceOnWindows(t *testing.T) {
	if runtime.GOOS != "windows" {
		t.Skip("other systems replace a file that is open")
	}
	held, err := os.Create(filepath.Join(t.TempDir(), "a"))
	require.NoError(t, err)
	file := File{Path: held.Name(), Fill: writeNew}
	assert.ErrorContains(t, Probe(file), "close it")
	require.NoError(t, held.Close())
	assert.NoError(t, Write(file))
}
