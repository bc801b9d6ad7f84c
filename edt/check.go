package edt

import (
	"errors"
	"fmt"
)

// Check verifies every invariant, in O(n).
func (f *Forest) Check() error {
	if err := errors.Join(f.paths.Check(), f.rings.Check()); err != nil {
		return err
	}
	parentPlusOne := make([]int, f.paths.Nodes())
	for child, parent := range f.paths.All() {
		parentPlusOne[child] = parent + 1
	}
	wanted := 0
	for u, v := range f.links(func(slot int) int { return int(f.rings.Next(int32(slot))) }) {
		if parentPlusOne[u] != v+1 && parentPlusOne[v] != u+1 {
			return fmt.Errorf("edt: nodes %d and %d should be linked", u, v)
		}
		wanted++
	}
	if wanted != f.paths.Links() {
		return fmt.Errorf("edt: %d links, but rings and edges account for %d", f.paths.Links(), wanted)
	}
	return nil
}
