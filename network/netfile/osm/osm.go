// Package osm lets package netfile read OpenStreetMap data: PBF, XML, and the
// JSON of the Overpass API. Import it for that effect:
//
//	import _ "github.com/planemsf/planemsf/network/netfile/osm"
//
// A network is the ways that have one of the tags in Source.Ways, by default highway. A
// feature's id is its way's id, and its properties are the tags. Sites and areas
// are the nodes, closed ways and multipolygons with the tag that Source.Layer names.
//
// A file is read once, in any order of its elements. Which nodes are needed is not
// known until the last way, so all of them wait in a temporary file at about
// seven bytes each. So memory follows the chosen ways, and not the file.
package osm

import (
	"io"

	"github.com/planemsf/planemsf/network/netfile/internal/format"
	"github.com/planemsf/planemsf/network/netfile/internal/xmltext"
)

func init() {
	register(isPBF, readPBF)
	register(isXML, func(r io.Reader, x *extract) error { return readXML(newStream(r, x)) })
	register(isOverpass, func(r io.Reader, x *extract) error { return readOverpass(newStream(r, x)) })
}

func isXML(head []byte) bool {
	root := xmltext.Root(head)
	return root == "osm" || root == "osmChange"
}

func register(matches func([]byte) bool, decode func(io.Reader, *extract) error) {
	format.Register(format.Format{Matches: matches, Read: func(in *format.Input) error {
		x, err := newExtract(in)
		if err != nil {
			return err
		}
		defer x.close()
		if err := decode(in.Reader, x); err != nil {
			return err
		}
		return x.finish()
	}})
}
