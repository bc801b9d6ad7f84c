package osm

import (
	"math"
	"strconv"

	"github.com/go-json-experiment/json/jsontext"
	"github.com/paulmach/orb"
)

// unitsPerDegree is the precision of OpenStreetMap's database.
const unitsPerDegree = 1e7

// A position is in those units, so that all encodings of one map give the same numbers.
type position struct{ lon, lat int32 }

var nowhere = position{math.MaxInt32, math.MaxInt32}

// positionAt returns nowhere for degrees that are out of range.
func positionAt(lon, lat float64) position {
	if math.Abs(lon) <= 180 && math.Abs(lat) <= 90 {
		return position{int32(math.Round(lon * unitsPerDegree)), int32(math.Round(lat * unitsPerDegree))}
	}
	return nowhere
}

// point divides, which gives the float64 nearest to the decimal. Multiplying by 1e-7 would not.
func (p position) point() orb.Point {
	return orb.Point{float64(p.lon) / unitsPerDegree, float64(p.lat) / unitsPerDegree}
}

type kind uint8

const (
	node kind = iota
	way
	relation
)

var kindNames = []string{"node", "way", "relation"}

// An element is a node, a way or a relation.
type element struct {
	kind       kind
	id         int64
	version    int64    // 0 if the file does not say
	deleted    bool     // it has no content, and only supersedes its earlier versions
	aside      bool     // a ferry that is not for the network
	at         position // of a node, or the centre that Overpass gives for the others
	path                // of a way
	members    []member // the ways of a relation
	properties []byte   // the tags, once the element is chosen
}

type elementID struct {
	kind kind
	id   int64
}

func (e *element) key() elementID { return elementID{e.kind, e.id} }

func (a elementID) before(b elementID) bool {
	return a.kind < b.kind || a.kind == b.kind && a.id < b.id
}

func (a elementID) String() string { return kindNames[a.kind] + "/" + strconv.FormatInt(a.id, 10) }

func (e *element) name() string { return e.key().String() }

// A path is the nodes of a way. Overpass may give their positions, and may leave out their ids.
type path struct {
	nodes     []int64
	positions []position
}

type member struct {
	way   int64
	inner bool
	path
	version int64 // of the way that gave the path
}

type tag struct{ key, value []byte }

func findTag(tags []tag, key string) (value []byte, ok bool) {
	for _, t := range tags {
		if string(t.key) == key {
			return t.value, true
		}
	}
	return nil, false
}

func appendTags(dst []byte, tags []tag) []byte {
	dst = append(dst, '{')
	for i, t := range tags {
		if i > 0 {
			dst = append(dst, ',')
		}
		dst, _ = jsontext.AppendQuote(dst, t.key) // Invalid UTF-8 becomes U+FFFD.
		dst, _ = jsontext.AppendQuote(append(dst, ':'), t.value)
	}
	return append(dst, '}')
}

// reset empties an element for reuse.
func (e *element) reset(k kind) {
	*e = element{kind: k, at: nowhere, path: path{e.nodes[:0], e.positions[:0]}, members: e.members[:0]}
}
