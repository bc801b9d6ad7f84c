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
	err := Write(path, func(w io.Writer) error {
		require.NoError(t, writeNew(w))
		assert.Equal(t, "old", contents(t, dir)["a"], "what a kill would leave")
		return full
	})
	require.ErrorIs(t, err, full)
	assert.Equal(t, map[string]string{"a": "old"}, contents(t, dir))

	require.NoError(t, Write(path, writeNew))
	assert.Equal(t, map[string]string{"a": "new"}, contents(t, dir))
}

func TestKeepsLinksAndPermissions(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs Unix permissions and links")
	}
	dir := t.TempDir()
	target, link := filepath.Join(dir, "target"), filepath.Join(dir, "link")
	require.NoError(t, os.Symlink("target", link))
	require.NoError(t, Write(link, writeNew))
	require.NoError(t, os.Chmod(target, 0o660))
	require.NoError(t, Write(link, writeNew))

	info, err := os.Lstat(target)
	require.NoError(t, err)
	assert.Equal(t, os.FileMode(0o660), info.Mode())
	_, err = os.Readlink(link)
	assert.NoError(t, err)
}

func TestProbe(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, Probe(filepath.Join(dir, "a")))
	assert.Empty(t, contents(t, dir))
	require.Error(t, Probe(dir))

	err := Probe(filepath.Join(dir, "missing", "a"))
	require.ErrorIs(t, err, os.ErrNotExist)
	assert.NotContains(t, err.Error(), ".tmp")
}
