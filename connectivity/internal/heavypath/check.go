package heavypath

import "fmt"

// Check verifies the balance, the weights and the rule, in O(n log n).
func (f *Forest) Check() error {
	for x := int32(1); int(x) < len(f.nodes); x++ {
		if !f.items.sound(x) || f.items[x].weight != 1+f.items[f.nodes[x].hooks].total {
			return fmt.Errorf("heavypath: node %d is out of balance or wrongly summed", x)
		}
		parent := f.nodes[x].hangsFrom
		if parent == none {
			continue
		}
		path, hook := f.items.root(x), f.hookOf(x)
		if !f.items.sound(hook) || f.items.first(path) != x || f.items.root(hook) != f.nodes[parent].hooks || f.items[hook].weight != f.items[path].total {
			return fmt.Errorf("heavypath: the hook of node %d does not match its path", x)
		}
		if f.items[path].total > f.items.weightFrom(parent)/2 {
			return fmt.Errorf("heavypath: the path at node %d is too heavy to hang", x)
		}
	}
	return nil
}

// sound reports whether x agrees with its children.
func (s sequences) sound(x int32) bool {
	it := s[x]
	l, r := s[it.left], s[it.right]
	return (it.left == none || l.parent == x) && (it.right == none || r.parent == x) &&
		it.height == 1+max(l.height, r.height) && it.height <= 2+min(l.height, r.height) &&
		it.total == l.total+it.weight+r.total && it.maxKey == max(l.maxKey, it.key, r.maxKey)
}

// weightFrom returns the weight of x and of all after it.
func (s sequences) weightFrom(x int32) int32 {
	s.unflipDownTo(x)
	weight := s[x].total - s[s[x].left].total
	for parent := s[x].parent; parent != none; x, parent = parent, s[parent].parent {
		if s[parent].left == x {
			weight += s[parent].total - s[x].total
		}
	}
	return weight
}
