package shapefile

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile/internal/formattest"
)

func TestEverySpellingOfALogicalValue(t *testing.T) {
	for want, cells := range map[string][]string{
		"true":  {"T", "t", "Y", "y", "1"},
		"false": {"F", "f", "N", "n", "0"},
		"null":  {"?", " "},
	} {
		for _, cell := range cells {
			road := shapes("a", polyLine, line(0, 0, 1, 0)).with("a.dbf", dbf(0, []string{"L:paved"}, []string{" ", cell}))
			got := formattest.Read(t, road.open(t, "a.shp"), network.Options{})
			assert.Equal(t, []string{`row-1 {"paved":` + want + `} [[0,0],[1,0]]`}, got.Rows, "%q", cell)
		}
	}
}
