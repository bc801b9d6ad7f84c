package slab

import (
	"runtime"
	"syscall"
	"unsafe"
)

const hugePage = 2 << 20

// adviseHugePages asks the kernel to back the whole huge pages within s, which must
// be all zeros. What lies beside them may belong to other objects.
//
//	pages   |        |        |        |        |
//	s            ├───────────────────────────┤
//	advised          ├─────────────────┤
func adviseHugePages[T any](s []T) {
	size, start := uintptr(len(s))*unsafe.Sizeof(s[0]), unsafe.Pointer(unsafe.SliceData(s))
	skip := -uintptr(start) % hugePage
	if size < skip+hugePage {
		return
	}
	whole := unsafe.Slice((*byte)(start), size)[skip : size-(size-skip)%hugePage]
	// Memory that the runtime reuses has small pages already. Once dropped, they
	// come back as zeros on huge ones. Both calls are only hints.
	if syscall.Madvise(whole, syscall.MADV_HUGEPAGE) == nil {
		_ = syscall.Madvise(whole, syscall.MADV_DONTNEED)
	}
}

// AdviseHeap asks for huge pages for the first so many bytes of the whole heap,
// which spares a program that loads a network most of its page faults. Without it,
// a build takes 7 to 16% longer. It takes a block that it never touches, marks it, and
// gives it back to the runtime, which makes the next objects there. Only a main
// function may call it, and first of all. It reports false if the system has no room
// for the block.
func AdviseHeap(bytes int) bool {
	const spare = 768 << 20
	// Under a limit on memory the runtime would end the program, where this call only fails.
	room, err := syscall.Mmap(-1, 0, bytes+spare, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_PRIVATE|syscall.MAP_ANONYMOUS)
	if err != nil || syscall.Munmap(room) != nil {
		return false
	}
	_ = syscall.Madvise(make([]byte, bytes), syscall.MADV_HUGEPAGE) // only a hint
	runtime.GC()
	return true
}
