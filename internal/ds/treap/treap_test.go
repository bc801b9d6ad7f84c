package treap

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// appended makes the lone nodes into one sequence.
func appended(f Forest, nodes []int32) {
	last := int32(None)
	for _, x := range nodes {
		f.Append(last, x)
		last = x
	}
}

// rootOf is None for the empty sequence.
func rootOf(f Forest, sequence []int32) int32 {
	if len(sequence) == 0 {
		return None
	}
	return f.Root(sequence[0])
}

// edit takes one sequence or two from the end of the model, and puts back what becomes of them.
func edit(t *testing.T, r *rand.Rand, f Forest, model [][]int32) [][]int32 {
	s, model := model[len(model)-1], model[:len(model)-1]
	var left, right int32
	var before, after []int32
	switch i, choice := r.IntN(len(s)), r.IntN(8); {
	case choice == 0:
		left, right = f.SplitAfter(s[i])
		before, after = s[:i+1], s[i+1:]
	case choice == 1:
		left, right = f.SplitAround(s[i])
		before, after, model = s[:i], s[i+1:], append(model, s[i:i+1])
	case choice == 2:
		i = r.IntN(len(s) + 1)
		left, right = f.SplitWhere(f.Root(s[0]), func(x int32) bool { return slices.Index(s, x) >= i })
		before, after = s[:i], s[i:]
	case len(model) == 0:
		before, left, right = s, f.Join(None, f.Join(f.Root(s[0]), None)), None
	default:
		other := model[len(model)-1]
		left, right = f.Join(f.Root(s[0]), f.Root(other[0])), None
		before, model = slices.Concat(s, other), model[:len(model)-1]
	}
	require.Equal(t, [2]int32{rootOf(f, before), rootOf(f, after)}, [2]int32{left, right})
	return slices.DeleteFunc(append(model, before, after), func(s []int32) bool { return len(s) == 0 })
}

func walk(from int32, step func(int32) int32) (nodes []int32) {
	for x := from; x != None; x = step(x) {
		nodes = append(nodes, x)
	}
	return nodes
}

func TestAgreesWithModel(t *testing.T) {
	for seed := range uint64(20) {
		r := rand.New(rand.NewPCG(seed, 0))
		var f Forest
		f.Extend(1 + r.IntN(60))
		var all []int32
		for _, x := range r.Perm(len(f)) {
			all = append(all, int32(x))
		}
		appended(f, all)
		model := [][]int32{all}
		for range 200 {
			require.NoError(t, f.Check())
			x := int32(r.IntN(len(f)))
			for _, s := range model {
				root := f.Root(s[0])
				require.Equal(t, s, walk(f.First(root), f.Next))
				backward := walk(f.Last(root), f.Prev)
				slices.Reverse(backward)
				require.Equal(t, s, backward)
				require.Equal(t, slices.Contains(s, x), f.Together(x, s[r.IntN(len(s))]))
			}
			r.Shuffle(len(model), func(i, j int) { model[i], model[j] = model[j], model[i] })
			model = edit(t, r, f, model)
		}
	}
}

// The slots of a ring often have evenly spaced numbers.
func TestRegularSequencesAreShallow(t *testing.T) {
	const length = 2000
	for _, stride := range []int32{1, 2, 4, 8, 64} {
		var f Forest
		f.Extend(length * int(stride))
		nodes := make([]int32, length)
		for i := range nodes {
			nodes[i] = int32(i) * stride
		}
		appended(f, nodes)
		deepest := 0
		for _, x := range nodes {
			deepest = max(deepest, len(walk(x, func(y int32) int32 { return f[y].Parent })))
		}
		require.Less(t, deepest, 4*bits.Len(length), "stride %d", stride)
	}
}

func TestCheckFindsDamage(t *testing.T) {
	low, high := int32(0), int32(1)
	require.Less(t, priority(low), priority(high))
	for want, damage := range map[string]func(f Forest){
		"no child of its parent":      func(f Forest) { f[low].Parent = high },
		"not the parent of its child": func(f Forest) { f[high].Right = low },
		"breaks the heap order":       func(f Forest) { f[low].Left, f[high].Parent = high, low },
	} {
		var f Forest
		f.Extend(2)
		require.NoError(t, f.Check())
		damage(f)
		require.ErrorContains(t, f.Check(), want)
	}
}
