package editlog

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

var (
	// ErrInUse is the cause if another File, of any process, has the log open.
	ErrInUse = errors.New("another server is writing to it")
	// ErrNoLog is the cause if the file holds something else, to which a line cannot be added.
	ErrNoLog = errors.New("it is not a log, which has one edit in JSON on each line")
	// ErrOtherOrigin follows a [Check.Doubt], for which an editor does not go on with a log.
	ErrOtherOrigin = errors.New("one log cannot serve two networks, so read the same data in the same way")
	// ErrOtherStart is the cause if an editor has made other edits than the first of a log.
	ErrOtherStart = errors.New("it does not start with the edits that were given first")
)

// A File is a log on disk. It has one writer, until it is closed or its process ends.
type File struct {
	file    *os.File
	path    string // absolute
	size    int64
	created bool
	midLine bool // the last line has no line break
}

// Open opens a log or makes an empty one. The text of its lines leaves out a last one that is torn, which [File.Keep] removes.
func Open(path string) (f *File, text []byte, torn bool, err error) {
	info, err := os.Stat(path)
	if err == nil && !info.Mode().IsRegular() {
		return nil, nil, false, errors.New("it is not a plain file")
	}
	f = &File{created: errors.Is(err, fs.ErrNotExist)}
	if f.path, err = filepath.Abs(path); err == nil {
		f.file, err = openAlone(f.path)
	}
	if err != nil {
		return nil, nil, false, cause(err)
	}
	if text, err = io.ReadAll(f.file); err == nil {
		f.size = int64(len(text))
		text, err = wholeLines(text)
	}
	if err != nil {
		return nil, nil, false, errors.Join(cause(err), f.Close())
	}
	return f, text, int64(len(text)) < f.size, nil
}

// wholeLines cuts off a torn line, but never the only line of a file that the editor did not start.
func wholeLines(text []byte) ([]byte, error) {
	end, number := 0, 0
	for line := range bytes.Lines(text) {
		number++
		object := bytes.Trim(line, "\ufeff\x1e \t\r\n")
		var collection struct{ Features, Geometries []json.RawMessage }
		err := json.Unmarshal(object, &collection)
		if len(object) == 0 || err == nil && object[0] == '{' && collection.Features == nil && collection.Geometries == nil {
			end += len(line)
			continue
		}
		start := bytes.TrimRight(line[:min(len(line), len(markedStart))], "\x00")
		isOurs := len(bytes.TrimSpace(text[:end])) > 0 || len(start) > 0 && bytes.HasPrefix([]byte(markedStart), start)
		switch {
		case isOurs && IsTorn(line):
		case isOurs && err != nil: // most likely a slip of the hand
			return nil, fmt.Errorf("line %d: %w, so %w", number, err, ErrNoLog)
		default:
			return nil, fmt.Errorf("line %d: %w", number, ErrNoLog)
		}
	}
	return text[:end], nil
}

// Keep cuts the file down to some of the lines that [Open] returned. It must come before [File.Append].
func (f *File) Keep(text []byte) error {
	f.midLine = len(text) > 0 && text[len(text)-1] != '\n'
	if f.size == int64(len(text)) {
		return nil
	}
	f.size = int64(len(text))
	return cause(f.file.Truncate(f.size))
}

// Append returns when some lines are on disk. After an error the file is as it was, unless it cannot even be
// cut back, and then every later call fails.
func (f *File) Append(lines []byte) error {
	open, err := f.file.Stat()
	if err != nil {
		return cause(err)
	}
	if named, err := os.Stat(f.path); err != nil || !os.SameFile(open, named) || open.Size() != f.size {
		return errors.New("it has been moved, deleted or changed since it was opened; download the edits if you need them, and start the server again")
	}
	if f.midLine {
		lines = append([]byte{'\n'}, lines...)
	}
	if _, err = f.file.WriteAt(lines, f.size); err == nil {
		err = f.file.Sync()
	}
	if err != nil {
		_, _ = f.file.Truncate(f.size), f.file.Sync() // the next call checks the size
		return cause(err)
	}
	if f.size == 0 {
		syncFolder(filepath.Dir(f.path))
	}
	f.size, f.midLine = f.size+int64(len(lines)), false
	return nil
}

// syncFolder lets the name of a new file outlast a power cut. Windows neither can nor needs to.
func syncFolder(path string) {
	if folder, err := os.Open(path); err == nil {
		_, _ = folder.Sync(), folder.Close()
	}
}

// Close lets others open the log. A file that [Open] made, and that is still empty, is removed.
func (f *File) Close() error {
	err := f.file.Close()
	if info, statErr := os.Lstat(f.path); err == nil && statErr == nil && f.created && info.Size() == 0 {
		err = os.Remove(f.path)
	}
	return err
}

// cause leaves it to the caller to name the file.
func cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}
