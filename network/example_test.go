package network_test

import (
	"encoding/json"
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
	b.Add(network.Feature{ID: "hill", Lines: network.Lines(orb.LineString{{400, 0}, {400, 300}}), Properties: []byte(`{"lanes":2}`)})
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

// Close a road, and show what changed.
func ExampleNetwork_LastRemoved() {
	n := triangle()
	result, err := n.Delete("hill")
	if err != nil {
		log.Fatal(err)
	}
	for _, e := range n.LastRemoved() {
		fmt.Println("closed", e.ID, e.Span.LineString(), string(e.Properties))
	}
	for _, id := range result.Entered {
		e, _ := n.Edge(id)
		fmt.Println("now used", e.ID, e.Span.LineString())
	}
	// Output:
	// closed hill#1 [[400 0] [400 300]] {"lanes":2}
	// now used ridge#1 [[400 300] [0 0]]
}

func ExampleNetwork_EdgesOf() {
	for e := range triangle().EdgesOf("hill") {
		fmt.Println(e.ID, e.Length, e.InForest)
	}
	// Output: hill#1 300 true
}

func ExampleEdge_Property() {
	hill, _ := triangle().Edge(network.EdgeID{Feature: "hill", Number: 1})
	fmt.Println(hill.Property("lanes"))
	fmt.Println(hill.Property("toll"))
	// Output:
	// 2 true
	// <nil> false
}

func ExampleNetwork_ComponentOf() {
	n := triangle()
	if _, err := n.Insert(network.Feature{ID: "island", Lines: network.Lines(orb.LineString{{0, -90}, {50, -90}})}); err != nil {
		log.Fatal(err)
	}
	fmt.Println(n.ComponentOf(network.EdgeID{Feature: "island", Number: 1}))
	// Output: 2 true
}

func ExampleEdgeID_UnmarshalText() {
	var result network.Result
	if err := json.Unmarshal([]byte(`{"Op":"delete","Entered":["ridge#1"]}`), &result); err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Entered[0].Feature, result.Entered[0].Number)
	// Output: ridge 1
}

func ExampleParseFilter() {
	driveable, err := network.ParseFilter("highway!=footway,steps", "width>=3")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(driveable.Match([]byte(`{"highway":"service","width":"3.5"}`)))
	// Output: true
}
