//go:build !(linux || darwin || dragonfly || freebsd || netbsd || openbsd || windows)

package editlog

import (
	"errors"
	"os"
)

// openAlone lets the library build on the systems that have no such lock.
func openAlone(string) (*os.File, error) { return nil, errors.ErrUnsupported }
