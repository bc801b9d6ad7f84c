//go:build !linux

package slab

func adviseHugePages[T any]([]T) {}
