package ids

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTableMatchesAMap(t *testing.T) {
	random, table := rand.New(rand.NewPCG(1, 1)), New(0, 0)
	type edgeID struct {
		feature string
		number  int
	}
	want := map[edgeID]int32{}
	for edge := range int32(3000) {
		id := edgeID{[]string{"a", "a#1", "b", Row(1), Row(2)}[random.IntN(5)], 1 + random.IntN(3)}
		s := table.Source(id.feature)
		if _, exists := want[id]; exists {
			delete(want, id)
			if s.Remove(int32(id.number)); s.Empty() {
				table.Unlist(s)
			}
		} else if s == nil {
			s = &Source{ID: id.feature}
			table.List(s)
			for range id.number {
				number := s.NextNumber()
				s.Add(Numbered{number, edge*3 + number})
				want[edgeID{id.feature, int(number)}] = edge*3 + number
			}
		}
		for number := range 5 {
			wanted, exists := want[edgeID{id.feature, number}]
			if !exists {
				wanted = None
			}
			require.Equal(t, wanted, table.Edge(id.feature, number, func(int) {}))
		}
		require.Equal(t, table.Source(Row(1)) == nil, table.FreeRow(1) == 1)
		require.NoError(t, table.Check(len(want), 0, nil))
	}
}

func TestALineAnswersToTheItemsOfAList(t *testing.T) {
	table, aliases := New(0, 0), OfTwin("[12, 11]")
	table.AddAliases(7, aliases)
	for id, want := range map[string]bool{"[12, 11]": true, "11": true, "[11,12]": true, "[11]": false, "1": false} {
		assert.Equal(t, want, slices.Contains(table.AppendAnswering(nil, id, false), 7), id)
	}
	assert.Empty(t, table.AppendAnswering(nil, "[11,12]", true))
	table.RemoveAliases(7, aliases)
	assert.Empty(t, table.aliases)
}

func TestRowsAreNamedAroundTheNamesInUse(t *testing.T) {
	names := []string{"", "row-1", "", "x"}
	NameRows(len(names), func(i int) (*string, int) { return &names[i], i + 1 }, map[string]bool{"row-1.1": true})
	assert.Equal(t, []string{"row-1.2", "row-1", "row-3", "x"}, names)
}

func TestALinkIsFoundFromEitherEnd(t *testing.T) {
	table := New(0, 0)
	table.List(&Source{ID: "a~b"})
	for id, want := range map[string]string{"a~b": "a~b", "b~a": "a~b", "b~a#2": "a~b#2", "b~c": "b~c"} {
		assert.Equal(t, want, TurnedLink(id, table.Has))
	}
}
