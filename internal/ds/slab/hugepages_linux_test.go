package slab

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/require"
)

// isAdvised reports whether the kernel has the advice for huge pages on the byte at p.
func isAdvised(t *testing.T, p *byte) bool {
	text, err := os.ReadFile("/proc/self/smaps")
	require.NoError(t, err)
	address, within := uintptr(unsafe.Pointer(p)), false
	for line := range strings.Lines(string(text)) {
		var from, to uintptr
		if _, err := fmt.Sscanf(line, "%x-%x", &from, &to); err == nil {
			within = from <= address && address < to
		} else if within && strings.HasPrefix(line, "VmFlags:") {
			return slices.Contains(strings.Fields(line), "hg")
		}
	}
	t.Skip("the kernel shows no flags of mappings")
	return false
}

// Advice stays on memory that is reused, so the arrays here are never freed, and
// are larger than all that the other tests use.
var keptArrays [][]byte

func TestArraysAreAdvisedOnlyWhenAsked(t *testing.T) {
	if _, err := os.Stat("/sys/kernel/mm/transparent_hugepage"); err != nil {
		t.Skip("the kernel has no huge pages")
	}
	const size = 256 << 20
	unasked := Make[byte](size)
	askForAdvice(t)
	asked := Make[byte](size)
	keptArrays = append(keptArrays, unasked, asked)
	require.False(t, isAdvised(t, &unasked[size-2*hugePage]))
	require.True(t, isAdvised(t, &asked[size-2*hugePage]))
}
