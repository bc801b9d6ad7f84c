package atomicfile

import (
	"errors"
	"syscall"
	"time"
)

// checkNotHeld asks for the sole use of a file, since Windows renames nothing over one that is open.
func checkNotHeld(path string) error {
	const deleteAccess, sharingViolation = 0x10000, syscall.Errno(32)
	name, err := syscall.UTF16PtrFromString(path)
	if err != nil {
		return err
	}
	// A virus scanner or an indexer holds a file for a moment only.
	for range 10 {
		handle, err := syscall.CreateFile(name, deleteAccess, 0, nil, syscall.OPEN_EXISTING, syscall.FILE_ATTRIBUTE_NORMAL, 0)
		if err == nil {
			return syscall.CloseHandle(handle)
		}
		if !errors.Is(err, sharingViolation) {
			return nil // There is no such file, or renaming will say what is wrong.
		}
		time.Sleep(100 * time.Millisecond)
	}
	return errors.New("a program has it open; close it there, or write to another name")
}
