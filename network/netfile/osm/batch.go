package osm

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"slices"

	"github.com/planemsf/planemsf/network"
)

// A selection says which elements are wanted.
type selection struct {
	key    string         // a tag that they must have; "" stands for any
	filter network.Filter // what their tags must match besides
	where  network.Filter // those that fail it are counted as left out
	places bool           // sites or areas are wanted, and not lines
	// points and polygons say which places.
	points, polygons bool
	everyNode        bool // those with no tags too, and nothing else
}

func (s *selection) hasKey(tags []tag) bool {
	if s.key == "" {
		return slices.ContainsFunc(tags, func(t tag) bool { return string(t.key) != "created_by" && string(t.key) != "source" })
	}
	_, ok := findTag(tags, s.key)
	return ok
}

func (s *selection) suits(e *element, tags []tag) bool {
	switch {
	case !s.places:
		return e.kind == way
	case e.at != nowhere && s.points:
		return true
	case e.kind == relation:
		kind, _ := findTag(tags, "type")
		return s.polygons && (string(kind) == "multipolygon" || string(kind) == "boundary")
	}
	return s.polygons && e.kind == way
}

// A batch is what is kept of a run of elements. Batches are filled independently.
type batch struct {
	*selection
	chosen  []*element
	leftOut []*element
	// nodes has an id, a longitude and a latitude for each node, as varint steps from the last.
	nodes []byte
	// ways has an id, a count and steps between node ids for each way, if a relation may need it.
	ways     []byte
	hasRoads bool

	keep     func(bytes int64) error // counts memory, together with the other batches
	lastNode [3]int64
	scratch  []byte
}

// add keeps nothing of its arguments.
func (b *batch) add(e *element, tags []tag) error {
	if max(len(e.nodes), len(e.positions), len(e.members), len(tags)) > maxListLength {
		return errLongList
	}
	if b.everyNode {
		if e.kind != node || e.at == nowhere {
			return nil
		}
		return b.choose(e, nil)
	}
	if e.kind == node && e.at != nowhere {
		now := [3]int64{e.id, int64(e.at.lon), int64(e.at.lat)}
		for i, x := range now {
			b.nodes = binary.AppendVarint(b.nodes, x-b.lastNode[i])
		}
		b.lastNode = now
	}
	if e.kind == way && b.places {
		_, isRoad := findTag(tags, defaultKey)
		b.hasRoads = b.hasRoads || isRoad
		b.ways = binary.AppendUvarint(binary.AppendVarint(b.ways, e.id), uint64(len(e.nodes)))
		last := int64(0)
		for _, id := range e.nodes {
			b.ways, last = binary.AppendVarint(b.ways, id-last), id
		}
	}
	if len(tags) == 0 || !b.hasKey(tags) || !b.suits(e, tags) {
		return nil
	}
	return b.choose(e, tags)
}

func (b *batch) choose(e *element, tags []tag) error {
	// A node will become a position in a line, and tags may all name one long string.
	const elementBytes, nodeBytes = 200, 32
	size := int64(elementBytes*(1+len(e.members)) + nodeBytes*max(len(e.nodes), len(e.positions)))
	for _, t := range tags {
		size += int64(len(t.key) + len(t.value) + len(`"":"",`))
	}
	if err := b.keep(size); err != nil {
		return err
	}
	if b.scratch = appendTags(b.scratch[:0], tags); !b.filter.Match(b.scratch) {
		return nil
	}
	kept := &element{kind: e.kind, id: e.id, at: e.at, properties: bytes.Clone(b.scratch)}
	if !b.where.Match(kept.properties) {
		b.leftOut = append(b.leftOut, kept)
		return nil
	}
	kept.nodes, kept.members = slices.Clone(e.nodes), slices.Clone(e.members)
	if len(e.nodes) == 0 || slices.ContainsFunc(e.positions, func(p position) bool { return p != nowhere }) {
		kept.positions = slices.Clone(e.positions)
	}
	b.chosen = append(b.chosen, kept)
	return nil
}

// A stream makes batches of the elements of a text file.
type stream struct {
	source  io.Reader
	read    int64
	extract *extract
	batch   *batch
	flushed int64 // where the batch starts
}

const (
	streamBatchBytes = 1 << 20
	maxElementBytes  = 32 << 20
)

var errLongElement = fmt.Errorf("one element is longer than %d MB", maxElementBytes>>20)

func newStream(r io.Reader, x *extract) *stream {
	return &stream{source: r, extract: x, batch: x.newBatch()}
}

func (s *stream) Read(p []byte) (int, error) {
	n, err := s.source.Read(p)
	s.read += int64(n)
	return n, err
}

func (s *stream) add(e *element, tags []tag) error {
	if err := s.batch.add(e, tags); err != nil || s.read-s.flushed < streamBatchBytes {
		return err
	}
	return s.flush()
}

func (s *stream) flush() error {
	full := s.batch
	s.batch, s.flushed = s.extract.newBatch(), s.read
	return s.extract.add(full)
}
