package parallel

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestEveryIndexOnceAndInOrder(t *testing.T) {
	for _, n := range []int{0, 1, batch, 5*batch + 1} {
		visits := make([]int, n)
		Each(n, func(i int) { visits[i]++ })
		assert.Equal(t, slices.Repeat([]int{1}, n), visits)

		next := 0
		for _, r := range Map(n, func(lo, hi int) [2]int { return [2]int{lo, hi} }) {
			assert.Equal(t, next, r[0])
			next = r[1]
		}
		assert.Equal(t, n, next)
	}
}
