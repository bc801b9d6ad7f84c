package main

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/planemsf/planemsf/internal/editlog"
	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netmap"
)

const logEnding = ".edits.geojsonl"

// serveLog is where serve keeps its edits: in the file of --log, or else in a new one in the state folder.
type serveLog struct {
	named  string // by --log
	path   string // once it is open
	editor *netmap.Editor
	// opening is a log in the state folder as it was before the first request.
	opening os.FileInfo
}

// check refuses a --log that would spoil an input.
func (l *serveLog) check(c *console, inputs []string) error {
	if l.named == standardStream {
		return usageError{errors.New("--log needs a file, and cannot be standard output")}
	}
	target := output{console: c, path: l.named}
	if slices.ContainsFunc(slices.Concat(inputs, c.optfiles), target.wouldReplace) {
		return usageError{fmt.Errorf("--log %s is also an input, which serve never changes; to resume from a log, give it to --log alone", l.named)}
	}
	return nil
}

// resume opens the log of --log, if there is one, and counts the edits that it had.
func (l *serveLog) resume(c *console, editor *netmap.Editor) (int, error) {
	if l.named == "" {
		return 0, nil
	}
	l.editor = editor
	edits, notes, err := editor.OpenLog(l.named)
	c.warnOf(l.named, notes)
	copyIt := "--edits " + wording.ForShell(l.named) + " with a new --log"
	switch {
	case errors.Is(err, editlog.ErrInUse):
		return 0, fmt.Errorf("%w; stop that one, or start from a copy by %s", err, copyIt)
	case errors.Is(err, editlog.ErrNoLog):
		return 0, fmt.Errorf("%w; if it holds edits in another form, start from them by %s", err, copyIt)
	case errors.Is(err, editlog.ErrOtherOrigin):
		return 0, fmt.Errorf("%w, or carry the edits over by %s", err, copyIt)
	case errors.Is(err, editlog.ErrOtherStart):
		return 0, fmt.Errorf("%w; leave out --edits to resume, or name a new --log to start afresh", err)
	case err != nil:
		return 0, err
	case edits > 0:
		c.complain("note: %s: resumed %s", l.named, wording.Counted(edits, "edit"))
	}
	l.path = l.named
	return edits, nil
}

// digestOf tells a hazard layer from others, wherever it lies, or is "" for a pipe. Its closures would
// not do, since those of a raster depend on the roads that are still open.
func digestOf(argument string, where network.Filter) string {
	path, digest := pathOf(argument), sha256.New()
	if info, err := os.Stat(path); path == standardStream || err != nil || !info.Mode().IsRegular() {
		return ""
	}
	_, _ = fmt.Fprintf(digest, "%q %q", strings.TrimPrefix(argument, path), where.Conditions())
	own := filepath.Ext(path)
	stem := strings.TrimSuffix(path, own)
	// The readers also take rows, attributes or the place from the files beside it.
	for _, ending := range []string{own, own + "-wal", own + ".aux.xml", own + "w", ".tfw", ".wld", ".prj", ".dbf", ".cpg"} {
		content, err := os.Open(stem + ending)
		if err != nil {
			content, err = os.Open(stem + strings.ToUpper(ending))
		}
		if err == nil {
			_, _ = io.Copy(digest, content) // it has just been read
			_ = content.Close()
		}
	}
	return fmt.Sprintf("%.8x", digest.Sum(nil))
}

// openInState starts a new log. A server that can make none still serves, as in a container that may write nowhere.
func (l *serveLog) openInState(c *console, editor *netmap.Editor, argument string) {
	whole, _ := filepath.Abs(pathOf(argument))
	prefix := fmt.Sprintf("%.40s-%.4x-", cmp.Or(strings.ReplaceAll(titleOf(argument), "*", ""), "input"), sha256.Sum256([]byte(whole)))
	open := func(folder string) error {
		file, err := os.CreateTemp(folder, prefix+time.Now().Format("20060102-1504-*")+logEnding)
		if err != nil {
			return err
		}
		_ = file.Close() // it is empty, and only claims the name
		if _, _, err = editor.OpenLog(file.Name()); err != nil {
			_ = os.Remove(file.Name())
			return err
		}
		l.path = file.Name()
		l.opening, _ = os.Stat(l.path)
		return nil
	}
	l.editor = editor
	folder, err := stateFolder()
	if err == nil {
		recallLogs(c, folder, prefix)
		err = open(folder)
	}
	if err == nil {
		return
	}
	fate := "so the log is a temporary file"
	if open(os.TempDir()) != nil {
		fate = "so the edits are only printed when you stop the server"
	}
	c.warn("the state folder", "%v, %s; --log FILE keeps them in a place of your choice", err, fate)
}

// stateFolder makes that of this user if need be.
func stateFolder() (folder string, err error) {
	switch folder = os.Getenv("XDG_STATE_HOME"); {
	case filepath.IsAbs(folder):
	case runtime.GOOS == "windows":
		folder, err = os.UserCacheDir() // %LocalAppData%, which holds more than caches
	case runtime.GOOS == "darwin":
		folder, err = os.UserConfigDir() // Application Support
	default:
		folder, err = os.UserHomeDir()
		folder = filepath.Join(folder, ".local", "state")
	}
	if folder = filepath.Join(folder, "planemsf"); err != nil {
		return "", err
	}
	return folder, os.MkdirAll(folder, 0o700)
}

// recallLogs says how to resume from the last log of a network that no server is using. It removes those that were killed empty.
func recallLogs(c *console, folder, prefix string) {
	var logs []os.FileInfo
	entries, _ := os.ReadDir(folder) // making the new log reports a fault
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && strings.HasPrefix(info.Name(), prefix) && strings.HasSuffix(info.Name(), logEnding) {
			logs = append(logs, info)
		}
	}
	slices.SortFunc(logs, func(a, b os.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	var last os.FileInfo
	var edits, older int
	for _, info := range logs {
		if last != nil && info.Size() > 0 { // They pile up for years, so they are not read.
			older++
			continue
		}
		path := filepath.Join(folder, info.Name())
		file, text, _, err := editlog.Open(path)
		if err != nil || file.Close() != nil {
			continue
		}
		if len(text) == 0 {
			_ = os.Remove(path)
		} else {
			last, edits = info, bytes.Count(text, []byte("\n"))
		}
	}
	if last == nil {
		return
	}
	c.complain("note: an earlier run on this file made %s, the last on %s; to resume it, add --log %s%s", wording.Counted(edits, "edit"),
		last.ModTime().Format("2006-01-02 at 15:04"), wording.ForShell(filepath.Join(folder, last.Name())),
		report.LabelIf(older > 0, " (that folder also has "+wording.Counted(older, "older log")+" of it)"))
}

// close removes a log in the state folder that has nothing but what the command line gave.
func (l *serveLog) close(c *console) {
	if l.editor == nil {
		return
	}
	if l.editor.Unsaved() > 0 { // no log could be made
		_ = l.editor.WriteEdits(c.stderr)
	}
	_ = l.editor.Close() // every edit is on disk already
	if now, err := os.Stat(l.path); err == nil && l.opening != nil && os.SameFile(now, l.opening) && now.Size() == l.opening.Size() {
		_ = os.Remove(l.path)
	}
}
