// Package atomicfile replaces files whole or not at all.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/planemsf/planemsf/internal/scratch"
)

// A File is one to write.
type File struct {
	Path string
	// Fill writes the content. If it is nil, an older file is removed.
	Fill func(io.Writer) error
	// Check, if not nil, returns why the file must not be written. It gets Path with
	// its links followed, and is asked before any Fill and again after the last.
	Check func(target string) error
}

// Write fills a new file beside each path, and renames these into place once all
// are on disk. After an error the old files are as they were, and after a crash each is whole.
//
// A replaced file keeps its permissions and, as far as this user may give them,
// its owner and group. A symbolic link is followed. A device or named pipe cannot be replaced, so it is written directly.
func Write(files ...File) error {
	drafts := make([]*draft, len(files))
	for i, f := range files {
		drafts[i] = &draft{File: f}
		defer drafts[i].discard()
	}
	for _, step := range []func(*draft) error{(*draft).begin, (*draft).fill, (*draft).check} {
		for _, d := range drafts {
			if err := step(d); err != nil {
				return d.explain(err)
			}
		}
	}
	drafts = slices.DeleteFunc(drafts, func(d *draft) bool { return d.direct })
	return scratch.Uninterrupted(func() error { return commit(drafts) })
}

// Probe returns the error that Write would meet at once, such as a missing
// folder, so that a long job can fail before its work and not after.
func Probe(files ...File) error {
	for _, f := range files {
		d := draft{File: f}
		err := d.begin()
		if d.discard(); err != nil {
			return d.explain(err)
		}
	}
	return nil
}

// A draft is a file on its way to its place.
type draft struct {
	File
	target string   // Path, with its links followed
	direct bool     // it is a device or a named pipe
	temp   *os.File // nil if it is direct, or to be removed
}

// begin does not open a named pipe, since closing that would end its reader's input.
func (d *draft) begin() error {
	old, err := os.Stat(d.Path)
	mode := fs.FileMode(0o666)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return err
	case old.IsDir():
		return errors.New("it is a directory")
	default:
		mode, d.direct = old.Mode().Perm(), !old.Mode().IsRegular()
	}
	if d.target = d.Path; d.Fill != nil {
		d.target = followLinks(d.Path)
	}
	if err := d.check(); err != nil || d.direct || d.Fill == nil {
		return err
	}
	// Unlike os.CreateTemp, this gives a new file the user's umask.
	d.temp, err = scratch.File(func() (*os.File, error) {
		return os.OpenFile(nameBeside(d.target), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	})
	if err == nil && old != nil {
		keepOwner(d.temp, old)
		_ = d.temp.Chmod(mode) // some file systems have no permissions
	}
	return err
}

func nameBeside(path string) string {
	dir, _ := filepath.Split(path)
	return dir + ".planemsf-" + rand.Text()[:10] + ".tmp"
}

func (d *draft) check() error {
	if d.direct {
		return nil
	}
	if err := checkNotHeld(d.target); err != nil || d.Check == nil {
		return err
	}
	return d.Check(d.target)
}

func (d *draft) fill() error {
	switch {
	case d.Fill == nil:
		return nil
	case d.direct:
		f, err := os.OpenFile(d.Path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return errors.Join(d.Fill(f), f.Close())
	}
	if err := d.Fill(d.temp); err != nil {
		return err
	}
	return errors.Join(d.temp.Sync(), d.temp.Close())
}

// commit puts the drafts in place. No system renames several files at once, so
// each old file keeps a second name, by which it comes back if a later one fails.
func commit(drafts []*draft) error {
	if len(drafts) == 0 {
		return nil
	}
	d, later := drafts[0], drafts[1:]
	undo := func() error { return os.Remove(d.target) }
	if _, err := os.Lstat(d.target); err == nil && len(later) > 0 {
		spare := nameBeside(d.target)
		linkErr := os.Link(d.target, spare)
		defer func() { _ = os.Remove(spare) }()
		if undo = func() error { return os.Rename(spare, d.target) }; linkErr != nil {
			undo = func() error { return linkErr } // Some file systems have no links.
		}
	}
	if err := d.putInPlace(); err != nil {
		return d.explain(err)
	}
	err := commit(later)
	if err != nil {
		if undoErr := undo(); undoErr != nil && !errors.Is(undoErr, fs.ErrNotExist) {
			return fmt.Errorf("%w; %s has been replaced already", err, d.Path)
		}
	}
	return err
}

func (d *draft) putInPlace() error {
	if d.temp != nil {
		return os.Rename(d.temp.Name(), d.target)
	}
	if err := os.Remove(d.target); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

func (d *draft) discard() {
	if d.temp != nil {
		scratch.Remove(d.temp.Name())
	}
}

// explain leaves out the temporary name, which would mean nothing to the user.
func (d *draft) explain(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	} else if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		err = linkErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", d.Path, err)
}
