package osm

import "slices"

// A nodeTable has the nodes that the chosen elements use.
type nodeTable struct {
	ids       []int64 // in order
	positions []position
}

// find returns the place of an id, or of the next above it. Ids mostly come in
// order, so it first looks at the place that it is given, and the one after.
func (t *nodeTable) find(id int64, near int) (int, bool) {
	for i := near; i <= min(near+1, len(t.ids)); i++ {
		if (i == 0 || t.ids[i-1] < id) && (i == len(t.ids) || id <= t.ids[i]) {
			return i, i < len(t.ids) && t.ids[i] == id
		}
	}
	return slices.BinarySearch(t.ids, id)
}

// findNodes gives every path its positions.
func (x *extract) findNodes() (*nodeTable, error) {
	paths, uses := x.paths(), 0
	for _, p := range paths {
		uses += len(p.nodes)
	}
	t := &nodeTable{ids: make([]int64, 0, uses)}
	for _, p := range paths {
		t.ids = append(t.ids, p.nodes...)
	}
	radixSort(t.ids)
	t.ids = slices.Compact(t.ids)
	t.positions = slices.Repeat([]position{nowhere}, len(t.ids))
	var versions []int64
	if x.order.broken {
		versions = make([]int64, len(t.ids))
	}
	i, found := 0, false
	err := x.eachNode(func(id, version int64, at position) {
		if i, found = t.find(id, i); !found {
			return
		}
		if versions != nil {
			if x.supersedes(elementID{node, id}, versions[i], version) {
				return
			}
			versions[i] = version
		}
		t.positions[i] = at
	})
	x.close()
	room := slices.Repeat([]position{nowhere}, uses)
	for _, p := range paths {
		if len(p.positions) == 0 {
			p.positions, room = room[:len(p.nodes)], room[len(p.nodes):]
		}
		if len(p.positions) != len(p.nodes) {
			p.nodes = nil // Overpass has left out some or all of the ids.
		}
		for j, id := range p.nodes {
			if i, _ = t.find(id, i); p.positions[j] == nowhere {
				p.positions[j] = t.positions[i]
			} else {
				t.positions[i] = p.positions[j]
			}
		}
	}
	return t, err
}

// radixSort takes time linear in the numbers, with a pass for every 11 bits of their range.
func radixSort(numbers []int64) {
	if len(numbers) == 0 {
		return
	}
	const digitBits = 11
	least := slices.Min(numbers)
	span := uint64(slices.Max(numbers) - least)
	from, to := numbers, make([]int64, len(numbers))
	for shift := 0; span>>shift > 0; shift += digitBits {
		digit := func(x int64) uint64 { return uint64(x-least) >> shift % (1 << digitBits) }
		var starts [1<<digitBits + 1]int
		for _, x := range from {
			starts[digit(x)+1]++
		}
		for d := range 1 << digitBits {
			starts[d+1] += starts[d]
		}
		for _, x := range from {
			to[starts[digit(x)]] = x
			starts[digit(x)]++
		}
		from, to = to, from
	}
	copy(numbers, from)
}

// repeats returns, for each position that several nodes have, how many there are beyond the first.
func (t *nodeTable) repeats() map[position]int {
	sorted := make([]int64, len(t.positions))
	for i, p := range t.positions {
		sorted[i] = int64(p.lon)<<32 | int64(uint32(p.lat))
	}
	radixSort(sorted)
	extra := map[position]int{}
	for i := 1; i < len(sorted); i++ {
		if p := (position{int32(sorted[i] >> 32), int32(sorted[i])}); sorted[i] == sorted[i-1] && p != nowhere {
			extra[p]++
		}
	}
	return extra
}
