package osm_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	_ "github.com/planemsf/planemsf/network/netfile/osm"
)

// One extract gives both the roads and the sites. The river is neither.
func Example() {
	const extract = `<osm version="0.6">
  <node id="1" lon="0" lat="0"/>
  <node id="2" lon="0.001" lat="0"/>
  <node id="3" lon="0.002" lat="0"/>
  <node id="4" lon="0.001" lat="0.002"/>
  <node id="5" lon="0.0011" lat="0.002"><tag k="amenity" v="school"/></node>
  <way id="10"><nd ref="1"/><nd ref="2"/><nd ref="3"/><tag k="highway" v="primary"/></way>
  <way id="11"><nd ref="2"/><nd ref="4"/><tag k="highway" v="track"/></way>
  <way id="12"><nd ref="3"/><nd ref="4"/><tag k="waterway" v="river"/></way>
</osm>`
	n, _, err := netfile.Read(strings.NewReader(extract), network.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for e := range n.Edges() {
		fmt.Printf("%s %.0f m %s\n", e.ID, e.Length, e.Properties)
	}

	sites, _, err := netfile.ReadSites(&netfile.Source{Reader: strings.NewReader(extract), Layer: "amenity=school"}, n)
	if err != nil {
		log.Fatal(err)
	}
	for _, site := range sites {
		fmt.Println(site.ID, site.Point)
	}
	// Output:
	// 10#1 111 m {"highway":"primary"}
	// 10#2 111 m {"highway":"primary"}
	// 11#1 221 m {"highway":"track"}
	// node/5 [0.0011 0.002]
}
