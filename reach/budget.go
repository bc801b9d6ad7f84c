package reach

import (
	"cmp"
	"fmt"
	"math"
)

const (
	defaultMaxBytes = 1 << 30
	defaultC        = 2

	// maxVertices keeps every level, and one more than it, below far.
	maxVertices = math.MaxUint16 - 1
	levelBytes  = 2
)

func checkVertices(vertices int) error {
	if vertices < 0 {
		return fmt.Errorf("%w: a graph cannot have %d vertices", ErrVertex, vertices)
	}
	if vertices > maxVertices {
		return fmt.Errorf("%w: %d vertices, and the most under any budget is %d", ErrTooLarge, vertices, maxVertices)
	}
	return nil
}

func checkOption[T int | int64 | float64](name string, value T) error {
	if value >= 0 && !math.IsInf(float64(value), 1) {
		return nil
	}
	return fmt.Errorf("%w: %s is %v, but must be finite and not negative", ErrOption, name, value)
}

// newBudgetedDigraph returns a graph on which there is room for a tree at each
// vertex and for sets of hubs of the given sizes. Tallies get what is left.
func newBudgetedDigraph(vertices int, arcs [][2]int, maxBytes int64, hubSets ...int) (*digraph, error) {
	maxBytes = min(cmp.Or(maxBytes, defaultMaxBytes), math.MaxInt)
	rowBytes := levelBytes * int64(strideFor(vertices))
	for _, size := range hubSets {
		rowBytes += 2 * levelBytes * int64(strideFor(size))
	}
	needed := int64(vertices) * rowBytes
	if needed > maxBytes {
		return nil, fmt.Errorf("%w: the tables for %d vertices need %d bytes, and MaxBytes is %d",
			ErrTooLarge, vertices, needed, maxBytes)
	}
	return newDigraph(vertices, arcs, int(min((maxBytes-needed)/max(rowBytes, 1), int64(vertices))))
}

// bytesOf returns the memory that tables hold now.
func bytesOf(tables []*table) (bytes int64) {
	for _, t := range tables {
		bytes += levelBytes * int64(len(t.levels)+len(t.tallies)*t.stride)
	}
	return bytes
}

// logOf returns ln n, but at least 1.
func logOf(n int) float64 { return math.Log(max(float64(n), math.E)) }

// atMost rounds x up, to a count from 1 to limit if the limit allows that.
func atMost(limit int, x float64) int { return int(min(max(math.Ceil(x), 1), float64(limit))) }

// sampleSize returns how many of n vertices to draw, so that they miss a given
// path of so many hops with probability at most n^-c.
func sampleSize(n, hops int, c float64) int {
	return atMost(n, c*(float64(n)*logOf(n)/float64(max(hops, 1))))
}
