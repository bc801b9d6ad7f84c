package gpkg

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"

	sqlite3 "modernc.org/sqlite/lib"
)

func inUse(sign string, args ...any) error {
	return fmt.Errorf("%s; close it there, or write to another name", fmt.Sprintf(sign, args...))
}

// checkNoLog looks for the files that SQLite keeps beside one that is in use. Even if
// they are empty, or that file is gone, a new file would share them and so be damaged.
func checkNoLog(paths ...string) error {
	for _, path := range paths {
		for _, suffix := range []string{"-wal", "-shm", "-journal"} {
			if _, err := os.Lstat(path + suffix); err == nil {
				return fmt.Errorf("%w (if none has, open it for editing and close it again or, if it is gone, remove that file)",
					inUse("%s shows that a program has it open, or did not close it", path+suffix))
			}
		}
	}
	return nil
}

// checkNotOpen finds the programs that use a file with no log beside it.
func checkNotOpen(f *os.File) error {
	if program := holderOf(f); program != "" {
		return inUse("%s has it open", program)
	}
	// In WAL mode whoever holds a lock has made a log, and asking for one would make a log too.
	var h header
	if _, _ = f.ReadAt(h[:], 0); h.inWALMode() {
		return nil
	}
	db, err := connect(f.Name(), "mode=rw")
	if err != nil {
		return err
	}
	defer func() { _ = db.Close() }()
	if _, err := db.Exec("BEGIN EXCLUSIVE; ROLLBACK"); codeOf(err) == sqlite3.SQLITE_BUSY {
		return inUse("a program has it open, and is reading or changing it")
	}
	return nil
}

// holderOf names another process that has the file open, or returns "". It finds
// one that is idle and so holds no lock, but only Linux tells, and only of the same user's.
func holderOf(f *os.File) string {
	if runtime.GOOS != "linux" {
		return ""
	}
	// Names are compared, since the status of a file on a dead server may never come.
	path, err := os.Readlink(fmt.Sprintf("/proc/self/fd/%d", f.Fd()))
	if err != nil {
		return ""
	}
	links, _ := filepath.Glob("/proc/[0-9]*/fd/*")
	for _, link := range links {
		process := strings.Split(link, "/")[2]
		if open, _ := os.Readlink(link); open == path && process != strconv.Itoa(os.Getpid()) {
			name, _ := os.ReadFile("/proc/" + process + "/comm")
			return fmt.Sprintf("the program %s (process %s)", strings.TrimSpace(string(name)), process)
		}
	}
	return ""
}
