// Package scratch keeps the list of the process's temporary files, so that a
// command that is interrupted can remove them. It handles no signal itself.
package scratch

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"runtime"
	"sync"
	"time"
)

var (
	mu   sync.Mutex
	made = map[string]*os.File{} // by path; a folder has nil
)

// File lists the file that create makes.
func File(create func() (*os.File, error)) (*os.File, error) {
	mu.Lock()
	defer mu.Unlock()
	f, err := create()
	if err == nil {
		made[f.Name()] = f
	}
	return f, err
}

// Folder makes and lists a folder in the system's temporary one.
func Folder(prefix string) (string, error) {
	mu.Lock()
	defer mu.Unlock()
	path, err := os.MkdirTemp("", prefix)
	if err != nil {
		return "", Blame(err)
	}
	made[path] = nil
	return path, nil
}

// Remove closes and removes a listed file, or removes a listed folder with all that it holds.
func Remove(path string) {
	mu.Lock()
	defer mu.Unlock()
	_ = remove(path)
	delete(made, path)
}

func remove(path string) error {
	if f := made[path]; f != nil {
		_ = f.Close() // Windows removes no file that is open.
	}
	return os.RemoveAll(path)
}

// Uninterrupted runs a short step that [Abandon] must not cut in two. The step may not call this package.
func Uninterrupted(step func() error) error {
	mu.Lock()
	defer mu.Unlock()
	return step()
}

// Abandon removes all that is listed, for a process that is about to end. Every
// later call that could make or replace a file blocks for good.
func Abandon() {
	mu.Lock()
	for path := range made {
		// The work goes on meanwhile, and may just have put a file into a folder.
		for try := 0; remove(path) != nil && try < 10; try++ {
			time.Sleep(10 * time.Millisecond)
		}
	}
}

// Blame says that err arose in the system's temporary folder, and how to pick another.
func Blame(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err // The temporary name would mean nothing to the user.
	}
	variable := "TMPDIR"
	if runtime.GOOS == "windows" {
		variable = "TMP"
	}
	return fmt.Errorf("cannot keep a temporary file in %s: %w; set %s to a folder with room", os.TempDir(), err, variable)
}

// Copy writes all of r to a new file in a folder that [Folder] has made.
func Copy(path string, r io.Reader) error {
	f, err := os.Create(path)
	if err != nil {
		return Blame(err)
	}
	_, err = io.Copy(f, r)
	err = errors.Join(err, f.Close())
	if fault, ok := errors.AsType[*os.PathError](err); ok && fault.Path == path {
		err = Blame(err)
	}
	return err
}
