package slab

import (
	"syscall"
	"unsafe"
)

const hugePage = 2 << 20

// adviseHugePages asks the kernel to back s with huge pages. Tree operations
// jump all over their array, and with 4 KB pages most jumps also miss the TLB.
func adviseHugePages[T any](s []T) {
	size := uintptr(len(s)) * unsafe.Sizeof(s[0])
	if size < 2*hugePage {
		return
	}
	start := unsafe.Pointer(unsafe.SliceData(s))
	skip := -uintptr(start) % hugePage
	whole := unsafe.Slice((*byte)(start), size)[skip : size-(size-skip)%hugePage]
	_ = syscall.Madvise(whole, syscall.MADV_HUGEPAGE) // only a hint
}
