package slab

// Carve returns empty lists of the given capacities, which share one array.
func Carve[T any](capacities []int32) [][]T {
	total := 0
	for _, c := range capacities {
		total += int(c)
	}
	lists, rest := make([][]T, len(capacities)), make([]T, total)
	for i, c := range capacities {
		lists[i], rest = rest[:0:c], rest[c:]
	}
	return lists
}
