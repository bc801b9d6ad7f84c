// Package atomicfile replaces a file whole or not at all.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

const maxLinks = 40

// Write calls fill on a new file beside path, and renames that file to path
// once it is on disk. After an error or a crash, the old file is as it was.
//
// A replaced file keeps its permissions and, as far as this user may give them,
// its owner and group. A symbolic link is followed. A device or named pipe cannot be replaced, so it is written directly.
func Write(path string, fill func(io.Writer) error) error {
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		err = replace(followLinks(path), nil, fill)
	case err == nil && old.Mode().IsRegular():
		err = replace(followLinks(path), old, fill)
	case err == nil:
		err = writeDirectly(path, fill)
	}
	if err == nil {
		return nil
	}
	// The temporary name would mean nothing to the user.
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

func replace(path string, old fs.FileInfo, fill func(io.Writer) error) error {
	dir, _ := filepath.Split(path)
	temp := dir + ".planemsf-" + rand.Text()[:10] + ".tmp"
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = old.Mode().Perm()
	}
	// Unlike os.CreateTemp, this gives a new file the user's umask.
	f, err := os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	defer func() {
		_ = f.Close()
		_ = os.Remove(temp)
	}()
	if old != nil {
		keepOwner(f, old)
		_ = f.Chmod(mode) // some file systems have no permissions
	}
	if err := fill(f); err != nil {
		return err
	}
	if err := errors.Join(f.Sync(), f.Close()); err != nil {
		return err
	}
	return os.Rename(temp, path)
}

func writeDirectly(path string, fill func(io.Writer) error) error {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return errors.Join(fill(f), f.Close())
}

// followLinks differs from filepath.EvalSymlinks in that the target need not exist.
func followLinks(path string) string {
	for range maxLinks {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			dir, _ := filepath.Split(path)
			target = dir + target
		}
		path = target
	}
	return path
}

// Probe returns the error that Write would meet at once, such as a missing
// folder, so that a long job can fail before its work and not after.
func Probe(path string) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() && !info.IsDir() {
		return nil // opening a named pipe would end its reader's input
	}
	writable := errors.New("writable")
	if err := Write(path, func(io.Writer) error { return writable }); !errors.Is(err, writable) {
		return err
	}
	return nil
}

// SameTarget reports whether writing to a and to b would replace one file.
func SameTarget(a, b string) bool {
	if sameFile(a, b) {
		return true
	}
	dirA, nameA := filepath.Split(followLinks(a))
	dirB, nameB := filepath.Split(followLinks(b))
	ignoresCase := runtime.GOOS == "windows" || runtime.GOOS == "darwin"
	return (nameA == nameB || ignoresCase && strings.EqualFold(nameA, nameB)) && sameFile(dirA+".", dirB+".")
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
