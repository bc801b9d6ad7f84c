package gpkg

// In WAL mode, which QGIS sets, SQLite keeps the newest rows in FILE-wal and an
// index of them in FILE-shm. Even a reader creates both files, and one that may
// not write cannot remove them. So how to open a file depends on what lies beside it.

import (
	"database/sql"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/planemsf/planemsf/internal/scratch"
	"github.com/planemsf/planemsf/internal/wording"
)

const (
	magic       = "SQLite format 3\x00"
	headerBytes = 100
)

// A header is the start of an SQLite file.
type header [headerBytes]byte

func (h *header) inWALMode() bool { return h[18] == 2 }

// statedSize returns the length of the file, or 0 if an old writer did not keep that up to date.
func (h *header) statedSize() int64 {
	if string(h[24:28]) != string(h[92:96]) {
		return 0
	}
	return int64(h.pageBytes()) * int64(binary.BigEndian.Uint32(h[28:]))
}

func (h *header) pageBytes() int {
	if size := int(binary.BigEndian.Uint16(h[16:])); size != 1 {
		return size
	}
	return 1 << 16
}

func (h *header) inUTF8() bool { return h[59] == 1 }

// A database is an open file.
type database struct {
	*sql.DB
	size    int64  // with any -wal file
	scratch string // a temporary folder, or ""
	// pages is the file itself if every row is in it, and its text is UTF-8. It
	// is closed last, since closing a file drops all of a process's locks on it.
	pages *os.File
	// unseenLog is set if the file could have a -wal file, and there was no path to look by.
	unseenLog bool
}

// open reads the file at path or, if that is "", the one in r.
func open(path string, r io.Reader) (_ *database, err error) {
	var h header
	if n, err := io.ReadFull(r, h[:]); err != nil {
		return nil, fmt.Errorf("the file is cut short at byte %d: %w", n, err)
	}
	d := &database{unseenLog: path == "" && h.inWALMode()}
	defer func() {
		if err != nil {
			d.close()
		}
	}()
	if path == "" {
		path, err = d.keep("", io.MultiReader(strings.NewReader(string(h[:])), r))
	} else {
		path, err = filepath.EvalSymlinks(path) // The log lies beside the real file.
	}
	if err != nil {
		return nil, err
	}
	logSize, logErr := sizeOf(path + "-wal")
	_, indexErr := sizeOf(path + "-shm")
	if d.size, err = sizeOf(path); err != nil {
		return nil, err
	}
	if stated := h.statedSize(); d.size < stated && logSize == 0 {
		return nil, fmt.Errorf("the file is cut short at byte %s of %s", wording.Count(int(d.size)), wording.Count(int(stated)))
	}
	d.size += logSize
	mode := "mode=ro"
	switch {
	case logErr == nil && indexErr == nil:
		// Another program has it open, and SQLite's locks give a consistent view.
	case logSize > 0:
		mode = "mode=rw"
		path, err = d.copyWithLog(path)
	case h.inWALMode():
		mode = "immutable=1"
	}
	if err == nil && h.inUTF8() && logSize == 0 && indexErr != nil {
		d.pages, err = os.Open(path)
	}
	if err == nil {
		d.DB, err = connect(path, mode+"&_pragma=busy_timeout(5000)&_pragma=cell_size_check(1)")
	}
	return d, err
}

func connect(path, query string) (*sql.DB, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	uri := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/"), RawQuery: query}
	db, err := sql.Open(driverName, uri.String())
	if err == nil {
		db.SetMaxOpenConns(1)
	}
	return db, err
}

func sizeOf(path string) (int64, error) {
	info, err := os.Stat(path)
	if err != nil {
		return 0, err
	}
	return info.Size(), nil
}

func (d *database) copyWithLog(path string) (copied string, err error) {
	for _, suffix := range []string{"-wal", ""} {
		f, err := os.Open(path + suffix)
		if err != nil {
			return "", err
		}
		copied, err = d.keep(suffix, f)
		if err = errors.Join(err, f.Close()); err != nil {
			return "", err
		}
	}
	return copied, nil
}

// keep writes a file into the scratch folder, and returns its path.
func (d *database) keep(suffix string, r io.Reader) (path string, err error) {
	if d.scratch == "" {
		if d.scratch, err = scratch.Folder("planemsf-gpkg-"); err != nil {
			return "", err
		}
	}
	path = filepath.Join(d.scratch, "copy.gpkg"+suffix)
	return path, scratch.Copy(path, r)
}

func (d *database) close() {
	if d.DB != nil {
		_ = d.Close()
	}
	if d.pages != nil {
		_ = d.pages.Close()
	}
	if d.scratch != "" {
		scratch.Remove(d.scratch)
	}
}

// quote writes a name as an SQL identifier.
func quote(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }
