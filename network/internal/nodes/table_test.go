package nodes

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"

	"github.com/planemsf/planemsf/network/internal/geodesy"
)

func TestAPositionComesFromTheBestSource(t *testing.T) {
	table := New(geodesy.Planar, map[string]orb.Point{"given": {1, 1}})
	for _, id := range []string{"given", "drawn"} {
		table.SeeLineEnd(id, orb.Point{3, 3})
		table.SeeLineEnd(id, orb.Point{2, 2})
		table.SeeLineEnd(id, orb.Point{4, 4})
	}
	assert.Equal(t, Node{"given", orb.Point{1, 1}, true}, table.Place("given"))
	assert.Equal(t, Node{"drawn", orb.Point{2, 2}, true}, table.Place("drawn"))

	table.StartJunctions(0)
	node := Node{"drawn", orb.Point{5, 5}, true}
	table.Set(3, node)
	before := table.Clone()
	table.Remove(3)
	assert.Equal(t, node, before.Place("drawn"))
	assert.Equal(t, Node{ID: "drawn"}, table.Place("drawn"))
}

func TestIDsAreTurnedToMatchTheirLines(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	at := func(node int) orb.Point { return orb.Point{float64(node), 0} }
	for _, given := range []map[string]orb.Point{nil, {"0": at(0), "2": at(2), "4": at(4)}} {
		var links []Link
		for node := range 6 { // a ring, so that every node has two votes
			link := Link{&[2]string{fmt.Sprint(node), fmt.Sprint((node + 1) % 6)}, [2]orb.Point{at(node), at((node + 1) % 6)}}
			if random.IntN(2) == 0 {
				slices.Reverse(link.IDs[:])
			}
			links = append(links, link)
		}
		New(geodesy.Planar, given).TurnAll(slices.Values(links))
		for node, link := range links {
			assert.Equal(t, fmt.Sprint(node), link.IDs[0])
		}
	}
}
