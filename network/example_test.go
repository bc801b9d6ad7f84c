package network_test

import (
	"fmt"
	"log"

	"github.com/paulmach/orb"
	"gonum.org/v1/gonum/graph/path"

	"github.com/planemsf/planemsf/network"
)

// triangle is three roads, of lengths 400, 300 and 500.
func triangle() *network.Network {
	b := network.NewBuilder(network.Options{CRS: network.Planar})
	b.Add(network.Feature{ID: "quay", Lines: network.Lines(orb.LineString{{0, 0}, {100, 0}, {400, 0}})})
	b.Add(network.Feature{ID: "hill", Lines: network.Lines(orb.LineString{{400, 0}, {400, 300}})})
	b.Add(network.Feature{ID: "ridge", Lines: network.Lines(orb.LineString{{400, 300}, {0, 0}})})
	n, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	return n
}

func Example() {
	n := triangle()
	fmt.Println("forest:", n.Weight())

	result, err := n.Delete("hill")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("forest:", result.Weight, "entered:", result.Entered, "left:", result.Left)
	// Output:
	// forest: 700
	// forest: 900 entered: [ridge#1] left: [hill#1]
}

func ExampleNetwork_Insert() {
	n := triangle()
	// The pier starts at an inner position of the quay, and splits it.
	pier := network.Feature{ID: "pier", Lines: network.Lines(orb.LineString{{100, 0}, {100, -50}})}
	if _, err := n.Insert(pier); err != nil {
		log.Fatal(err)
	}
	for e := range n.Forest() {
		fmt.Println(e.ID, e.Weight, e.Span.LineString())
	}
	// Output:
	// hill#1 300 [[400 0] [400 300]]
	// quay#2 100 [[0 0] [100 0]]
	// quay#3 300 [[100 0] [400 0]]
	// pier#1 50 [[100 0] [100 -50]]
}

func ExampleNetwork_ConnectedAt() {
	answer, err := triangle().ConnectedAt(orb.Point{-3, 4}, orb.Point{400, 290})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(answer.Connected, answer.FromDistance, answer.ToDistance)
	// Output: true 5 10
}

func ExampleNetwork_ForestGraph() {
	n := triangle()
	ridge, _ := n.Edge(network.EdgeID{Feature: "ridge", Number: 1})
	forest := n.ForestGraph()
	_, detour := path.DijkstraFrom(forest.Node(ridge.From), forest).To(ridge.To)
	fmt.Println(detour, "in place of", ridge.Length)
	// Output: 700 in place of 500
}

func ExampleFromGeometries() {
	n, err := network.FromGeometries([]orb.Geometry{
		orb.LineString{{7.42, 43.73}, {7.43, 43.73}},
		orb.LineString{{7.425, 43.72}, {7.425, 43.74}}, // crosses with no shared position
	}, network.Options{})
	if err != nil {
		log.Fatal(err)
	}
	s := n.Summary()
	fmt.Printf("%d components, %.0f %s\n", s.Components, s.Weight, s.Unit)
	// Output: 2 components, 3028 m
}

func ExampleNetwork_RollBack() {
	n := triangle()
	start := n.Mark()
	for _, id := range []string{"quay", "hill", "ridge"} {
		result, err := n.Delete(id)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println("closing", id, "adds", result.Delta)
		if err := n.RollBack(start); err != nil {
			log.Fatal(err)
		}
	}
	// Output:
	// closing quay adds 100
	// closing hill adds 200
	// closing ridge adds 0
}
