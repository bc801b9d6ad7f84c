package graphml_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	_ "github.com/planemsf/planemsf/network/netfile/graphml"
)

// Edges join by their nodes, so a graph with weights needs no positions.
func Example() {
	const graph = `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="d0" for="edge" attr.name="cost" attr.type="double"/>
  <graph edgedefault="undirected">
    <node id="mill"/>
    <node id="quay"/>
    <node id="school"/>
    <edge id="a" source="mill" target="quay"><data key="d0">30</data></edge>
    <edge id="b" source="quay" target="school"><data key="d0">55</data></edge>
    <edge id="c" source="school" target="mill"><data key="d0">42.5</data></edge>
  </graph>
</graphml>`
	n, _, err := netfile.Read(strings.NewReader(graph), network.Options{Weight: "cost"})
	if err != nil {
		log.Fatal(err)
	}
	for e := range n.Edges() {
		fmt.Println(e.ID, e.FromNode, e.ToNode, e.Weight, e.InForest)
	}
	// Output:
	// a#1 mill quay 30 true
	// b#1 quay school 55 false
	// c#1 school mill 42.5 true
}
