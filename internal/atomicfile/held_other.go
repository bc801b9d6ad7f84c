//go:build !windows

package atomicfile

// checkNotHeld has nothing to find where an open file can be replaced.
func checkNotHeld(string) error { return nil }
