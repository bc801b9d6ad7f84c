package history

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network/internal/fault"
)

func TestHistoryMatchesAListOfEdits(t *testing.T) {
	type past struct {
		steps  []int
		before int64
	}
	for limit := range 5 {
		random, h := rand.New(rand.NewPCG(1, uint64(limit))), New[int, int64](limit)
		var edits []past
		var handed []int
		hand, versions := func(step int) { handed = append(handed, step) }, []int64{0}
		for range 400 {
			var steps, want []int
			handed = nil
			if random.IntN(3) == 0 {
				note, err := h.Undo(hand)
				if len(edits) == 0 {
					require.ErrorIs(t, err, fault.ErrNothingToUndo)
					continue
				}
				last := edits[len(edits)-1]
				edits = edits[:len(edits)-1]
				slices.Reverse(handed)
				require.Equal(t, last, past{handed, note})
				require.Equal(t, last.before, h.Version())
				continue
			}
			for range random.IntN(4) {
				steps = append(steps, random.Int())
				h.Record(steps[len(steps)-1])
			}
			if random.IntN(4) == 0 {
				h.Abandon(hand)
				slices.Reverse(handed)
				require.Equal(t, steps, handed)
				continue
			}
			if edits = append(edits, past{steps, h.Version()}); len(edits) > limit {
				want, edits = edits[0].steps, edits[1:]
			}
			h.Commit(h.Version(), hand)
			require.Equal(t, want, handed)
			require.NotContains(t, versions, h.Version())
			versions = append(versions, h.Version())
			for _, version := range versions {
				reachable := version == h.Version() || slices.ContainsFunc(edits, func(e past) bool { return e.before == version })
				require.Equal(t, reachable, h.CanReach(version) == nil)
			}
		}
	}
}
