package netmap_test

import (
	"encoding/xml"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/netmap"
	"github.com/planemsf/planemsf/network/plan"
)

// triangle has sides 400, 300 and 500 long, whose costs are in another order.
const triangle = `id,cost,WKT
a,10,"LINESTRING (0 0,4 0,200 0,400 0)"
b,40,"LINESTRING (0 0,0 300)"
c,50,"LINESTRING (0 300,400 0)"`

// The sides of the triangle, as drawn names them.
const sideA, sideB, sideC = "[0 0] to [400 0]", "[0 0] to [0 300]", "[0 300] to [400 0]"

func triangleNetwork(t *testing.T) *network.Network {
	n, _, err := netfile.Read(strings.NewReader(triangle), network.Options{CRS: network.Planar, Weight: "cost"})
	require.NoError(t, err)
	return n
}

type svgElement struct {
	XMLName  xml.Name
	Stroke   string       `xml:"stroke,attr"`
	Dashes   string       `xml:"stroke-dasharray,attr"`
	Path     string       `xml:"d,attr"`
	Text     string       `xml:",chardata"`
	Children []svgElement `xml:",any"`
}

// look is what tells one kind of line from another, in the legend and on the map.
func (e svgElement) look() string { return fmt.Sprint(e.Stroke, e.Dashes != "") }

// drawn reads a picture of the triangle as a person would, and returns the ends
// of the lines that look like each entry of its legend.
func drawn(t *testing.T, m netmap.Map) map[string][]string {
	var text strings.Builder
	require.NoError(t, m.WriteSVG(&text))
	var picture svgElement
	require.NoError(t, xml.Unmarshal([]byte(text.String()), &picture))

	labels, lines := map[string]string{}, map[string][]orb.LineString{}
	var all orb.MultiLineString
	for i, e := range picture.Children {
		if e.XMLName.Local == "text" {
			labels[picture.Children[i-1].look()] = e.Text
		}
		for _, path := range e.Children {
			traced := linesOf(t, path.Path)
			lines[e.look()], all = append(lines[e.look()], traced...), append(all, traced...)
		}
	}
	box := all.Bound()
	scale := 400 / (box.Max[0] - box.Min[0])
	place := func(pixel orb.Point) orb.Point {
		return orb.Point{math.Round((pixel[0] - box.Min[0]) * scale), math.Round((box.Max[1] - pixel[1]) * scale)}
	}
	byLabel := map[string][]string{}
	for look, alike := range lines {
		label := labels[look]
		for _, line := range alike {
			byLabel[label] = append(byLabel[label], fmt.Sprint(place(line[0]), " to ", place(line[len(line)-1])))
		}
		slices.Sort(byLabel[label])
	}
	return byLabel
}

// linesOf follows a path whose lines each have a start, and then relative steps.
func linesOf(t *testing.T, path string) (lines []orb.LineString) {
	for _, steps := range strings.Split(path, "M")[1:] {
		var line orb.LineString
		var at orb.Point
		for i, number := range strings.Fields(strings.ReplaceAll(steps, "l", " ")) {
			step, err := strconv.ParseFloat(number, 64)
			require.NoError(t, err)
			if at[i%2] += step; i%2 == 1 {
				line = append(line, at)
			}
		}
		lines = append(lines, line)
	}
	return lines
}

// The detours of a, b and c are 800, 900 and 700. Their extra costs are 40, 10 and none.
func TestRoadsAreColouredByDetourOnlyIfThatWasAsked(t *testing.T) {
	n := triangleNetwork(t)
	found, err := plan.CriticalWith(n, plan.CriticalOptions{Detours: true})
	require.NoError(t, err)
	assert.Equal(t, map[string][]string{
		"Detour up to 800 units":  {sideA, sideC},
		"Detour 800 to 900 units": {sideB},
	}, drawn(t, netmap.OfCriticality(n, found)))

	assert.Equal(t, map[string][]string{
		"Adds up to 40 cost": {sideB, sideA},
		"Not in the forest":  {sideC},
	}, drawn(t, netmap.OfCriticality(n, plan.Critical(n))))
}

func TestOnlyThePieceThatIsGoneIsDrawnClosed(t *testing.T) {
	for _, x := range []float64{200, 4} {
		t.Run(fmt.Sprintf("%v of 400", x), func(t *testing.T) {
			n := triangleNetwork(t)
			changes := netmap.Changes(n)
			spur := network.Feature{ID: "spur", Lines: []network.Line{{Points: orb.LineString{{x, 0}, {x, 50}}}}, Properties: []byte(`{"cost":1}`)}
			_, err := n.Apply(network.Edit{Op: network.OpInsert, Feature: spur})
			require.NoError(t, err)
			gone, left := fmt.Sprintf("[0 0] to [%v 0]", x), fmt.Sprintf("[%v 0] to [400 0]", x)
			split := drawn(t, changes)
			assert.Equal(t, []string{sideB, gone, left}, split["In the forest"])
			assert.NotContains(t, split, "Closed")

			result, err := n.Apply(network.Edit{Op: network.OpClose, Area: orb.MultiPolygon{{{{1, -1}, {3, -1}, {2, 1}, {1, -1}}}}})
			require.NoError(t, err)
			require.Equal(t, 1, result.Closed)
			partlyClosed := drawn(t, changes)
			assert.Equal(t, []string{gone}, partlyClosed["Closed"])
			assert.Equal(t, []string{sideB, left}, partlyClosed["In the forest"])
		})
	}
}
