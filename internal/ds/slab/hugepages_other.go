//go:build !linux

package slab

func adviseHugePages[T any]([]T) {}

// AdviseHeap does nothing on this system.
func AdviseHeap(int) bool { return true }
