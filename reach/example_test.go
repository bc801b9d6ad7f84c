package reach_test

import (
	"fmt"
	"log"
	"slices"

	"gonum.org/v1/gonum/graph/simple"

	"github.com/planemsf/planemsf/reach"
)

// A one-way ring of five junctions gets a short cut, and then a closure.
func Example() {
	g, err := reach.New(5, [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}}, reach.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.Distance(0, 4))

	if err := g.Insert(1, 4); err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.Path(0, 4))

	if err := g.Delete(1, 2); err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.Reachable(0, 3))
	// Output:
	// 4 true
	// [0 1 4]
	// false
}

// Who is within two blocks of junction 0?
func ExampleTree() {
	tree, err := reach.NewTree(4, [][2]int{{3, 2}, {2, 1}, {1, 0}, {2, 0}}, 0, 2, reach.In)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tree.Path(3))

	if err := tree.Delete(2, 0); err != nil {
		log.Fatal(err)
	}
	fmt.Println(tree.Distance(2))
	fmt.Println(tree.Distance(3))
	// Output:
	// [3 2 0]
	// 2 true
	// 0 false
}

func ExampleDecremental() {
	d, err := reach.NewDecremental(4, [][2]int{{0, 1}, {1, 2}, {2, 3}, {0, 3}}, reach.DecrementalOptions{R: 2})
	if err != nil {
		log.Fatal(err)
	}
	if err := d.Delete(0, 3); err != nil {
		log.Fatal(err)
	}
	fmt.Println(d.Path(0, 3))
	// Output: [0 1 2 3]
}

// A new junction opens with all of its streets in one update.
func ExampleGraph_InsertAround() {
	g, err := reach.New(4, [][2]int{{0, 1}}, reach.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if err := g.InsertAround(2, [][2]int{{1, 2}, {2, 3}, {2, 0}}); err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.Path(0, 3))
	fmt.Println(g.Stats().Centres, "centre gave", g.Stats().R2, "answer")
	// Output:
	// [0 1 2 3]
	// 1 centre gave 1 answer
}

func ExampleFromGonum() {
	streets := simple.NewDirectedGraph()
	streets.SetEdge(simple.Edge{F: simple.Node(700), T: simple.Node(20)})
	streets.SetEdge(simple.Edge{F: simple.Node(20), T: simple.Node(55)})

	ids, arcs := reach.FromGonum(streets)
	g, err := reach.New(len(ids), arcs, reach.Options{})
	if err != nil {
		log.Fatal(err)
	}
	from, _ := slices.BinarySearch(ids, 700)
	to, _ := slices.BinarySearch(ids, 55)
	for _, v := range g.Path(from, to) {
		fmt.Println(ids[v])
	}
	// Output:
	// 700
	// 20
	// 55
}
