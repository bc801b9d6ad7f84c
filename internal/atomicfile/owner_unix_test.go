//go:build unix

package atomicfile_test

import (
	"io"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/atomicfile"
)

func TestRootKeepsTheOwner(t *testing.T) {
	if os.Geteuid() != 0 {
		t.Skip("only root can give a file away")
	}
	path := filepath.Join(t.TempDir(), "plan.csv")
	require.NoError(t, os.WriteFile(path, nil, 0o600))
	require.NoError(t, os.Chown(path, 1234, 5678))
	require.NoError(t, atomicfile.Write(atomicfile.File{Path: path, Fill: func(io.Writer) error { return nil }}))
	info, err := os.Stat(path)
	require.NoError(t, err)
	stat := info.Sys().(*syscall.Stat_t)
	assert.Equal(t, [2]uint32{1234, 5678}, [2]uint32{stat.Uid, stat.Gid})
}

func TestSameTarget(t *testing.T) {
	dir := t.TempDir()
	t.Chdir(dir)
	require.NoError(t, os.Symlink(".", "here"))
	require.NoError(t, os.Symlink("out.csv", "link.csv"))
	for _, other := range []string{"./out.csv", filepath.Join(dir, "out.csv"), "here/out.csv", "link.csv"} {
		assert.True(t, atomicfile.SameTarget("out.csv", other), other)
	}
	assert.False(t, atomicfile.SameTarget("out.csv", "../out.csv"))
	assert.False(t, atomicfile.SameTarget("out.csv", "sites.csv"))
}
