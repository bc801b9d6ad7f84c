package atomicfile

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

const maxLinks = 40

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
