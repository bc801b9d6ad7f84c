//go:build linux || darwin || dragonfly || freebsd || netbsd || openbsd

package editlog

import (
	"errors"
	"fmt"
	"os"
	"syscall"
)

// openAlone takes a lock that belongs to the open file, and so ends with the process, however that dies.
func openAlone(path string) (*os.File, error) {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return nil, err
	}
	if err = syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB); err == nil {
		return file, nil
	}
	_ = file.Close()
	if errors.Is(err, syscall.EWOULDBLOCK) {
		return nil, ErrInUse
	}
	return nil, fmt.Errorf("it cannot be locked: %w", err)
}
